(ns ^:no-doc twiddle.lang.literals
  "Internal. Builds patterns from Clojure's values, and prints and reads them as tagged literals."
  (:require [twiddle.lang.bridge :as bridge])
  (:import (clojure.lang TaggedLiteral)
           (java.io Writer)
           (java.util.function Function)
           (twiddle.data Norm Plain)
           (twiddle.pattern Pattern Patterns)
           (twiddle.rack Hint)))

(set! *warn-on-reflection* true)

(defn call
  "The pattern made by a function of the core's pattern language."
  [name & arguments]
  (Patterns/call name (bridge/in (vec arguments))))

(defn change
  "A function from pattern to pattern, as the core takes it."
  [f]
  (when-not (or (fn? f) (var? f))
    (throw (Plain/expected "The change" "a function of a pattern, such as rev or #(fast 2 %)" (bridge/in f))))
  (reify Function
    (apply [_ pattern] (bridge/in (f pattern)))))

(defn read-pattern
  "The reader of #twiddle/pattern. It evaluates nothing."
  ^Pattern [form]
  (Patterns/of (bridge/in form)))

(defn read-norm
  "The reader of #twiddle/norm."
  [value]
  (Norm. (Plain/number (bridge/in value) "A normalized value")))

(defn read-hint
  "The reader of #twiddle/hint."
  [label]
  (bridge/out (Hint/of (bridge/in label))))

(defmethod print-method Pattern [pattern ^Writer writer]
  (.write writer (str pattern)))

;; The compiler keeps a literal that appears in code by printing it with print-dup and reading it back.
(defmethod print-dup Pattern [pattern writer]
  (binding [*print-dup* false]
    (print-method pattern writer)))

(defmethod print-dup TaggedLiteral [value writer]
  (print-method value writer))

(defmethod print-dup Norm [value writer]
  (print-method value writer))
