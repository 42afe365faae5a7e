(ns twiddle.isolation-test
  "Plugins in processes of their own, as a user meets them. test/native/failing.cpp lists the ways in which they fail."
  (:require [clojure.java.io :as io]
            [clojure.test :refer [deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.session Session)))

(use-fixtures :each with-rig)

(defn failing [key class params]
  (plugin key (bundle "failing") {:class class :isolated? true :params params}))

(defn command [key text]
  (-> (Session/shared) .plugins (.slot (name key)) .plugin .conversions (.parse 0 text)))

(defn process [key] (.get (java.lang.ProcessHandle/of (:process-id (plugin-info key)))))

(defn await-comebacks [n] (eventually "it is back" #(= n (count (notices #"is back")))))

(defn kill [key]
  (let [before (count (notices #"was killed"))]
    (.destroyForcibly (process key))
    (eventually "the notice" #(< before (count (notices #"was killed"))))))

(deftest it-comes-back-with-its-values-and-rejoins-its-patterns
  (failing :bad "FailingSynth" {:level 0.125})
  (probe-synth :good {:level 0.25})
  (play :held (notes :bad "32*4"))
  (ctl :bad :level 0.5)
  (doseq [[n [fault told]] (map-indexed vector {"crash" #":bad \(FailingSynth\) crashed \(segmentation fault\)\. It is being started again"
                                                "exit" #":bad .* ended its process, with status 3"})]
    (hold) ; or the fault could come before the answer, and the command would be given again
    (command :bad fault)
    (release)
    (await-notice told)
    (await-comebacks (inc n)))
  (run-for 96000)
  (is (= [0.75 0.25] (settled)))
  (hush)
  (is (= [0.75 0.0] (settled)) "no note is stuck"))

(deftest the-other-track-loses-no-sample-and-an-effect-passes-its-input
  (probe-synth :good {:level 0.25})
  (failing :fx "Failing" {:level 0.5})
  (track :a :good :fx)
  (is (= [0.75 0.0] (settled)))
  (let [from (now)]
    (kill :fx)
    (await-comebacks 1)
    (settled)
    (is (= [75 25 75] (map second (edges percent (samples 0 from (now))))))))

(deftest what-is-set-while-it-is-away-is-kept
  (failing :bad "FailingSynth" nil)
  (ctl :bad :level 0.25)
  (kill :bad)
  (ctl :bad :level 0.5)
  (let [file (save-set (scratch "set.edn"))]
    (await-comebacks 1)
    (is (= [0.5 0.0] (settled)))
    (unload :bad)
    (load-set (str file))
    (is (:isolated? (plugin-info :bad)))
    (is (= [0.5 0.0] (settled)))))

(deftest an-automated-value-is-kept-until-its-next-step
  (failing :bad "FailingSynth" nil)
  (play :step (automate :bad :level (slow 1000 "0.25 0.5")))
  (run-for 24000)
  (release)
  (kill :bad)
  (await-comebacks 1)
  (is (= [0.25 0.0] (settled))))

(deftest a-state-that-the-plugin-chose-by-itself-comes-back
  (plugin :v (bundle "vintage") {:class "Vintage" :isolated? true})
  (load-preset :v (last (programs :v)))
  (let [chosen (snapshot :v)]
    (kill :v)
    (await-comebacks 1)
    (is (= chosen (snapshot :v)))
    (is (not= chosen (do (undo) (snapshot :v))))))

(deftest notes-that-it-sent-on-are-ended
  (failing :arp "FailingMidi" nil)
  (probe-synth :good)
  (track :a :arp :good)
  (send-midi :arp [0x90 20 100])
  (is (= [0.0 0.25] (settled)))
  (kill :arp)
  (await-comebacks 1)
  (is (= [0.0 0.0] (settled))))

(deftest after-three-crashes-it-stays-off-until-its-form-is-evaluated
  (failing :bad "FailingSynth" {:level 0.5})
  (probe-synth :good {:level 0.25})
  (ctl :bad :fatal true)
  (await-notice #":bad .* stays off until its plugin form is evaluated again")
  (eventually "it is off" #(= [:bad] (:off (status))))
  (is (= 3 (count (notices #"crashed"))))
  (is (= [0.25 0.0] (settled)))
  (is (thrown-with-msg? Exception #"FailingSynth is off, because it crashed" (programs :bad)))
  (is (:isolated? (plugin-info :bad)))
  (is (= #{:bad :good} (set (keys (snapshot)))))
  (is (.exists (io/file (str (save-set (scratch "set.edn"))))))
  (plugin :bad (bundle "failing") {:class "FailingSynth" :params {:fatal false}})
  (eventually "it sounds" #(= [0.75 0.0] (settled)))
  (is (= 3 (count (notices #"crashed"))) "the new value went in first")
  (is (:isolated? (plugin-info :bad)))
  (is (empty? (:off (status)))))

(deftest it-moves-between-processes-with-its-values-and-undo-moves-it-back
  (probe-synth :p {:level 0.25})
  (plugin :p (bundle "probe") {:class "Probe" :isolated? true})
  (let [child (process :p)]
    (is (= [0.25 0.0] (settled)))
    (undo)
    (is (not (:isolated? (plugin-info :p))))
    (is (not (.isAlive child)))
    (is (= [0.25 0.0] (settled)))))

(deftest a-mono-effect-on-a-stereo-track-takes-one-process
  (probe-synth :p {:level 0.25})
  (plugin :eq "ZamEQ2" {:isolated? true})
  (track :a :p :eq)
  (let [before (settled)]
    (kill :eq)
    (await-comebacks 1)
    (is (= before (settled)))
    (is (= 1 (count (notices #"was killed"))))))

(deftest a-render-is-the-same-sample-for-sample
  (let [input (:out (render {:chain [{:plugin "Twiddle Synth" :notes "c2 [g2 c3]*3"}] :bars 1 :out (scratch "in.wav")}))
        job (fn [isolated block]
              {:input input :block block :tail 0.1 :bpm [[0 100] [1 140]]
               :chain (for [link [{:plugin "Twiddle Synth" :notes "[60,64.5] 55*5" :automate {:cutoff (between 200 4000 sine)}}
                                  {:plugin "ZamComp" :sidechain input :params {:sidechain true :threshold -30}}
                                  {:plugin "ZaMaximX2" :automate {:threshold "-20 -6"}}]]
                        (assoc link :isolated? isolated))})]
    (doseq [block [37 512]]
      (let [direct (rendered (job false block))]
        (is (< 0.01 (reduce max (first direct))))
        (is (same-samples? direct (rendered (job true block))))))))

(deftest a-crash-in-a-render-is-an-error-that-names-it-and-leaves-no-file
  (let [out (io/file (scratch "out.wav"))]
    (is (thrown-with-msg? Exception #"The render failed, because :bad \(FailingSynth\) crashed"
                          (render {:chain [{:key :bad :plugin (bundle "failing") :class "FailingSynth" :isolated? true
                                            :automate {:fatal "0 1"}}]
                                   :bars 1 :out (str out)})))
    (is (empty? (.list (.getParentFile out))))))

(deftest a-jvm-processor-cannot-be-isolated
  (is (thrown-with-msg? Exception #"JVM processor, which cannot be isolated"
                        (plugin :p "twiddle.processor.jvm.Echo" {:isolated? true}))))
