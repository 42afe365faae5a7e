(ns twiddle.testing.suites
  "Runs clojure.test's tests one at a time for JUnit."
  (:require [clojure.string :as str]
            [clojure.test :as test]))

(defn tests-in
  "The test vars of a namespace, in the order they are written."
  [name]
  (require (symbol name))
  (->> (vals (ns-interns (symbol name)))
       (filter (comp :test meta))
       (sort-by (comp :line meta))))

(defn run
  "Runs a test inside its namespace's fixtures, and throws if it fails or asserts nothing."
  [test-var]
  (let [reports (atom [])
        text (java.io.StringWriter.)
        print-report (.getRawRoot #'test/report)]
    (binding [test/*test-out* text
              test/*stack-trace-depth* 8
              test/report (fn [report]
                            (swap! reports conj report)
                            (when (#{:fail :error} (:type report)) (print-report report)))]
      (test/test-vars [test-var]))
    (let [types (set (map :type @reports))
          cause (some #(when (= :error (:type %)) (:actual %)) @reports)]
      (cond
        (some types [:fail :error]) (throw (AssertionError. (str/trim (str text)) (when (instance? Throwable cause) cause)))
        (not (types :pass)) (throw (AssertionError. (str test-var " asserts nothing")))))))
