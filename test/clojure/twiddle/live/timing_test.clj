(ns twiddle.live.timing-test
  (:require [clojure.test :refer [deftest is]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.session Rig Session)))

(defn- probe-job [link job]
  (assoc job :chain [(merge {:plugin (bundle "probe") :class "Probe"} link)]))

(deftest notes-and-steps-land-on-the-nearest-sample-at-any-tempo-and-block-size
  (doseq [[tempo rate block] [[120 48000 512] [133 44100 1] [971/10 96000 4096] [1999 22050 37]]
          :let [bar (/ (* 240 rate) tempo)
                nearest #(long (Math/floor (+ 1/2 (* % bar))))
                [left right] (rendered (probe-job {:notes "1 2 3 4 5 6 7" :automate {:level "[0.1 0.2 0.3]*3"}}
                                                  {:bars 1 :bpm tempo :sample-rate rate :block block}))]]
    (is (= (for [i (range 7)] [(nearest (/ i 7)) (inc i)]) (edges pitch-sum right)))
    (is (= (for [i (range 9)] (nearest (/ i 9))) (map first (edges percent left))))))

(deftest curves-move-on-the-timelines-grid-whatever-the-block-size
  (doseq [grid [1 100]
          :let [job (probe-job {:automate {:level saw}} {:bars 1/8 :curve-grid grid})
                [left :as once] (rendered job)]]
    (is (= (range grid 12000 grid) (map first (edges identity left))))
    (is (= (float 1/16) (aget ^floats left 6000)))
    (is (every? #(same-samples? once (rendered (assoc job :block %))) [7 8192]))))

(deftest plugins-see-tempo-ramps-and-time-signatures
  (let [[_ _ tempo position bar-start signature]
        (rendered {:chain [{:plugin (bundle "buses") :class "Clock"}] :bars 3 :bpm [[0 120] [2 240]] :time-signature [7 8]})
        at (fn [^floats channel frame] (double (aget channel frame)))
        ramp-end (Math/round (* 48000 (/ (* 7 60) 120.0) (Math/log 2)))]
    (is (= [120.0 240.0] [(at tempo 0) (at tempo ramp-end)]))
    (is (< 239.9 (at tempo (dec ramp-end)) 240))
    (is (< (Math/abs (- 7 (at position ramp-end))) 1e-4))
    (is (apply <= (seq position)))
    (is (= [3.5 7.0] (map second (edges identity bar-start))))
    (is (= [[0 708.0]] (edges identity signature)))))

(deftest zamdelay-in-sync-echoes-at-the-right-sample
  (doseq [[tempo gap] [[120 24000] [90 32000]]]
    (let [[left] (rendered {:chain [{:plugin (bundle "probe") :class "Probe" :automate {:level "0 1 0@958"}}
                                    {:plugin "ZamDelay" :params {:sync-bpm true :divisor 3 :dry-wet 1 :lpf 20000}}]
                            :bars 1 :bpm tempo})
          onset (long (/ (* 4 gap) 960))]
      (is (= (+ onset gap) (some #(when (> (Math/abs (aget ^floats left %)) 0.05) %) (range 1000 (count left))))))))

(deftest live-output-equals-the-render-sample-for-sample
  (Session/closeShared)
  (try
    (.chooseDevice (Session/shared) "silent")
    (bpm 480)
    (plugin :synth "Twiddle Synth")
    (probe-fx :late {:latency 77})
    (track :lead :synth :late {:gain -3})
    (let [file (scratch "live.wav")]
      (record file {:bars 2})
      (play {:line (notes :synth (degrade "[c3 [eb3 g3] ~ bb3]*2"))
             :wah (automate :synth :cutoff (between 200 4000 (slow 2 sine)))
             :pan (automate :lead :pan "0 -0.5 1")})
      (eventually "the recording" #(nil? (:recording (status))))
      (let [live (audio file)]
        (is (< 0.01 (apply max (first live))))
        (is (same-samples? live (rendered {:bars 2})))))
    (finally (Session/closeShared))))

(defn- perform [round]
  (play {:line (notes :synth (fast (inc (mod round 3)) "c3 [eb3,g3] ~ bb3"))
         :wah (automate :synth :cutoff (between 200 4000 (slow (inc (mod round 2)) sine)))
         :pan (automate :lead :pan "0 1")}
        {:quant 1/4})
  (ctl :delay :feedback (/ (mod round 5) 10))
  (bpm (+ 400 round))
  (when (zero? (mod round 4))
    (track :lead :synth)
    (track :lead :synth :delay))
  (run-for 24000)
  (release))

(deftest the-audio-thread-allocates-nothing-while-patterns-play-and-change
  (Rig/warmUp)
  (call-with-rig
   48000 32
   (fn []
     (plugin :synth "Twiddle Synth")
     (plugin :delay "ZamDelay")
     (track :lead :synth :delay)
     (.takeAllocatedBytes *rig*)
     (run! perform (range 20))
     (is (< 0.01 (apply max (samples 0 (- (now) 48000) (now)))))
     (is (zero? (.takeAllocatedBytes *rig*))))))
