(ns twiddle.lang.patterns
  "Patterns: making them, combining them and changing their rhythm."
  (:require [twiddle.lang.bridge :as bridge]
            [twiddle.lang.literals :as literals :refer [call change defn-curried]])
  (:import (twiddle.data Ratio)
           (twiddle.pattern NoteValues Onsets PianoRoll Span)))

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

(defn show
  "Draws the first `bars` of a pattern, or two, as a piano roll.

  Example:
  (show \"c4 [e4 g4] <a4 b4>\")"
  ([pat] (show pat 2))
  ([pat bars] (println (PianoRoll/text (literals/read-pattern pat) (bridge/in bars)))))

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

(defn-curried fast
  "Plays a pattern `factor` times as fast.

  Example:
  (fast \"<1 2>\" \"c4 e4\")"
  [factor pat]
  (call "fast" factor pat))

(defn-curried slow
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

(defn-curried shift
  "Plays a pattern `bars` later, or earlier if that is negative.

  Example:
  (shift 1/8 \"c4*4\")"
  [bars pat]
  (call "shift" bars pat))

(defn-curried swing
  "Cuts the bar into `slices` and delays the second half of each by `amount` of that half. The default, 1/3, is a
  triplet feel.

  Example:
  (swing 4 \"c4*8\")"
  ([slices pat]
   (if (and (number? slices) (< 0 slices 1) (number? pat))
     #(swing slices pat %) ; they were an amount and slices
     (call "swing" slices pat)))
  ([amount slices pat] (call "swing" amount slices pat)))

(defn-curried segment
  "Reads a pattern or signal `n` times a bar, making an event of each reading.

  Example:
  (segment 16 (between 200 4000 noise))"
  [n pat]
  (call "segment" n pat))

(defn-curried ply
  "Repeats each event `n` times within its own length.

  Example:
  (ply \"2 3\" \"c4 e4\")"
  [n pat]
  (call "ply" n pat))

(defn-curried rhythm
  "Plays a pattern's values in the rhythm of `steps`, in which x is an onset and ~ is none.

  Example:
  (rhythm \"x ~ x x\" \"<c2 f2>\")"
  [steps pat]
  (call "rhythm" steps pat))

(defn-curried iter
  "Starts each bar one more of `n` parts into the pattern.

  Example:
  (iter 4 \"c4 e4 g4 b4\")"
  [n pat]
  (call "iter" n pat))

(defn palindrome
  "Plays each bar forwards and then backwards.

  Example:
  (palindrome \"c4 e4 g4\")"
  [pat]
  (call "palindrome" pat))

(defn-curried euclid
  "Plays a pattern on `pulses` spread evenly over `steps`, rotated left by `rotation` steps. Negative pulses play the
  gaps instead.

  Example:
  (euclid 3 8 \"c2\")"
  ([pulses steps pat] (call "euclid" pulses steps pat))
  ([pulses steps rotation pat] (call "euclid" pulses steps rotation pat)))

(defn-curried every
  "Applies f to a pattern in every nth bar, starting with bar 0.

  Example:
  (every 4 rev \"c4 e4 g4\")"
  [n f pat]
  (call "every" n (change f) pat))

(defn-curried every-last
  "Applies f to a pattern in the last of every n bars, as for a fill.

  Example:
  (every-last 4 (fast 2) \"bd sd\")"
  [n f pat]
  (call "every-last" n (change f) pat))

(defn-curried in-turn
  "Cuts the bar into `n` parts, and applies f to the next part in each bar.

  Example:
  (in-turn 4 (transpose 12) \"c4*8\")"
  [n f pat]
  (call "in-turn" n (change f) pat))

(defn sometimes
  "Applies f to events picked at random, with a `probability` of 1/2 unless one is given.

  Example:
  (sometimes 0.25 #(transpose 12 %) \"c3*8\")"
  {:arglists '([f pat] [probability f pat])}
  ([f] #(sometimes f %))
  ([a b] (if (literals/second-is-change? a b) #(sometimes a b %) (call "sometimes" (change a) b)))
  ([probability f pat] (call "sometimes" probability (change f) pat)))

(defn-curried off
  "Adds a copy of a pattern, `bars` later and changed by f.

  Example:
  (off 1/8 #(transpose 7 %) \"c4 e4\")"
  [bars f pat]
  (call "off" bars (change f) pat))

(defn-curried superimpose
  "Adds a copy of a pattern that is changed by f.

  Example:
  (superimpose (transpose 0.06) \"c3 g3\")"
  [f pat]
  (call "superimpose" (change f) pat))

(defn jux
  "Plays a pattern on the left, and a copy that is changed by f on the right. A `width` below 1 brings them closer.

  Example:
  (jux rev \"c4 e4 g4 b4\")"
  {:arglists '([f pat] [width f pat])}
  ([f] #(jux f %))
  ([a b] (if (literals/second-is-change? a b) #(jux a b %) (call "jux" (change a) b)))
  ([width f pat] (call "jux" width (change f) pat)))

(defn-curried echo
  "Plays each note `n` times in all, `bars` apart, each with `feedback` times the velocity of the one before.

  Example:
  (echo 3 1/8 0.5 \"c4\")"
  [n bars feedback pat]
  (call "echo" n bars feedback pat))

(defn arrange
  "Plays sections in turn, and then again. Each is a vector of a number of bars and a pattern.

  Example:
  (arrange [4 \"c3 g3\"] [2 \"f3*4\"])"
  [& sections]
  (apply call "arrange" sections))

(defn once
  "Plays the first `bars` of a pattern from when it is played, and then rests. Without `bars` that is one bar, or all
  of an arrangement.

  Example:
  (once 2 \"<cr sd*8>\")"
  ([pat] (call "once" pat))
  ([bars pat] (call "once" bars pat)))

(defn degrade
  "Drops events at random, with a `probability` of 1/2 unless one is given.

  Example:
  (degrade 0.3 \"c4*16\")"
  ([pat] (call "degrade" pat))
  ([probability pat] (call "degrade" probability pat)))

(defn-curried seed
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
