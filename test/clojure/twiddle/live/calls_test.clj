(ns twiddle.live.calls-test
  "How a playing plugin is called, as test/native/observed.cpp sees it."
  (:require [clojure.test :refer [deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.session Session)))

(use-fixtures :each with-rig)

(defn listener [] (fixture :l "observed" "Listener"))

(defn ask [text]
  (-> (Session/shared) .plugins (.slot "l") .plugin .conversions (.parse 0 text) .getAsDouble long))

(deftest the-tail-is-not-polled
  (listener)
  (let [before (ask "tail-calls")]
    (Thread/sleep 600)
    (is (= before (ask "tail-calls")))))

(deftest a-block-of-no-frames-has-no-buses
  (listener)
  (render {:chain [{:plugin (bundle "observed") :class "Listener" :params {:level 1}}] :bars 1})
  (is (zero? (ask "bad-flushes"))))

(deftest controllers-that-repeat-on-one-frame-all-arrive-in-order
  (listener)
  (route-midi :midi-in :l)
  (hold)
  (let [at (+ (now) 1000)]
    (doseq [[cc value] [[99 1] [98 2] [6 4], [99 8] [98 16] [6 32], [64 0] [64 100]]]
      (receive-midi at [0xB0 cc value]))
    (run-for 2000)
    (is (= [7 56 100 0] (map #(Math/round (* 127.0 (double %))) (samples 0 at (+ at 4)))))))

(deftest no-note-is-lost-while-a-plugin-is-activated-again
  (listener)
  (route-midi :midi-in :l)
  (bpm 240)
  (let [before (ask "notes")]
    (play :many (notes :l (gate "<x!12 ~!988>" "c4*64")))
    (doseq [frame (range 0 480000 1000)]
      (receive-midi (+ (frame-of 1) frame) [0x90 70 100]))
    (eventually "it plays" #(< before (ask "notes")))
    (dotimes [_ 2]
      (track :aux [:l 1])
      (untrack :aux)
      (ask "reload")
      (Thread/sleep 100))
    (is (< (now) (frame-of 11)) "all of that fell among the notes")
    (eventually "the notes are over" #(< (frame-of 14) (now)))
    (is (= (+ (* 12 64) 480) (- (ask "notes") before)))))
