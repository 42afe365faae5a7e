(ns twiddle.live.follow-test
  "Following MIDI clock, on a device that the test controls. At 120 BPM a tick is 1,000 frames."
  (:require [clojure.test :refer [deftest is use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all]))

(use-fixtures :each with-rig)

(defn ticks
  "Sends ticks from a frame on, and gives the frame of the one after."
  ([from interval n] (ticks from interval n (constantly 0)))
  ([from interval n jitter]
   (dotimes [i n] (receive-midi (Math/round (double (+ from (* i interval) (jitter)))) [0xF8]))
   (+ from (* n interval))))

(defn sent-notes
  "[frame pitch] for each note-on from a frame on, counted from there."
  [from]
  (for [midi (.midiOut *rig*)
        :let [[status pitch] (.bytes midi)]
        :when (and (= 0x90 status) (>= (.frame midi) (- from 200)))]
    [(- (.frame midi) from) pitch]))

(defn near? [frames expected actual]
  (and (= (map second expected) (map second actual))
       (every? true? (map #(<= (abs (- (first %1) (first %2))) frames) expected actual))))

(defn stopped-under-clock
  "Follows a leader that has stopped, with a pattern waiting. Gives a frame a little ahead."
  [pattern]
  (follow :midi-clock)
  (hold)
  (receive-midi (now) [0xFC])
  (run-for 256)
  (play :a pattern)
  (+ (now) 1001))

(defn hanging-notes []
  (let [statuses (frequencies (map #(first (.bytes %)) (.midiOut *rig*)))]
    (- (statuses 0x90 0) (statuses 0x80 0))))

(deftest joining-and-leaving-moves-no-note-by-a-frame
  (probe-synth :p)
  (hold)
  (play {:fast (notes :midi-out "60*125") :held (notes :p "10/4")})
  (let [zero (frame-of 0)]
    (release)
    (dotimes [_ 12]
      (follow :midi-clock)
      (is (= :midi-clock (:following (status))))
      (follow nil))
    (is (nil? (:following (status))))
    (run-for 400000)
    (is (= zero (frame-of 0)))
    (let [played (sent-notes zero)]
      (is (= (for [i (range (count played))] [(* 768 i) 60]) played)))
    (is (= [[0 10]] (edges pitch-sum (samples 1 zero (now)))) "a long note sounds on")
    (is (zero? (:late-events (status))))))

(deftest start-stop-continue-and-song-position
  (let [start (stopped-under-clock (notes :midi-out "<[1 2 3 4] [5 6 7 8] [9 10 11 12]>"))
        _ (receive-midi (- start 300) [0xFA])
        stop (ticks start 1000 48)
        _ (receive-midi stop [0xFC])
        resume (+ stop 30007)
        _ (receive-midi (- resume 50) [0xFB])
        stop (ticks resume 1000 30)
        _ (receive-midi (- stop 500) [0xFC])
        _ (receive-midi (+ stop 100) [0xF2 36 0])
        located (+ stop 5003)
        _ (receive-midi (- located 50) [0xFB])
        stop (ticks located 1000 30)]
    (receive-midi stop [0xFC])
    (run-to (+ stop 50000))
    (is (near? 1 [[0 1] [24000 2] [(- resume start) 3] [(- resume start -24000) 4]
                  [(- located start) 10] [(- located start -24000) 11]]
               (sent-notes start))
        (pr-str (sent-notes start)))
    (is (zero? (hanging-notes)))
    (is (false? (:rolling? (status))))))

(deftest a-loop-plays-each-note-once-however-late-its-message-is
  (let [start (stopped-under-clock (notes :midi-out "<[1 2] [3 4]>"))]
    (receive-midi (- start 300) [0xFA])
    (dotimes [pass 10]
      (let [from (+ start (* pass 96000))
            late (* 4 pass)]
        (when (pos? pass) (receive-midi (+ from late) [0xF2 0 0]))
        (receive-midi (+ from late) [0xF8])
        (ticks (+ from 1000) 1000 95)))
    (run-to (+ start 950000))
    (is (near? 48 (for [i (range 20)] [(* i 48000) (inc (mod i 2))]) (sent-notes start)) (pr-str (sent-notes start)))))

(deftest jitter-is-smoothed-through-changes-of-tempo
  (let [start (stopped-under-clock (notes :midi-out "60*16"))
        random (java.util.Random. 1)
        jitter #(- (.nextInt random 97) 48)
        intervals [1000 857.0 1333.3 1290.0]
        starts (reductions #(ticks %1 %2 384 jitter) start intervals)
        expected (for [[from interval] (map vector starts intervals), i (range 64)]
                   [(- (+ from (* 6 i interval)) start) 60])]
    (receive-midi (- start 300) [0xFA])
    (run-to (- (last starts) 2000))
    (let [played (sent-notes start)
          errors (map #(abs (- (first %1) (first %2))) expected played)]
      (is (near? 96 expected played) (pr-str errors))
      (is (< (/ (reduce + errors) (count errors)) 16) "the ticks themselves are 24 frames off on average"))
    (is (< 92.9 (bpm) 93.1))))

(deftest a-leader-that-vanishes-leaves-its-tempo
  (let [start (stopped-under-clock (notes :midi-out "60*4"))
        _ (receive-midi (- start 300) [0xFA])
        gone (ticks start 800 100)]
    (run-to (- gone 1000))
    (is (= [150.0 true] ((juxt :bpm :leader?) (status))))
    (is (thrown-with-msg? Exception #"follows the tempo of the MIDI clock" (bpm 100)))
    (await-notice #"is following the MIDI clock")
    (run-to (+ gone 100000))
    (await-notice #"No MIDI clock is coming in. The set goes on at 150")
    (is (false? (:leader? (status))))
    (run-to (ticks (+ gone 120000) 800 100))
    (is (near? 1 (for [i (range 15)] [(* i 19200) 60]) (sent-notes start)) "it comes back in step")
    (release)
    (follow nil)
    (is (= 150.0 (double (:bpm (current-set)))))))

(deftest the-sets-latency-is-made-up-for-and-midi-out-waits-for-the-sound
  (probe-synth :p {:latency 480})
  (let [start (stopped-under-clock (stack (notes :p "10 20") (notes :midi-out "10 20")))]
    (is (= 480 (:latency (status))))
    (receive-midi (- start 300) [0xFA])
    (run-to (- (ticks start 1000 192) 100))
    (is (near? 1 [[480 10] [48000 20] [96000 10] [144000 20]] (sent-notes start)) "only a start cannot be foreseen")
    (is (= (sent-notes start) (edges pitch-sum (samples 1 start (now)))))))

(deftest clock-that-is-passed-on-follows-a-jump
  (midi-clock true)
  (let [start (stopped-under-clock (notes :midi-out "~"))
        jump (ticks start 1000 30)]
    (receive-midi (- start 300) [0xFA])
    (receive-midi (- jump 1) [0xF2 16 0])
    (run-to (ticks jump 1000 12))
    (is (= (concat [[0xFA]] (repeat 30 [0xF8]) [[0xFC] [0xF2 16 0] [0xFB]] (repeat 12 [0xF8]))
           (for [midi (.midiOut *rig*) :when (>= (.frame midi) start)] (vec (.bytes midi)))))))

(deftest tempo-is-twiddles-own-while-there-is-no-leader
  (follow :midi-clock)
  (bpm 90)
  (is (= 90.0 (double (bpm))))
  (time-signature 7 8)
  (bpm 140 {:over 1})
  (eventually "the ramp ends" #(== 140 (bpm)))
  (is (= [7 8] (:time-signature (status)))))

(deftest following-outlasts-a-change-of-rate
  (follow :midi-clock)
  (.reformat *rig* 44100 64)
  (eventually "the new rate" #(= 44100 (:sample-rate (status))))
  (hold)
  (run-to (- (ticks (now) 735 50) 100))
  (is (= [:midi-clock 150.0] ((juxt :following :bpm) (status)))))

(deftest mistakes-are-named
  (is (thrown-with-msg? Exception #":link, :midi-clock, :jack or nil" (follow :midi)))
  (is (thrown-with-msg? Exception #"not playing through JACK" (follow :jack)))
  (is (thrown-with-msg? Exception #"not playing through JACK" (track-ports :master true)))
  (is (thrown-with-msg? Exception #":offset" (follow :midi-clock {:offset 501})))
  (is (thrown-with-msg? Exception #"no transport" (transport :start)))
  (follow :midi-clock)
  (is (thrown-with-msg? Exception #"goes one way" (transport :start))))

(deftest a-tick-that-is-lost-or-repeated-leaves-no-lasting-error
  (let [from (stopped-under-clock (notes :midi-out "60 61 62 63"))]
    (receive-midi (dec from) [0xFA])
    (doseq [i (range 96) :when (not= i 10)]
      (receive-midi (+ from (* 1000 i)) [0xF8])
      (when (= i 58) (receive-midi (+ from 58256) [0xF8])))
    (run-to (+ from 90000))
    (is (near? 48 [[0 60] [24000 61] [48000 62] [72000 63]] (sent-notes from)) (pr-str (sent-notes from)))))
