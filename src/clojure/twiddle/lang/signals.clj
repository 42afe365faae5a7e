(ns twiddle.lang.signals
  "Automation: signals, envelopes and ramps, and aiming them at a parameter."
  (:require [twiddle.lang.bridge :as bridge]
            [twiddle.lang.literals :as literals :refer [call defn-curried]])
  (:import (java.util.function DoubleUnaryOperator)
           (twiddle.data Plain)))

(set! *warn-on-reflection* true)

(defn-curried automate
  "A pattern that moves one of a plugin's parameters. A signal covers the parameter's whole range.

  Example:
  (automate :synth :cutoff (between 200 4000 (slow 2 sine)))"
  [plugin parameter pat]
  (call "automate" plugin parameter pat))

(defn norm
  "A parameter's value given from 0 to 1, rather than in its own units.

  Example:
  (automate :synth :cutoff [(norm 0.25) (norm 1)])"
  [value]
  (literals/read-norm value))

(def sine
  "A signal that starts each bar half way up, and rises.

  Example:
  (slow 4 sine)"
  (call "sine"))

(def saw
  "A signal that rises through each bar. Reversed, it falls.

  Example:
  (rev saw)"
  (call "saw"))

(def tri
  "A signal that rises for half of each bar and falls for the other half.

  Example:
  (fast 2 tri)"
  (call "tri"))

(def square
  "A signal that is low for the first half of each bar and high for the second.

  Example:
  (fast 4 square)"
  (call "square"))

(def noise
  "A signal with an unrelated random value at every moment.

  Example:
  (segment 16 noise)"
  (call "noise"))

(def drift
  "A signal that glides to a new random value in each bar.

  Example:
  (fast 4 drift)"
  (call "drift"))

(defn-curried between
  "Narrows a signal to two values: numbers, display text, norms or patterns of them. On a parameter it moves along
  that parameter's own taper.

  Example:
  (between \"200 Hz\" \"4 kHz\" tri)"
  [low high pat]
  (call "between" low high pat))

(defn ramp
  "Moves once between two values over `bars`, starting when it is played, and then stays.

  Example:
  (ramp 200 8000 16)"
  [from to bars]
  (call "ramp" from to bars))

(defn envelope
  "Glides through breakpoints, each a time in bars and a value, and loops at the last.

  Example:
  (envelope [[0 200] [1/8 4000] [1 200]])"
  [points]
  (call "envelope" points))

(defn gate
  "Scales a pattern by steps from 0 to 1, where x is 1 and a rest is 0. Notes are softened or dropped, and a signal is
  drawn to its low end. With steps alone, it is the signal that they draw.

  Example:
  (gate \"x ~ x 0.5\" (slow 2 saw))"
  ([steps] (call "gate" steps))
  ([steps pat] (call "gate" steps pat)))

;; A type rather than a reify, so that two signals of one function are equal.
(deftype TimeFunction [f]
  DoubleUnaryOperator
  (applyAsDouble [_ bar]
    (let [value (f bar)]
      (if (number? value) (double value) (Plain/number (bridge/in value) "The value of a signal"))))
  Object
  (equals [_ other] (and (instance? TimeFunction other) (= f (.f ^TimeFunction other))))
  (hashCode [_] (hash f)))

(ns-unmap *ns* '->TimeFunction)

(defn signal
  "A signal from your own function, which takes the time in bars and returns a number from 0 to 1. A pattern that
  holds one cannot be saved.

  Example:
  (signal (fn [bar] (let [x (mod bar 1)] (* x x))))"
  [f]
  (when-not (or (fn? f) (var? f))
    (throw (Plain/expected "The argument of signal" "a function of time" (bridge/in f))))
  (call "signal" (TimeFunction. f)))
