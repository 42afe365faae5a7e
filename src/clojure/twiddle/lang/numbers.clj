(ns twiddle.lang.numbers
  "Arithmetic on patterns. The pattern keeps its rhythm, and the amount is read at each onset."
  (:require [twiddle.lang.literals :refer [call defn-curried]]))

(set! *warn-on-reflection* true)

(defn-curried add
  "Adds an amount to each value.

  Example:
  (scale :minor (add \"<0 3>\" \"0 2 4\"))"
  [amount pat]
  (call "add" amount pat))

(defn-curried sub
  "Takes an amount from each value.

  Example:
  (sub 12 \"60 64\")"
  [amount pat]
  (call "sub" amount pat))

(defn-curried mul
  "Multiplies each value by an amount.

  Example:
  (mul 100 \"2 4 8\")"
  [amount pat]
  (call "mul" amount pat))

(defn-curried div
  "Divides each value by an amount.

  Example:
  (div 8 \"0 .. 7\")"
  [amount pat]
  (call "div" amount pat))

(defn-curried modulo
  "The remainder of each value over an amount.

  Example:
  (modulo 5 (mul 3 \"0 .. 7\"))"
  [amount pat]
  (call "modulo" amount pat))

(defn random-int
  "Whole numbers from 0 to below `n`, at random: one in each bar, or afresh for each event when used as an argument or
  under `segment`.

  Example:
  (scale :minor (segment 8 (random-int 7)))"
  [n]
  (call "random-int" n))
