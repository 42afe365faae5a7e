(ns twiddle.patterns-test
  "Limits, printing and bad input. What each function does is tested by the examples in docs/patterns.md."
  (:require [clojure.edn :as edn]
            [clojure.string :as str]
            [clojure.test :refer [are deftest is]]
            [twiddle.core :refer :all])
  (:import (twiddle.base TwiddleException)
           (twiddle.pattern Pattern)))

(defn- applied [n f p]
  (nth (iterate f p) n))

(deftest dense-patterns-are-refused-when-built
  (is (= 10000 (count (events "c4*10000"))))
  (are [form] (thrown-with-msg? TwiddleException #"too dense.*limit is 10000" form)
    (pattern "c4*10001")
    (pattern "c4*1000000000")
    (pattern "~*1000000000")
    (pattern "c4/0.000000001")
    (pattern "c4*<1!999 1000000000>")
    (pattern "c4!1000000000")
    (pattern "0 .. 1000000000")
    (pattern "c4(3,1000000000)")
    (pattern "{c4}%1000000000")
    (pattern "[[c4*100]*100]*100")
    (pattern "[[c4!100]!100]!100")
    (pattern (range 20000))
    (fast 1e9 "c4")
    (fast 1e9 sine)
    (fast (between 1 1e9 sine) "c4")
    (slow 1e-9 "c4")
    (ply 1e9 "c4")
    (segment 1e9 sine)
    (euclid 3 1e9 "c4")
    (envelope [0 0 1e-9 1])
    (fast 100 (ply 100 (segment 100 sine)))
    (every 4 #(fast 1e9 %) "c4")
    (applied 40 #(stack % %) "c4")
    (applied 40 #(off 1/8 rev %) "c4")
    (applied 40 #(transpose "0,7" %) "c4")))

(deftest what-cannot-be-foreseen-runs-out-of-work
  (are [form] (thrown-with-msg? TwiddleException #"limit of 2000000 steps" form)
    (events (fast (transpose 1e9 1) "c4"))
    (events (ply (transpose 1e9 1) "c4"))
    (events "c4" 0 1e12)
    (notes :synth (applied 40 #(sometimes rev %) "~")))
  (is (thrown-with-msg? TwiddleException #"limit is 10000" (events (fast (transpose 20000 1) "c4")))))

(deftest deep-and-huge-patterns-are-refused
  (let [deepest (applied 128 rev "c4")]
    (is (= (events "c4") (events (read-string (pr-str deepest))))))
  (are [form] (thrown-with-msg? TwiddleException #"nested deeper than the limit of 128" form)
    (applied 129 rev "c4")
    (pattern (applied 200 vector "c4"))
    (pattern (str/join (repeat 100000 "[")))
    (pattern (str/join (repeat 100000 "{1}%")))
    (pattern (str/join "*" (repeat 1000 "1"))))
  (are [form] (thrown-with-msg? TwiddleException #"limit of 200000 parts" form)
    (applied 40 #(alternate % %) "c4")
    (pattern (str "<" (str/join " " (repeat 100 "c4!9999")) ">"))))

(deftest bad-arguments-are-named
  (are [message form] (thrown-with-msg? TwiddleException message form)
    #"factor of fast must be a number" (fast "c4 e4" 2)
    #"finite number, but is NaN" (fast ##NaN "c4")
    #"A pattern must be .* but is nil" (rev nil)
    #"velocity must be from 0 to 1, but is 100" (velocity "<1 100>" "c4")
    #"legato must be from 0 to 1000" (legato 1001 "c4")
    #"channel must be a whole number from 1 to 16, but is 0" (channel 0 "c4")
    #"MIDI value must be from 0 to 127, but is 128" (cc :synth 1 "<0 128>")
    #"controller number must be" (cc :synth 128 0)
    #"bend must be from -1 to 1" (bend :synth 8192)
    #"Did you mean dorian" (scale :dorain "0")
    #"mode of arp" (arp :sideways "c4'maj")
    #"function of a pattern" (every 2 "c4" "e4")
    #"A pattern must be" (every 2 (constantly nil) "e4")
    #"function of time" (signal 3)
    #"value of a signal must be a finite number" (events (segment 1 (signal (constantly nil))))
    #"segment" (notes :synth sine)
    #"between :c3 :c5" (notes :synth (segment 4 sine))
    #"position given to between" (between 0 1 "2")
    #"1/2 comes after 1" (envelope [[0 0] [1 1] [1/2 0]])
    #"times and values" (envelope [0 1 2])
    #"bars of a ramp must be above 0" (ramp 0 1 0)
    #"keyword such as :synth" (notes "c4 e4" :synth)
    #"note value" (note-value 3)
    #"0 to 1" (norm 2)
    #"before it begins" (events "c4" 1 0)))

(deftest nested-changes-print-small
  (let [p (applied 30 #(every 3 rev %) (fast 2 "c4 e4"))]
    (is (< (count (pr-str p)) 1000))
    (is (= p (read-string (pr-str p))))))

(deftest literals-work-in-code-and-ignore-print-limits
  (let [p (automate :synth "Cut \"off\"" [(norm 0.5) "2 kHz" (pattern "Saw Square") 1/3 nil (int 3) 2N 0.5M])
        text (binding [*print-length* 1 *print-level* 1] (pr-str p))]
    (is (= (events p) (events (read-string text))))
    (is (= [p (norm 0.25)] (eval (read-string (str "(do [" text " #twiddle/norm 0.25])"))) ((eval `(fn [] [~p ~(norm 0.25)])))))))

(deftest reading-evaluates-nothing
  (are [text] (thrown? TwiddleException (edn/read-string {:readers *data-readers*} text))
    "#twiddle/pattern (fast (+ 1 1) \"c4\")"
    "#twiddle/pattern (every 2 (fn [p] p) \"c4\")"
    "#twiddle/pattern (rev (it))"))

(deftest a-function-makes-a-pattern-unsaveable-but-still-comparable
  (let [f (constantly 0.5)
        ^Pattern p (every 2 rev (signal f))]
    (is (= p (every 2 rev (signal f))))
    (is (not= p (every 2 rev (signal (constantly 0.5)))))
    (is (.hasFunction p))
    (is (.hasFunction ^Pattern (every 2 #(velocity (signal f) %) "c4")))
    (is (thrown? TwiddleException (.literal p)))
    (is (thrown-with-msg? Exception #"printed pattern cannot hold" (read-string (pr-str p))))))

(deftest saved-patterns-play-as-they-did
  (let [sample (edn/read-string {:readers *data-readers*} (slurp "test/resources/samples/patterns-1.edn"))]
    (doseq [[p heard] (:patterns sample)]
      (is (= heard (map (juxt :at :value) (events p 0 2))) (pr-str p)))))

(deftest the-example-in-each-docstring-makes-a-pattern
  (doseq [topic '[twiddle.lang.patterns twiddle.lang.notes twiddle.lang.signals]
          [name var] (ns-publics topic)
          :let [example (second (str/split (:doc (meta var)) #"\n\n\s*Example:"))
                result (binding [*ns* (the-ns 'twiddle.patterns-test)] (eval (read-string example)))]]
    (is (str/includes? example (str name)))
    (is (case name show (nil? result), events (seq? result), (instance? Pattern result)) example)))
