(ns twiddle.live.midi-test
  (:require [clojure.test :refer [deftest is use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.session Session)))

(use-fixtures :each with-rig)

(deftest input-keeps-its-frame-offsets-and-its-channel
  (probe-synth :p)
  (route-midi :midi-in :p {:channel 2})
  (hold)
  (let [from (now)]
    (receive-midi (+ from 1001) [0x91 10 100])
    (receive-midi (+ from 1002) [0x90 20 100])
    (receive-midi (+ from 1500) [0xB1 1 127])
    (receive-midi (+ from 2003) [0x91 10 0])
    (receive-midi (+ from 2500) [0x91 30 1])
    (run-for 3000)
    (is (= [[1001 10] [2003 0] [2500 30]] (edges pitch-sum (samples 1 from (now)))))
    (is (= [[1500 100]] (edges percent (samples 0 from (now))))))
  (release)
  (unroute-midi :midi-in :p)
  (is (= 0.0 (second (settled))) "a held note ends with its route"))

(deftest patterns-reach-parameters-through-the-plugins-midi-mapping
  (probe-synth :p)
  (hold)
  (play {:a (cc :p 1 "127 ~ ~ ~") :b (bend :p "~ 0 ~ ~") :c (aftertouch :p "~ ~ 0 ~")})
  (is (= [[0 100] [24000 50] [48000 0]] (levels 1)))
  (is (thrown-with-msg? Exception #"CC 7 is not supported by :p" (play :d (cc :p 7 "1")))))

(deftest learn-binds-the-next-controller-and-capture-loops-its-moves
  (probe-synth :p)
  (play :a (notes :p "~"))
  (learn :p :level)
  (run-to-bar 1/8)
  (receive-midi (now) [0xB2 74 0])
  (run-for 128)
  (await-notice #"CC 74 on channel 3 now moves :p :level")
  (is (= [{:channel 3 :cc 74 :target [:p :level]}] (:bindings (current-set))))
  (receive-midi (+ 7 (frame-of 5/4)) [0xB2 74 127])
  (receive-midi (frame-of 3/2) [0xB2 75 64])
  (receive-midi (frame-of 7/4) [0xB2 74 0])
  (is (= [[120007 100] [168000 0]] (levels 2)))
  (unlearn :p :level)
  (play :loop (capture :p :level 1))
  (is (= [[216000 100] [264000 0]] (drop 2 (levels 3))))
  (is (thrown-with-msg? Exception #"has not been moved" (capture :p :gain 1))))

(deftest a-plugins-own-edits-are-heard-and-captured
  (fixture :p "puppet" "Puppet")
  (let [heard (promise)
        conversions (.conversions (.plugin (.slot (.plugins (Session/shared)) "p")))]
    (on-edit :p #(deliver heard %))
    (.parse conversions 0 "edit 0.75")
    (is (= [:level 0.75] ((juxt :key :normalized) (deref heard 60000 nil))))
    (is (= #{(norm 0.75)} (set (map :value (events (capture :p :level 1) 0 1)))))))

(deftest notes-sysex-and-clock-go-out
  (hold)
  (play :a (channel 3 (velocity 1 (notes :midi-out "c4 ~"))))
  (midi-clock true)
  (run-to-bar 1)
  (let [{ticks true, others false} (group-by #(= [0xF8] (second %)) (sent-midi))]
    (is (= (range 0 96000 1000) (map first ticks)))
    (is (= #{[0 [0xFA]] [0 [0x92 60 127]] [48000 [0x82 60 0]]} (set others))))
  (stop :a)
  (midi-clock false)
  (send-midi :midi-out [0xF0 1 2 3 0xF7])
  (run-for 100)
  (midi-clock true)
  (run-to-bar 9/8)
  (is (= [[96000 [0xF0 1 2 3 0xF7]] [96000 [0xFC]] [102000 [0xF2 17 0]] [102000 [0xFB]] [102000 [0xF8]]]
         (take 5 (drop-while #(< (first %) 96000) (sent-midi)))))
  (is (thrown-with-msg? Exception #"3 bytes" (send-midi :midi-out [0x90 60]))))

(deftest sysex-comes-in-whole-up-to-its-limit
  (route-midi :midi-in :midi-out)
  (hold)
  (let [message #(vec (concat [0xF0] (repeat (- % 2) 5) [0xF7]))]
    (receive-midi (+ (now) 10) (message 8193))
    (receive-midi (+ (now) 200) (message 8192))
    (run-for 500)
    (is (= [(message 8192)] (map second (sent-midi))))))

(deftest one-plugins-notes-play-another
  (fixture :up "transpose" "Transpose")
  (probe-synth :p)
  (probe-synth :q)
  (track :t :up :p)
  (route-midi :up :q)
  (play :a (notes :up "~ 10 ~"))
  (is (= [[32000 44] [64000 0]] (edges pitch-sum (second (rendered {:bars 1})))))
  (is (thrown-with-msg? Exception #"MIDI output is not supported by :p" (route-midi :p :q))))

(deftest note-expression-and-keyswitches-play-from-patterns
  (fixture :x "expressive" "Expressive")
  (is (= [:legato :pizzicato] (map :key (keyswitches :x))))
  (is (= #{:tuning :brightness :force} (set (map :key (expressions :x)))))
  (is (= (norm 0.75) (expression-value :x :brightness (expression-text :x :brightness 0.75))))
  (play :a (notes :x (stack "~ pizzicato" (express :brightness "0.25 0.5" "c4 d4"))))
  (let [[left right] (rendered {:bars 1})]
    (is (= [[0 25] [48000 50]] (edges percent left)))
    (is (= [[48000 25]] (edges pitch-sum right))))
  (play :a (notes :x (express :tuning (between 0 120 saw) "c4")))
  (is (= [50 75] (map #(percent (aget ^floats (first (rendered {:bars 1})) %)) [0 48000])))
  (is (thrown-with-msg? Exception #"nor a keyswitch.*legato" (play :a (notes :x "legatto"))))
  (is (thrown-with-msg? Exception #"no note expression :dark" (play :a (notes :x (express :dark 1 "c4"))))))

(deftest mpe-input-reaches-the-right-expression
  (fixture :x "expressive" "Expressive")
  (route-midi :midi-in :x)
  (mpe :x true)
  (send-midi :x [0x91 60 100])
  (send-midi :x [0xB1 74 127])
  (is (= 1.0 (first (settled)))))

(deftest a-midi-2-controller-keeps-its-resolution
  (fixture :x "midi2" "Midi2")
  (send-midi :x {:registered? true :channel 3 :bank 3 :index 5 :value 0.123456789})
  (eventually "a value" #(< 0.1 (:normalized (param :x :fine)) 0.2))
  (is (= 0.123456789 (:normalized (param :x :fine)))))

(deftest what-a-plugin-lacks-is-not-supported
  (plugin :eq "ZamEQ2")
  (probe-synth :p)
  (is (thrown-with-msg? Exception #"not supported by :p" (units :p)))
  (doseq [ask [expressions keyswitches #(mpe % true) #(send-midi % {:index 1 :value 0}) #(expression-text % :tuning 0)]]
    (is (thrown-with-msg? Exception #"not supported by :eq" (ask :eq))))
  (is (thrown-with-msg? Exception #"takes no notes" (play :a (notes :eq "c4")))))

(deftest closing-ends-the-notes-and-the-clock-that-went-out
  (play :a (notes :midi-out (slow 1000 "c4")))
  (midi-clock true)
  (run-to-bar 1/2)
  (release)
  (Session/closeShared)
  (is (= #{[0x80 60 0] [0xFC]} (set (map #(vec (.bytes %)) (take-last 2 (remove #(= [0xF8] (.bytes %)) (.midiOut *rig*))))))))

(deftest capture-forgets-moves-past-its-limit
  (probe-synth :p)
  (learn :p :level {:cc 74})
  (learn :p :gain {:cc 75})
  (hold)
  (let [move (fn [controller times]
               (dotimes [_ times] (receive-midi (now) [0xB0 controller 64]))
               (run-for 128)
               (capture :p :level 1))]
    (move 74 1)
    (dotimes [_ 49] (move 75 2000))
    (is (some? (move 75 1999)))
    (is (thrown-with-msg? Exception #"has not been moved" (move 75 1)))))
