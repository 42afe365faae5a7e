(ns twiddle.lang.patterns
  "Patterns: making them, combining them and changing their rhythm."
  (:require [twiddle.lang.bridge :as bridge]
            [twiddle.lang.literals :as literals :refer [call change]])
  (:import (twiddle.data Ratio)
           (twiddle.pattern NoteValues Onsets Span)))

(set! *warn-on-reflection* true)

(defn pattern
  "The pattern that mini-notation, a number, a keyword or a vector stands for. Every function that takes a pattern
  takes those too, so this is needed only to check or compare one.

  Example:
  (pattern \"c4 [e4 g4]\")"
  [value]
  (literals/read-pattern value))

(defn events
  "The events that start from bar `from` up to bar `to`, or in the first bar: each with its onset and length in bars,
  its value, and any target and controls.

  Example:
  (events (fast 2 \"c4 e4\") 0 1)"
  ([pat] (events pat 0 1))
  ([pat from to]
   (let [span (Span. (Ratio/from (bridge/in from) "The first bar") (Ratio/from (bridge/in to) "The last bar"))]
     (sequence (bridge/out (Onsets/of (literals/read-pattern pat) span))))))

(defn stack
  "Plays patterns together.

  Example:
  (stack \"c2*4\" \"~ g4\")"
  [& pats]
  (apply call "stack" pats))

(defn alternate
  "Plays patterns in turn, one bar of each.

  Example:
  (alternate \"c4 e4\" \"g4*4\")"
  [& pats]
  (apply call "alternate" pats))

(defn choose
  "Picks at random among patterns, given one by one or in a vector: once a bar, or afresh for each event when used as
  an argument or under `segment`.

  Example:
  (segment 8 (choose :c4 :eb4 :g4))"
  [& pats]
  (apply call "choose" pats))

(defn fast
  "Plays a pattern `factor` times as fast.

  Example:
  (fast \"<1 2>\" \"c4 e4\")"
  [factor pat]
  (call "fast" factor pat))

(defn slow
  "Stretches a pattern over `factor` times as long.

  Example:
  (slow 2 \"c4 e4 g4\")"
  [factor pat]
  (call "slow" factor pat))

(defn rev
  "Plays each bar backwards.

  Example:
  (rev \"c4 e4 g4\")"
  [pat]
  (call "rev" pat))

(defn shift
  "Plays a pattern `bars` later, or earlier if that is negative.

  Example:
  (shift 1/8 \"c4*4\")"
  [bars pat]
  (call "shift" bars pat))

(defn swing
  "Cuts the bar into `slices` and delays the second half of each by `amount` of that half. The default, 1/3, is a
  triplet feel.

  Example:
  (swing 4 \"c4*8\")"
  ([slices pat] (call "swing" slices pat))
  ([amount slices pat] (call "swing" amount slices pat)))

(defn segment
  "Reads a pattern or signal `n` times a bar, making an event of each reading.

  Example:
  (segment 16 (between 200 4000 noise))"
  [n pat]
  (call "segment" n pat))

(defn ply
  "Repeats each event `n` times within its own length.

  Example:
  (ply \"2 3\" \"c4 e4\")"
  [n pat]
  (call "ply" n pat))

(defn euclid
  "Plays a pattern on `pulses` spread evenly over `steps`, rotated left by `rotation` steps. Negative pulses play the
  gaps instead.

  Example:
  (euclid 3 8 \"c2\")"
  ([pulses steps pat] (call "euclid" pulses steps pat))
  ([pulses steps rotation pat] (call "euclid" pulses steps rotation pat)))

(defn every
  "Applies f to a pattern in every nth bar, starting with bar 0.

  Example:
  (every 4 rev \"c4 e4 g4\")"
  [n f pat]
  (call "every" n (change f) pat))

(defn sometimes
  "Applies f to events picked at random, with a `probability` of 1/2 unless one is given.

  Example:
  (sometimes 0.25 #(transpose 12 %) \"c3*8\")"
  ([f pat] (call "sometimes" (change f) pat))
  ([probability f pat] (call "sometimes" probability (change f) pat)))

(defn off
  "Adds a copy of a pattern, `bars` later and changed by f.

  Example:
  (off 1/8 #(transpose 7 %) \"c4 e4\")"
  [bars f pat]
  (call "off" bars (change f) pat))

(defn degrade
  "Drops events at random, with a `probability` of 1/2 unless one is given.

  Example:
  (degrade 0.3 \"c4*16\")"
  ([pat] (call "degrade" pat))
  ([probability pat] (call "degrade" probability pat)))

(defn seed
  "Gives everything random in a pattern other outcomes. The same seed always gives the same ones.

  Example:
  (seed 7 \"c4*16?\")"
  [n pat]
  (call "seed" n pat))

(defn note-value
  "The length of a written note in bars of 4/4. The value is 1, 2, 4 and so on to 128, or a name such as :quarter or
  :sixteenth. The modifier is :dotted or :triplet.

  Example:
  (slow (note-value :eighth :dotted) sine)"
  ([value] (note-value value nil))
  ([value modifier] (bridge/out (NoteValues/of (bridge/in value) (bridge/in modifier)))))
