(ns twiddle.live.swap-test
  (:require [clojure.test :refer [deftest is testing use-fixtures]]
            [clojure.test.check :as check]
            [clojure.test.check.generators :as gen]
            [clojure.test.check.properties :as prop]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all]))

(use-fixtures :each with-rig)

(def bar 96000)

(deftest a-swap-20-ms-before-the-bar-makes-that-bar
  (probe-synth :p)
  (hold)
  (play :a (notes :p "10 20"))
  (run-to (- (frame-of 1) 960))
  (play :a (notes :p "30 ~"))
  (is (= [[0 10] [48000 20] [bar 30] [144000 0]] (pitches 2))))

(deftest a-swap-on-the-last-sample-makes-it-and-one-sample-later-waits
  (probe-synth :p)
  (hold)
  (play :a (notes :p "10"))
  (run-to-bar 1)
  (play :a (notes :p "20"))
  (run-to (inc (frame-of 2)))
  (play :a (notes :p "30"))
  (is (= [[0 10] [bar 20] [(* 3 bar) 30]] (pitches 4))))

(deftest several-patterns-swap-on-one-sample-at-the-quant
  (probe-synth :p)
  (hold)
  (play {:a (notes :p "10*4") :b (automate :p :level "0.1")})
  (run-for 20000)
  (play {:a (notes :p "20*4") :b (automate :p :level "0.2")} {:quant 1/4})
  (is (= [[0 10] [24000 20]] (pitches 1)))
  (is (= [[0 10] [24000 20]] (levels 1))))

