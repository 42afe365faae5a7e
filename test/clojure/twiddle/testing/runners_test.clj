(ns twiddle.testing.runners-test
  "The runners must be able to fail."
  (:require [clojure.test :refer [are deftest is]]
            [twiddle.testing.examples :as examples]
            [twiddle.testing.suites :as suites]))

(defn- run-block [code]
  (examples/run-block (examples/fresh-namespace) code))

(deftest true-examples-pass
  (are [code] (nil? (run-block code))
    "(def x 2)\n; a remark\n(inc x) ; => 3"
    "(range 3)\n;; => (0 1\n;;     2)"
    "(range) ;; => (0 1 ...)"
    "{:a (/ 2.0 3) :b 2} ;; => {:a 0.667 ...}"
    "(/ 1 0) ;; throws Divide by zero"))

(deftest false-examples-fail
  (are [code] (thrown? AssertionError (run-block code))
    "(inc 1) ;; => 3"
    "1 ;; => 1\n1 ;; => 2"
    "(range 3)\n;; => (0 1)"
    "{:a 1 :b 2} ;; => {:a 1}"
    "0.66 ;; => 0.667"
    "1 ;; throws Divide by zero"
    "(/ 1 0) ;; throws Something else"))

(defn- run-test [body]
  (try
    (suites/run (doto (intern (examples/fresh-namespace) 'subject) (alter-meta! assoc :test body)))
    (catch AssertionError e (ex-message e))))

(deftest only-a-test-that-passes-passes
  (is (nil? (run-test #(is (= 1 1)))))
  (is (re-find #"not \(= 1 2\)" (run-test #(is (= 1 2)))))
  (is (re-find #"boom" (run-test #(throw (ex-info "boom" {})))))
  (is (re-find #"asserts nothing" (run-test (fn [])))))
