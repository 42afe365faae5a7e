(ns twiddle.live.mistakes-test
  (:require [clojure.test :refer [deftest is use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all]))

(use-fixtures :each with-rig)

(defn- falls-back [misbehave reason]
  (probe-synth :p)
  (bpm 480)
  (hold)
  (play {:beat (notes :p "10 20") :level (automate :p :level "0.1")})
  (run-to-bar 1/2)
  (let [bad (automate :p :level (signal (fn [bar] (if (< bar 8) 0.5 (misbehave)))))]
    (play :level bad)
    (run-to-bar 3/2)
    (play :level bad))
  (is (= [10 50 10] (map second (levels 12))))
  (is (= (for [half (range 24)] [(* half 12000) (if (even? half) 10 20)]) (pitches 12)))
  (is (= 1 (count (notices #":level failed.*last good version"))))
  (is (seq (notices reason)))
  (eventually "the set follows" #(= (automate :p :level "0.1") (get-in (current-set) [:patterns :level]))))

(deftest a-pattern-that-throws-later-falls-back
  (falls-back #(/ 1 0) #"Divide by zero"))

(deftest a-pattern-that-hangs-later-falls-back-and-its-loop-is-ended
  (falls-back #(loop [] (recur)) #"did not return within 750 ms")
  (eventually "no thread spins on"
              #(not-any? (fn [^Thread t] (= "twiddle-pattern-function" (.getName t))) (keys (Thread/getAllStackTraces)))))

(deftest a-pattern-that-fails-at-once-is-refused
  (probe-synth :p)
  (hold)
  (play :level (automate :p :level "0.1"))
  (is (thrown-with-msg? Exception #"Cannot play :level.*boom" (play :level (automate :p :level (signal (fn [_] (throw (Error. "boom"))))))))
  (is (thrown-with-msg? Exception #"did not return" (play :level (automate :p :level (signal (fn [_] (loop [] (recur))))))))
  (is (= [[0 10]] (levels 2))))

(deftest a-first-version-that-fails-stops
  (probe-synth :p)
  (bpm 960)
  (hold)
  (play :n (notes :p (alternate "10" "10" "10" "10" "10" "10" "10" "10" "200")))
  (is (zero? (second (last (pitches 12)))))
  (is (= 1 (count (notices #":n failed, and has stopped.*0 to 127")))))

(deftest bad-input-names-its-cause-and-the-music-goes-on
  (probe-synth :p)
  (play :a (notes :p "10"))
  (doseq [[message mistake] [[#"(?s)ZamCompp.*ZamComp" #(plugin :x "ZamCompp")]
                             [#"(?i)not a VST3|no VST3" #(plugin :x "/usr/share")]
                             [#"no parameter :levle.*:level" #(ctl :p :levle 1)]
                             [#"NaN" #(ctl :p :level ##NaN)]
                             [#"0 to 1" #(ctl :p :gain 0.5 :level 2)]
                             [#"value for each" #(ctl :p :level)]
                             [#"nil" #(ctl :p :level nil)]
                             [#"no plugin :pp.*:p" #(ctl :pp :level 1)]
                             [#"no parameter :nope" #(plugin :p "ZamComp" {:params {:nope 1}})]
                             [#"Unknown key :parms.*:params" #(plugin :x "ZamComp" {:parms {}})]
                             [#"no plugin :x" #(track :t :p :x)]
                             [#"used twice" #(track :t :p :p)]
                             [#"meaning of its own" #(plugin :master "ZamComp")]
                             [#"cannot be written as a keyword" #(play (keyword "a b") (notes :p "1"))]
                             [#"from 1 to 2000" #(bpm 0)]
                             [#"from 1 to 2000" #(bpm 2001)]
                             [#"from 0 to 100000" #(play :a (notes :p "1") {:quant 100001})]
                             [#"from 0 to 100000" #(bpm 90 {:over 100001})]
                             [#"from 1 to 100000" #(capture :p :level 100001)]
                             [#"to 100000" #(record (scratch "take.wav") {:bars 100001})]
                             [#"1 to 255" #(time-signature 256 4)]
                             [#"1, 2, 4" #(time-signature 4 3)]
                             [#"1 to 65536" #(curve-grid 65537)]
                             [#"1 to 1048576" #(bypass :p true {:fade 1048577})]
                             [#"limit of 10000 patterns" #(play (into {} (for [i (range 10000)] [(keyword (str "p" i)) (pattern "~")])))]
                             [#"limit of 1000000 items" #(ctl :p (range))]
                             [#"deeper than the limit of 256" #(ctl :p (nth (iterate vector 1) 300))]]]
    (let [before (current-set)]
      (is (thrown-with-msg? twiddle.base.TwiddleException message (mistake)))
      (is (= before (current-set)))))
  (is (= 1.0 (:value (param :p :gain))))
  (is (= [[0 10]] (pitches (+ 2 (long (:bar (status))))))))

(deftest a-plugin-that-gives-nan-is-muted-and-named-and-can-be-restarted
  (probe-synth :good {:level 0.25})
  (probe-synth :source {:level 0.5})
  (fixture :bad "unruly" "Not/A Number")
  (track :t :source :bad)
  (ctl :bad :broken true)
  (await-notice #":bad \(Not/A Number\) gave NaN")
  (is (= [0.25 0.0] (settled)))
  (is (= [:bad] (:muted (status))))
  (is (every? #(Float/isFinite %) (samples 0 0 (now))))
  (ctl :bad :broken false)
  (fixture :bad "unruly" "Not/A Number")
  (is (= [0.75 0.0] (settled)))
  (is (= 1 (count (notices #"NaN")))))

(deftest undo-reaches-back-as-far-as-its-limit
  (doseq [tempo (range 100 400)] (bpm tempo))
  (is (= 256 (count (take-while true? (repeatedly undo))))))

(defprocessor runaway {:inputs [] :params [{:key :wild :map [:toggle] :default false}]}
  [block {:keys [wild]}]
  (java.util.Arrays/fill (.output block 0) (float (if (contains? #{true 1.0} wild) 3e38 0.25))))

(deftest a-fader-that-overflows-plays-again
  (plugin :fx runaway)
  (track :t :fx)
  (ctl :master :gain 6)
  (ctl :fx :wild true)
  (settled)
  (ctl :fx :wild false)
  (ctl :master :gain 0)
  (is (some #{0.25} (repeatedly 40 #(do (status) (first (settled)))))))

(deftest an-error-in-an-edit-callback-is-reported
  (fixture :p "puppet" "Puppet")
  (let [done (promise)
        conversions (.conversions (.plugin (.slot (.plugins (twiddle.session.Session/shared)) "p")))]
    (on-edit :p #(if (= 0.75 (:normalized %)) (throw (AssertionError. "boom")) (deliver done true)))
    (.parse conversions 0 "edit 0.75")
    (.parse conversions 0 "edit 0.5")
    (is (deref done 60000 nil))
    (is (seq (notices #"boom")))))

(deftest nil-is-refused-in-words
  (fixture :x "expressive" "Expressive")
  (doseq [mistake [#(randomize nil) #(diff-snapshots nil {}) #(expression-text :x nil 0.5)]]
    (is (thrown-with-msg? twiddle.base.TwiddleException #"nil" (mistake)))))

(deftest the-input-plays-again-after-nan
  (track :t :input)
  (.input *rig* ##NaN ##NaN)
  (is (= [0.0 0.0] (settled)))
  (.input *rig* 0.25 0.5)
  (is (= [0.25 0.5] (settled))))

(deftest a-pattern-that-hangs-ends-a-render-at-its-limit
  (let [level (signal (fn [_] (Thread/sleep 600000)))]
    (is (thrown-with-msg? Exception #"did not return within 10000 ms"
                          (render {:chain [{:plugin (bundle "probe") :class "Probe" :automate {:level level}}] :bars 1})))))
