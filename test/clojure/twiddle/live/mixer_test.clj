(ns twiddle.live.mixer-test
  (:require [clojure.test :refer [deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all]))

(use-fixtures :each with-rig)

(def half (* 20 (Math/log10 0.5)))

(deftest gain-pan-mute-and-the-master
  (.input *rig* 0.4 0.2)
  (track :in :input)
  (is (= [0.4 0.2] (settled)))
  (ctl :in :gain half)
  (is (= [0.2 0.1] (settled)))
  (ctl :in :pan 1)
  (is (= [0.0 0.1] (settled)))
  (track :in [:input 1] {:pan 0 :gain 0})
  (is (= [0.4 0.4] (settled)))
  (probe-fx :fx {:gain 0.5})
  (master :fx)
  (ctl :master :gain half)
  (is (= [0.1 0.1] (settled)))
  (ctl :in :mute true)
  (is (= [0.0 0.0] (settled))))

(deftest a-track-answers-to-the-names-its-plugin-lacks
  (probe-synth :p {:level 0.5})
  (ctl :p :pan -1)
  (ctl :track/p :gain half)
  (is (= 1.0 (:value (param :p :gain))))
  (is (= [0.25 0.0] (settled))))

(deftest sends-groups-and-solo
  (probe-synth :a {:level 0.1})
  (probe-synth :b {:level 0.2})
  (probe-fx :fx {:gain 0.5})
  (track :room :fx)
  (send-to :a :room)
  (send-to :b :room half)
  (is (= 0.4 (first (settled))))
  (ctl :a :solo true)
  (is (= 0.15 (first (settled))) "a soloed track keeps its sends")
  (ctl :a :solo false :send-room -96)
  (is (= 0.35 (first (settled))))
  (track :b :b {:output :room})
  (send-to :b :room nil)
  (is (= 0.2 (first (settled))))
  (is (thrown-with-msg? Exception #"feedback loop.*:room" (send-to :room :b)))
  (untrack :room)
  (is (= 0.3 (first (settled)))))

(deftest automated-mute-and-solo-start-on-their-own-sample
  (probe-synth :a {:level 0.1})
  (probe-synth :b {:level 0.2})
  (play {:s (automate :a :solo "0 1 0 0") :m (automate :b :mute "0 0 0 1")})
  (let [[left :as once] (rendered {:bars 1})
        changes (map first (edges identity left))]
    (is (= [0 24000 48000 72000] (remove #(some #{(dec %)} changes) changes)))
    (is (= [30 10 30 10] (map #(percent (aget ^floats left %)) [23999 47999 71999 95999])))
    (is (same-samples? once (rendered {:bars 1 :block 333})))))

(deftest plugins-come-and-go-without-a-click
  (probe-synth :p {:level 0.8})
  (probe-fx :half {:gain 0.5})
  (probe-fx :late {:gain 0.25 :latency 700})
  (probe-synth :other)
  (settled)
  (let [from (now)]
    (doseq [[change level] [[#(track :t :p :half) 0.4]
                            [#(track :t :p :half :late) 0.1]
                            [#(track :t :p :late :half) 0.1]
                            [#(fixture :half "probe" "ProbeBypass") 0.2]
                            [#(unload :late) 0.8]
                            [#(ctl :t :mute true) 0.0]
                            [undo 0.8]
                            [#(unload :p) 0.0]]]
      (change)
      (is (= level (first (settled)))))
    (is (< (largest-jump (samples 0 from (now))) 0.01))))

(deftest a-stereo-signal-stays-stereo-through-a-mono-effect
  (.input *rig* 0.4 0.1)
  (plugin :eq "ZamEQ2")
  (track :in :input :eq)
  (is (= [0.4 0.1] (settled)))
  (ctl :eq :master-gain half)
  (is (= [0.2 0.05] (settled))))

(deftest the-limiter-is-transparent-below-full-scale
  (track :in :input)
  (.input *rig* 1.0 -0.999)
  (is (= [1.0 -0.999] (settled)))
  (.input *rig* 4.0 1.0)
  (is (= [1.0 0.25] (settled)))
  (is (<= (apply max (samples 0 0 (now))) 1))
  (.input *rig* 0.3 0.0)
  (run-for 96000)
  (is (= (float 0.3) (first (samples 0 (dec (now)) (now)))))
  (limiter false)
  (.input *rig* 4.0 1.0)
  (is (= [4.0 1.0] (settled))))

(deftest latency-is-compensated-across-tracks-sends-and-its-own-changes
  (probe-synth :a)
  (probe-synth :b)
  (probe-fx :late {:latency 300})
  (probe-fx :later {:latency 1000})
  (track :a :a :late)
  (track :room :later)
  (send-to :a :room)
  (eventually "the latency" #(= 1300 (:latency (status))))
  (hold)
  (play {:a (notes :a "~ 1 ~ ~") :b (notes :b "~ 10 ~ ~") :fx (automate :later :level "0 0.5 0 0")})
  (is (= [[25300 12] [49300 0]] (pitches 1)))
  (is (= [[25300 50] [49300 0]] (levels 1)) "automation is held back with the sound")
  (is (= [[24000 12] [48000 0]] (edges pitch-sum (second (rendered {:bars 1})))))
  (release)
  (ctl :late :latency 2000)
  (eventually "the new latency" #(= 3000 (:latency (status))))
  (hold)
  (let [bar (+ 2 (long (:bar (status))))]
    (run-to-bar (inc bar))
    (is (= [[27000 12] [51000 0]] (edges pitch-sum (samples 1 (frame-of bar) (frame-of (inc bar))))))))

(deftest a-sidechain-is-lined-up-and-unused-buses-are-off
  (probe-synth :a)
  (probe-synth :key {:latency 500})
  (fixture :side "buses" "Side")
  (track :a :a :side)
  (track :key :key {:mute true})
  (is (= [true false] (map :active? (:inputs (plugin-info :side)))))
  (sidechain :side :key)
  (is (= [true true] (map :active? (:inputs (plugin-info :side)))))
  (play {:a (automate :a :level "0 0.5") :key (automate :key :level "0 0.4")})
  (is (= [[48000 30]] (edges percent (first (rendered {:bars 1})))))
  (is (thrown-with-msg? Exception #"feedback loop" (sidechain :side :a)))
  (is (thrown-with-msg? Exception #"not supported by :a" (sidechain :a :key)))
  (is (thrown-with-msg? Exception #"no input \"Aux\".*Sidechain" (sidechain :side :key {:bus "Aux"})))
  (sidechain :side nil)
  (is (= [true false] (map :active? (:inputs (plugin-info :side))))))

(deftest zamcomp-ducks-under-another-track
  (plugin :pad "Twiddle Synth")
  (plugin :kick "Twiddle Synth" {:params {:volume 12}})
  (plugin :comp "ZamComp" {:params {:sidechain true :threshold -40 :ratio 10}})
  (track :pad :pad :comp)
  (track :kick :kick {:mute true})
  (play {:pad (notes :pad "c4") :kick (notes :kick "c2*8")})
  (let [alone (:rms (render {:bars 1}))]
    (sidechain :comp :kick)
    (is (< 0 (:rms (render {:bars 1})) (/ alone 3)))))

(deftest each-output-of-an-instrument-has-its-own-track
  (fixture :kit "buses" "Multi")
  (track :main :kit {:mute true})
  (track :snare [:kit "Snare"])
  (track :click [:kit 2] {:pan 1})
  (play :a (notes :kit "c4"))
  (is (= [(float 1/4) (float (+ 1/4 1/64 3/8))] (map #(aget ^floats % 100) (rendered {:bars 1/8}))))
  (is (= [true true true false] (map :active? (:outputs (plugin-info :kit)))))
  (is (thrown-with-msg? Exception #"no output 9.*Snare" (track :x [:kit 9]))))

(deftest bypass-is-the-plugins-own-or-a-crossfade-that-keeps-the-latency
  (probe-synth :p {:level 0.8})
  (probe-fx :fx {:gain 0.5 :latency 200})
  (fixture :own "probe" "ProbeBypass" {:gain 0.5})
  (track :t :p :fx :own)
  (is (= 0.2 (first (settled))))
  (bypass :own true)
  (is (= 1.0 (:normalized (param :own :bypass))))
  (is (= 0.4 (first (settled))))
  (hold)
  (let [from (now)]
    (bypass :fx true)
    (run-for 1000)
    (is (= 65 (count (edges identity (samples 0 from (now)))))))
  (is (= 0.8 (first (settled))))
  (play :a (notes :p "~ 64"))
  (is (= [[48000 64]] (edges pitch-sum (second (rendered {:bars 1})))))
  (bypass :fx false)
  (is (= 0.4 (first (settled)))))

(deftest sixty-four-bits-are-used-when-asked-for
  (probe-synth :p {:level 0.25})
  (fixture :fx "buses" "Precise")
  (track :t :p :fx)
  (is (= 0.0 (first (settled))))
  (plugin :fx (bundle "buses") {:class "Precise" :precision 64})
  (is (= 0.25 (first (settled))))
  (is (= 64 (:precision (plugin-info :fx)))))

(deftest a-new-rate-or-block-size-keeps-the-set-playing
  (probe-synth :p {:level 0.5})
  (play :a (notes :p "10 20"))
  (run-to-bar 1/4)
  (.reformat *rig* 48000 4096)
  (is (= [[0 10] [48000 20]] (pitches 1)))
  (.reformat *rig* 44100 64)
  (release)
  (eventually "the new rate" #(= 44100 (:sample-rate (status))))
  (eventually "the next bars" #(< 3 (:bar (status))))
  (hold)
  (let [from (now)]
    (run-for 200000)
    (is (= [44100] (distinct (map #(- (first %2) (first %1))
                                  (rest (edges pitch-sum (samples 1 from (now))))
                                  (nnext (edges pitch-sum (samples 1 from (now)))))))))
  (is (= 0.5 (first (settled)))))

(deftest recording-writes-the-master-and-stems-lined-up
  (probe-synth :a)
  (probe-synth :b {:latency 400})
  (let [file (scratch "take.wav")
        [_ a b :as files] (record file {:bars 1 :stems? true})]
    (is (thrown-with-msg? Exception #"recording is running" (record file)))
    (play {:a (notes :a "~ 1") :b (notes :b "~ 10")})
    (await-notice #"recording is complete")
    (is (= [96000 0] ((juxt :frames :dropped) (stop-recording))))
    (is (re-find #"take-a\.wav$" a))
    (is (= [[[48000 11]] [[48000 1]] [[48000 10]]] (map #(edges pitch-sum (second (audio %))) files))))
  (let [file (scratch "open.wav")]
    (hold)
    (record file)
    (run-for 5000)
    (is (= 4600 (:frames (stop-recording)) (count (first (audio file)))))))

(deftest a-thousand-loads-leave-the-sound-unbroken
  (probe-synth :p {:level 0.5})
  (settled)
  (let [from (now), path (bundle "probe")]
    (dotimes [_ 1000]
      (plugin :x path {:class "ProbeFx"})
      (unload :x))
    (is (= [[0 50]] (edges percent (samples 0 from (now)))))))
