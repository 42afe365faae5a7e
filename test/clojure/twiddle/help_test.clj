(ns twiddle.help-test
  (:require [clojure.repl]
            [clojure.string :as string]
            [clojure.test :refer [deftest is]]
            [twiddle.core :refer [fast help]])
  (:import (twiddle.base TwiddleException)))

(def ^:private publics (ns-publics 'twiddle.core))

(deftest every-name-has-a-docstring-that-ends-with-an-example
  (doseq [[name var] publics
          :let [[_ example] (re-find #"(?s)\S.*\n\s*\n\s*Example:\s*(\S.*)" (str (:doc (meta var))))]]
    (is (and example (seq (read-string (str "[" example "\n]")))) (str name " needs an example that reads"))
    (is (string/includes? (str example) (str name)) (str "the example of " name " should use it"))))

(deftest no-name-shadows-one-that-the-repl-already-has
  (is (empty? (filter (merge (ns-publics 'clojure.core) (ns-publics 'clojure.repl)) (keys publics)))))

(deftest no-two-topics-define-one-name
  (let [names (mapcat (comp keys ns-publics) @#'twiddle.core/topics)]
    (is (empty? (filter #(< 1 (val %)) (frequencies names))))))

(deftest help-lists-every-name
  (let [listed (set (string/split (with-out-str (help)) #"\s+"))]
    (is (empty? (remove (comp listed str) (keys publics))))))

(deftest help-takes-a-topic-a-function-or-a-name
  (is (re-find #"(?m)^fast +\S" (with-out-str (help :patterns))))
  (is (string/includes? (with-out-str (help fast)) (:doc (meta #'fast))))
  (is (= (with-out-str (help fast)) (with-out-str (help 'fast)) (with-out-str (help "fast"))))
  (is (thrown-with-msg? TwiddleException #"Did you mean :patterns\?" (help :paterns)))
  (is (thrown-with-msg? TwiddleException #"not one of twiddle's" (help inc))))
