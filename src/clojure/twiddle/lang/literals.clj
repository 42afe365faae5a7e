(ns ^:no-doc twiddle.lang.literals
  "Internal. Builds patterns from Clojure's values, and prints and reads them as tagged literals."
  (:require [twiddle.lang.bridge :as bridge])
  (:import (clojure.lang TaggedLiteral)
           (java.io Writer)
           (java.util.function Function)
           (twiddle.base TwiddleException)
           (twiddle.data Norm Plain)
           (twiddle.pattern Pattern Patterns)
           (twiddle.rack Hint)))

(set! *warn-on-reflection* true)

(defn call
  "The pattern made by a function of the core's pattern language."
  [name & arguments]
  (Patterns/call name (bridge/in (vec arguments))))

(defn- function? [value]
  (or (fn? value) (var? value)))

(defn- stands-for-function? [value]
  (and (instance? Pattern value) (.isPresent (Patterns/asFunction value))))

(defn second-is-change?
  "Whether the second of two arguments is the function, so that the first is the optional one and the pattern is left out."
  [a b]
  (or (function? b) (and (stands-for-function? b) (not (function? a)) (not (stands-for-function? a)))))

(defn- apply-change [f pattern]
  (try (f pattern)
       (catch ClassCastException e
         (throw (if (re-find #"twiddle\.pattern\.Pattern cannot be cast to class clojure\.lang\.IFn" (str (.getMessage e)))
                  (TwiddleException. "A pattern was called as a function. (degrade 0.3) and (arp :down) are patterns too, so inside comp write #(degrade 0.3 %).")
                  e)))))

(defn change
  "A function from pattern to pattern, as the core takes it."
  [f]
  (or (when (function? f)
        (reify Function
          (apply [_ pattern] (bridge/in (apply-change f pattern)))))
      (when (instance? Pattern f)
        (.orElse (Patterns/asFunction f) nil))
      (throw (Plain/expected "The change" "a function of a pattern, such as rev or (fast 2)" (bridge/in f)))))

(defmacro defn-curried
  "As defn, for a function whose last argument is a pattern. Called with one argument fewer than it needs, it gives
  a function of that pattern."
  [name doc & definition]
  (let [arities (if (vector? (first definition)) [definition] definition)
        leading (pop (ffirst arities))]
    `(defn ~name ~doc
       {:arglists '~(map first arities)}
       (~leading (fn [pattern#] (~name ~@leading pattern#)))
       ~@arities)))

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
