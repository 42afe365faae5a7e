(ns twiddle.lang.notes
  "Notes and MIDI: aiming patterns at an instrument, pitch and expression."
  (:require [twiddle.lang.literals :refer [call]]))

(set! *warn-on-reflection* true)

(defn notes
  "A pattern that plays notes on an instrument. c4 is MIDI 60, and a word that is no note names a keyswitch.

  Example:
  (notes :synth \"c2 [~ c2] eb2 <g2 bb1>\")"
  [plugin pat]
  (call "notes" plugin pat))

(defn transpose
  "Moves notes up by `semitones`.

  Example:
  (transpose \"<0 5 7>\" \"c3 eb3\")"
  [semitones pat]
  (call "transpose" semitones pat))

(defn scale
  "Turns degrees of a scale, counted from 0, into notes. The root is c4 unless one is given.

  Example:
  (scale :a2 :minor \"0 2 4 7\")"
  ([name pat] (call "scale" name pat))
  ([root name pat] (call "scale" root name pat)))

(defn arp
  "Plays the notes of each chord in turn. The modes are :up, which is the default, :down, :updown, :downup, :converge
  and :diverge.

  Example:
  (arp :updown \"c4'min7 f4'maj7\")"
  ([pat] (call "arp" pat))
  ([mode pat] (call "arp" mode pat)))

(defn velocity
  "Sets how hard notes are played, from 0 to 1. Without it they are 0.8.

  Example:
  (velocity \"1 0.5\" \"c4*4\")"
  [amount pat]
  (call "velocity" amount pat))

(defn legato
  "Sets how long notes sound, as a multiple of their step.

  Example:
  (legato 0.25 \"c4*4\")"
  [amount pat]
  (call "legato" amount pat))

(defn channel
  "Sets the MIDI channel, from 1 to 16.

  Example:
  (channel 10 \"36 38\")"
  [number pat]
  (call "channel" number pat))

(defn express
  "Gives each note a value for one of the instrument's note expressions.

  Example:
  (express :tuning \"0 0.5\" \"c4 c4\")"
  [expression amount pat]
  (call "express" expression amount pat))

(defn cc
  "A pattern that sends a MIDI controller to a plugin, with values from 0 to 127.

  Example:
  (cc :synth 1 \"0 64 127\")"
  [plugin number pat]
  (call "cc" plugin number pat))

(defn bend
  "A pattern that sends pitch bend to a plugin, from -1 through 0, the centre, to 1.

  Example:
  (bend :synth (between -0.1 0.1 (fast 8 sine)))"
  [plugin pat]
  (call "bend" plugin pat))

(defn aftertouch
  "A pattern that sends channel pressure to a plugin, from 0 to 127.

  Example:
  (aftertouch :synth saw)"
  [plugin pat]
  (call "aftertouch" plugin pat))

(defn program-change
  "A pattern that sends program changes to a plugin, from 0 to 127.

  Example:
  (program-change :synth \"<0 5>\")"
  [plugin pat]
  (call "program-change" plugin pat))
