(ns twiddle.testing.examples
  "Evaluates the examples of the manual. DocExamples.java describes how they are written."
  (:require [clojure.string :as str]
            [twiddle.core])
  (:import (clojure.lang LineNumberingPushbackReader)
           (java.io StringReader)))

(defn fresh-namespace
  "A namespace with the names that the REPL has."
  []
  (binding [*ns* (create-ns (gensym "example"))]
    (refer-clojure)
    (refer 'twiddle.core)
    *ns*))

(defn matches?
  "Like =, but ... stands for anything, and a decimal need only agree to the places that are written."
  [expected actual]
  (cond
    (= '... expected) true
    (float? expected) (and (number? actual)
                           (<= (abs (- expected (double actual)))
                               (* 0.5 (Math/pow 10 (- (.scale (bigdec expected)))))))
    (map? expected) (and (map? actual)
                         (or (contains? expected '...) (= (count expected) (count actual)))
                         (every? (fn [[k v]] (and (contains? actual k) (matches? v (get actual k))))
                                 (dissoc expected '...)))
    (sequential? expected) (and (sequential? actual)
                                (if (= '... (last expected))
                                  (matches? (or (butlast expected) []) (take (dec (count expected)) actual))
                                  (and (= (count expected) (count actual))
                                       (every? true? (map matches? expected actual)))))
    :else (= expected actual)))

(defn- forms
  "Each form's source, with the comments that follow it."
  [code]
  (let [reader (LineNumberingPushbackReader. (StringReader. code))]
    (loop [from 0, found []]
      (let [[form source] (read+string {:eof ::end} reader)]
        (if (= ::end form)
          found
          (let [end (+ (str/index-of code source from) (count source))]
            (recur (long end) (conj found [source (re-find #"^(?:\s*;.*)*" (subs code end))]))))))))

(defn- fail [source expected actual]
  (throw (AssertionError. (str source "\nexpected: " expected "\n  actual: " actual))))

(defn- squeezed [text]
  (str/trim (str/replace text #"\s+" " ")))

(defn- check [source comments]
  (let [[_ kind written] (re-find #"(?s)^\s*;+ *(=>|throws)(.*)" comments)
        expected (some-> written (str/replace #"\n\s*;+" "\n") str/trim)
        evaluate #(eval (read-string source))]
    (case kind
      nil (evaluate)
      "=>" (let [actual (evaluate)]
             (when-not (matches? (read-string (str/replace expected "...}" "... ...}")) actual)
               (fail source expected (pr-str actual))))
      "throws" (let [messages (try (evaluate)
                                   nil
                                   (catch Exception e (keep ex-message (take-while some? (iterate ex-cause e)))))]
                 (when-not (some #(str/includes? (squeezed %) (squeezed expected)) messages)
                   (fail source expected (or (last messages) "no error")))))))

(defn run-block
  "Evaluates the forms of a block in a namespace, and checks the results written after them."
  [namespace code]
  (binding [*ns* namespace]
    (doseq [[source comments] (forms code)]
      (check source comments))))
