(ns twiddle.lang.notes
  "Notes and MIDI: aiming patterns at an instrument, pitch and expression."
  (:require [twiddle.lang.literals :refer [call defn-curried]])
  (:import (twiddle.pattern Pitches)
           (twiddle.pattern.functions Intervals)))

(set! *warn-on-reflection* true)

(defn- root-and-scale?
  "Whether the first two arguments are those, so that what is left out is the pattern and not the root."
  [a b]
  (let [word #(if (or (keyword? %) (string? %)) (name %) "")]
    (or (number? a) (.isPresent (Pitches/of (word a))) (Intervals/isScale (word b)))))

(defn-curried notes
  "A pattern that plays notes on an instrument. c4 is MIDI 60, and a word that is no note names a drum, a sample
  or a keyswitch.

  Example:
  (notes :synth \"c2 [~ c2] eb2 <g2 bb1>\")"
  [plugin pat]
  (call "notes" plugin pat))

(defn-curried transpose
  "Moves notes up by `semitones`.

  Example:
  (transpose \"<0 5 7>\" \"c3 eb3\")"
  [semitones pat]
  (call "transpose" semitones pat))

(defn scale
  "Turns degrees of a scale, counted from 0, into notes. The root is c4 unless one is given. A scale of your own
  is a vector of semitones, such as [0 2 3 7].

  Example:
  (scale :a2 :minor \"0 2 4 7\")"
  {:arglists '([name pat] [root name pat])}
  ([name] #(scale name %))
  ([a b] (if (root-and-scale? a b) #(scale a b %) (call "scale" a b)))
  ([root name pat] (call "scale" root name pat)))

(defn scale-transpose
  "Moves notes by `degrees` along a scale. The root is c unless one is given.

  Example:
  (scale-transpose :a3 :minor \"<0 2>\" \"a3 c4 e4\")"
  {:arglists '([name degrees pat] [root name degrees pat])}
  ([name degrees] #(scale-transpose name degrees %))
  ([a b c] (if (root-and-scale? a b)
             #(scale-transpose a b c %)
             (call "scale-transpose" a b c)))
  ([root name degrees pat] (call "scale-transpose" root name degrees pat)))

(defn voicing
  "Turns chord symbols into notes that move smoothly, all within the octave round `centre`, which is eb4 unless given.

  Example:
  (voicing \"<Cm7 F7 Bb^7>\")"
  ([pat] (call "voicing" pat))
  ([centre pat] (call "voicing" centre pat)))

(defn chord-roots
  "The bass notes of chord symbols, in the octave from `lowest`, which is e1 unless given.

  Example:
  (rhythm \"x ~ x x\" (chord-roots \"<Cm7 F7 Bb^7>\"))"
  ([pat] (call "chord-roots" pat))
  ([lowest pat] (call "chord-roots" lowest pat)))

(defn arp
  "Plays the notes of each chord in turn. The modes are :up, which is the default, :down, :updown, :downup, :converge,
  :diverge and Tidal's others. A pattern of numbers picks notes by index, in its own rhythm.

  Example:
  (arp :updown \"c4'min7 f4'maj7\")"
  ([pat] (call "arp" pat))
  ([mode pat] (call "arp" mode pat)))

(defn-curried velocity
  "Sets how hard notes are played, from 0 to 1. Without it they are 0.8.

  Example:
  (velocity \"1 0.5\" \"c4*4\")"
  [amount pat]
  (call "velocity" amount pat))

(defn-curried legato
  "Sets how long notes sound, as a multiple of their step.

  Example:
  (legato 0.25 \"c4*4\")"
  [amount pat]
  (call "legato" amount pat))

(defn-curried channel
  "Sets the MIDI channel, from 1 to 16.

  Example:
  (channel 10 \"36 38\")"
  [number pat]
  (call "channel" number pat))

(defn-curried lock
  "Gives each note its own value of a parameter, which is set on the note's first sample.

  Example:
  (->> \"c3 e3\" (notes :synth) (lock :cutoff \"400 2000\"))"
  [parameter values pat]
  (call "lock" parameter values pat))

(defn-curried pan
  "Places each note from -1, the left, to 1, on an instrument that can.

  Example:
  (pan \"-1 1\" \"hh*8\")"
  [place pat]
  (call "pan" place pat))

(defn-curried sample
  "Has Twiddle Sampler play notes with a sample, which sounds as it is at c4.

  Example:
  (sample \"mt\" \"c4 eb4 g4\")"
  [names pat]
  (call "sample" names pat))

(defn-curried sample-number
  "Chooses which file of its folder each sample plays, counted from 0.

  Example:
  (sample-number (random-int 8) \"hh*8\")"
  [numbers pat]
  (call "sample-number" numbers pat))

(defn-curried chop
  "Cuts each sample into `n` parts, which share its step.

  Example:
  (rev (chop 8 \"cr\"))"
  [n pat]
  (call "chop" n pat))

(defn-curried express
  "Gives each note a value for one of the instrument's note expressions.

  Example:
  (express :tuning \"0 0.5\" \"c4 c4\")"
  [expression amount pat]
  (call "express" expression amount pat))

(defn-curried cc
  "A pattern that sends a MIDI controller to a plugin, with values from 0 to 127.

  Example:
  (cc :synth 1 \"0 64 127\")"
  [plugin number pat]
  (call "cc" plugin number pat))

(defn-curried bend
  "A pattern that sends pitch bend to a plugin, from -1 through 0, the centre, to 1.

  Example:
  (bend :synth (between -0.1 0.1 (fast 8 sine)))"
  [plugin pat]
  (call "bend" plugin pat))

(defn-curried aftertouch
  "A pattern that sends channel pressure to a plugin, from 0 to 127.

  Example:
  (aftertouch :synth saw)"
  [plugin pat]
  (call "aftertouch" plugin pat))

(defn-curried program-change
  "A pattern that sends program changes to a plugin, from 0 to 127.

  Example:
  (program-change :synth \"<0 5>\")"
  [plugin pat]
  (call "program-change" plugin pat))