(deftest one-mistake-keeps-a-whole-swap-out
  (probe-synth :p)
  (hold)
  (play :a (notes :p "10"))
  (is (thrown-with-msg? Exception #"Cannot play :b.*no parameter :levl.*:level"
                        (play {:a (notes :p "20") :b (automate :p :levl "0")})))
  (is (thrown-with-msg? Exception #"\"h4\" is not a note" (play :a (notes :p "<c4 h4>"))))
  (is (thrown-with-msg? Exception #"0 to 1" (play :a (automate :p :level "0 7"))))
  (is (thrown-with-msg? Exception #"names no plugin" (play :a "c4 e4")))
  (is (thrown-with-msg? Exception #"no plugin :q" (play :a (notes :q "c4"))))
  (is (thrown-with-msg? Exception #"read-only" (play :a (automate :p :meter sine))))
  (is (= [[0 10]] (pitches 2))))

(deftest a-long-note-outlasts-a-swap-but-not-a-stop
  (probe-synth :p)
  (hold)
  (play :a (notes :p (slow 8 "10")))
  (run-to-bar 1/2)
  (play :a (notes :p (slow 8 "10")))
  (run-to-bar 3/2)
  (stop :a)
  (is (= [[0 10] [(* 2 bar) 0]] (pitches 3)))
  (is (empty? (:playing (status)))))

(deftest hush-ends-everything-now-even-a-pattern-that-is-running-out
  (probe-synth :p)
  (hold)
  (play {:a (notes :p "10*64") :b (notes :p (slow 4 "20"))})
  (run-to-bar 1/4)
  (stop :a)
  (hush)
  (let [[frame sum] (last (pitches 2))]
    (is (zero? sum))
    (is (<= 24000 frame 24300))))

(deftest undo-goes-back-through-patterns-values-and-plugins
  (let [empty-set (current-set)]
    (probe-synth :p)
    (hold)
    (play :a (notes :p "10"))
    (run-to-bar 1/2)
    (let [before (current-set)]
      (play :a (notes :p "20"))
      (ctl :p :level 0.5)
      (run-to-bar 3/2)
      (is (undo))
      (is (undo))
      (is (= before (current-set))))
    (is (= [[0 10] [bar 20] [(* 2 bar) 10]] (pitches 3)))
    (is (= [[48000 50] [144000 0]] (levels 3)))
    (release)
    (ctl :p :level 0.25)
    (unload :p)
    (is (= [0.0 0.0] (settled)))
    (undo)
    (is (= 0.25 (first (settled))))
    (while (undo))
    (is (= empty-set (current-set)))))

(deftest a-ramp-starts-when-it-is-played-and-then-lets-go
  (probe-synth :p)
  (hold)
  (play :a (notes :p "~"))
  (run-to-bar 1/2)
  (play :r (automate :p :level (ramp 0.2 0.6 1)))
  (run-to-bar 3)
  (is (= [0 20 40 60] (map #(percent (first (samples 0 (frame-of %) (inc (frame-of %))))) [1/2 1 3/2 5/2])))
  (ctl :p :level 0.9)
  (is (= 90 (second (last (levels 5))))))

(deftest a-pattern-that-starts-inside-a-step-takes-its-value
  (probe-synth :p)
  (hold)
  (play :a (notes :p "~"))
  (run-to-bar 1/2)
  (play :b (automate :p :level (slow 4 "0.3")))
  (is (= [[bar 30]] (levels 2))))

(deftest a-tempo-change-keeps-the-beat-and-moves-the-end-of-a-sounding-note
  (probe-synth :p)
  (hold)
  (play :a (notes :p "10 20"))
  (run-to-bar 1/8)
  (bpm 240 {:quant 1/4})
  (is (= [[0 10] [36000 20] [60000 10] [84000 20]] (pitches 2)))
  (time-signature 3 4)
  (is (= [[108000 10] [126000 20]] (drop 4 (pitches 3))))
  (is (= [240.0 [3 4]] ((juxt :bpm :time-signature) (status)))))

(deftest events-planned-too-late-are-counted-and-no-note-hangs
  (probe-synth :p)
  (hold)
  (play :a (notes :p (legato 1/2 "10*16")))
  (.outrunPlanner *rig* (+ 1000 (frame-of 3)))
  (is (= [[289000 10] [291000 0] [294000 10] [297000 0]] (take-last 4 (pitches 25/8))))
  (is (< 16 (:late-events (status)))))

(def voices ["1" "2 4" "[8 ~] 16*3" "<1 2>@3 4" "8(3,8)" "[16 1]/3"])

(defn- model
  "The sum of the sounding pitches, where a pitch struck again restarts and a stop ends its player's notes."
  [versions end]
  (let [frame #(long (Math/floor (+ 1/2 (* % 12000))))
        happenings (for [[[from text] [to]] (partition 2 1 (conj versions [end]))
                         happening (if text
                                     (for [{:keys [at dur value]} (events text from to)]
                                       {:frame (frame at) :pitch value :end (frame (+ at dur))})
                                     [{:frame (frame from)}])]
                     happening)
        sum (float-array (frame end))
        notes (reduce (fn [notes {:keys [frame pitch] :as next}]
                        (cond-> (mapv #(if (or (nil? pitch) (= pitch (:pitch %))) (update % :end min frame) %) notes)
                          pitch (conj next)))
                      [] happenings)]
    (doseq [{:keys [frame end pitch]} notes, i (range frame (min end (alength sum)))]
      (aset sum i (float (+ (aget sum i) pitch))))
    (edges long sum)))

(deftest random-swaps-at-random-moments-match-a-model
  (let [move (gen/tuple (gen/choose 1 15000) (gen/elements [1 1/2 1/3 2]) (gen/elements (conj voices nil)))
        result (check/quick-check
                25
                (prop/for-all [block (gen/elements [1000 64 37]), moves (gen/vector move 1 8)]
                  (call-with-rig
                   48000 block
                   (fn []
                     (probe-synth :p)
                     (bpm 960)
                     (hold)
                     (play :a (notes :p "32"))
                     (run-to-bar 0)
                     (let [versions (reduce (fn [versions [wait quant text]]
                                              (run-for wait)
                                              (if text (play :a (notes :p text) {:quant quant}) (stop :a {:quant quant}))
                                              (let [from (* quant (long (Math/ceil (/ (- (now) (frame-of 0)) 12000 quant))))]
                                                (if (or text (second (peek versions)))
                                                  (conj (filterv #(< (first %) from) versions) [from text])
                                                  versions)))
                                            [[0 "32"]] moves)
                           end (+ 5 (long (/ (- (now) (frame-of 0)) 12000)))]
                       (= (model versions end) (pitches end))))))
                :seed 20)]
    (is (:pass? result) (pr-str (:shrunk result)))))

(deftest a-tempo-that-is-on-its-way-can-be-had-now
  (hold)
  (play :a (notes :midi-out "~"))
  (bpm 240 {:over 64})
  (run-to-bar 1)
  (bpm 240)
  (run-to-bar 2)
  (is (= 240.0 (:bpm (status)))))

(deftest a-stop-that-is-waiting-can-be-brought-forward
  (probe-synth :p)
  (hold)
  (play :a (notes :p "10"))
  (run-to-bar 1/2)
  (stop :a {:quant 16})
  (stop :a)
  (is (= [[0 10] [bar 0]] (pitches 2))))
