(ns twiddle.live.first-hour-test
  "Drums, locks, fades and the status, on a set that plays live."
  (:require [clojure.string :as str]
            [clojure.test :refer [deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.repl :as repl]
            [twiddle.testing.rig :as rig])
  (:import (twiddle.pattern.functions ForeignNames)
           (twiddle.session Rig)))

(use-fixtures :each rig/with-rig)

(defn- at [channel frame]
  (/ (Math/round (* 1e4 (first (rig/samples channel frame (inc frame))))) 1e4))

(defn- next-bar []
  (rig/hold)
  (long (Math/ceil (+ 0.3 (:bar (status))))))

(deftest a-lock-is-set-on-the-first-sample-of-a-drums-note
  (rig/probe-synth :p {:level 0.1})
  (play :a (->> "bd sd:2 hh" (notes :p) (lock :level "0.25 ~ 0.75")))
  (let [bar (inc (next-bar))]
    (rig/run-to-bar (inc bar))
    (is (= [[0.25 36] [0.25 38] [0.75 42]]
           (for [third (range 3) :let [frame (rig/frame-of (+ bar (/ third 3)))]]
             [(at 0 frame) (Math/round (* 128 (at 1 frame)))])))
    (is (= 0.25 (at 0 (dec (rig/frame-of (+ bar 2/3)))))))
  (rig/release)
  (is (thrown-with-msg? Exception #"Did you mean :level" (play :a (notes :p (lock :levle 1 "c4"))))))

(deftest a-track-fades-out-and-back-to-its-gain
  (bpm 480)
  (rig/probe-synth :p {:level 0.5})
  (track :p :p {:gain -6})
  (let [levels (fn [fade]
                 (rig/run-for 1000)
                 (rig/release)
                 (fade :p 2 {:quant 4})
                 (let [bar (* 4 (long (Math/ceil (/ (next-bar) 4))))]
                   (rig/run-to-bar (+ bar 4))
                   (let [heard (map #(at 0 (rig/frame-of (/ % 16))) (range (* 16 (- bar 4)) (* 16 (+ bar 4))))]
                     (dedupe (drop-while #{(first heard)} heard)))))
        out (levels fade-out)
        _ (do (rig/release) (hush))
        in (levels fade-in)
        again (levels fade-in)]
    (is (and (apply > out) (zero? (last out)) (< 28 (count out))))
    (is (< 0.05 (nth out 15) 0.075) "half way, it is 12 dB down")
    (is (and (apply < in) (== 0.2506 (last in))))
    (is (and (< (apply min again) 0.01) (== 0.2506 (last again))))))

(deftest a-fade-gives-way-to-whatever-sets-the-gain
  (bpm 480)
  (rig/probe-synth :p {:level 0.5})
  (track :p :p {:gain -6})
  (let [before (current-set)]
    (doseq [[action gain] [[undo -6] [#(load-set before) -6] [#(ctl :track/p :gain -20) -20]]]
      (rig/release)
      (fade-out :p 64)
      (rig/run-to-bar (+ 2 (next-bar)))
      (rig/release)
      (action)
      (rig/run-to-bar (inc (next-bar)))
      (rig/release)
      (is (< -0.01 (- (:value (param :track/p :gain)) gain) 0.01))
      (is (empty? (:patterns (current-set)))))))

(deftest the-status-is-a-map-that-prints-as-a-panel
  (rig/probe-synth :p {:level 0.5})
  (plugin :drums "Twiddle Sampler")
  (rig/settled)
  (let [now (status)
        {:keys [p drums]} (into {} (map (juxt :track identity)) (:tracks now))]
    (is (< -6.1 (:level p) -5.9))
    (is (nil? (:level drums)))
    (is (< 0 (:load drums)))
    (is (re-find #"(?m)^:p +#{18}\.{2} +-6.0 dB +[\d.]+% load$" (repl/printed now)))
    (is (= now (read-string (pr-str now)) (read-string (repl/printed-for-scripts now))))
    (is (str/starts-with? (repl/printed (assoc now :mine 1)) "{"))))

(deftest what-cannot-be-played-is-said-once
  (plugin :drums "Twiddle Sampler")
  (rig/probe-synth :p)
  (play {:a (notes :drums "bd tabal:1 tabal:2*2") :b (notes :p (jux rev "c4 e4"))})
  (rig/run-to-bar (+ 2 (next-bar)))
  (is (= 1 (count (rig/notices #"no sample called \"tabal\""))))
  (is (= 1 (count (rig/notices #":p cannot pan each note")))))

(deftest the-sampler-and-the-effects-allocate-nothing-from-their-first-note
  (plugin :drums "Twiddle Sampler")
  (plugin :echo "Twiddle Delay")
  (plugin :room "Twiddle Reverb")
  (plugin :synth "Twiddle Synth")
  (track :drums :drums :echo :room)
  (rig/run-for 4800)
  (.takeAllocatedBytes ^Rig rig/*rig*)
  (rig/release)
  (play {:a (->> "bd oh*40 36 cr" (jux (chop 3)) (lock :speed "1 -2") (lock :cut "0 1") (notes :drums))
         :b (notes :synth (jux rev "c4 e4"))
         :c (automate :echo :time saw)})
  (rig/run-to-bar (+ 2 (next-bar)))
  (is (zero? (.takeAllocatedBytes ^Rig rig/*rig*)))
  (is (every? :level (:tracks (status)))))

(deftest names-from-elsewhere-point-to-ours
  (let [said #(try (binding [*ns* (the-ns 'twiddle.live.first-hour-test)] (eval %))
                   (catch Exception e (repl/message e)))
        page (slurp "docs/tidal.md")]
    (is (str/includes? (said '(struct "x ~ x" "c2")) "(rhythm steps pat)"))
    (is (str/includes? (said '(chunk 4 rev "c2")) "(in-turn"))
    (is (str/includes? (said '(lpf 400 "c2")) "(lock parameter"))
    (is (str/includes? (said '(help "lpf")) "(lock parameter"))
    (is (str/includes? (said '(every 2 (comp rev (arp :down)) "c2")) "inside comp"))
    (testing "and are all in the manual"
      (doseq [line (str/split-lines ForeignNames/TABLE)
              name (str/split (first (str/split line #": ")) #" ")]
        (is (str/includes? page (str "`" name "`")))
        (is (nil? (ns-resolve 'twiddle.core (symbol "twiddle.core" name))) name)))))

(deftest show-draws-what-the-manual-has
  (is (str/includes? (slurp "docs/patterns.md") (with-out-str (show "c4 [e4 g4] <a4 b4> ~"))))
  (is (str/includes? (with-out-str (show (stack (notes :d "bd sd") (automate :d :gain saw)) 4)) "▁▁▂▂▃▃▄▄▅▅▆▆▇▇██")))
