(ns twiddle.live.clap-test
  "CLAP plugins, by way of test/native/voices.cpp, which logs each of CLAP's rules that is broken."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [clojure.test :refer [deftest is use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import [twiddle.testing Fixtures]))

(use-fixtures :each
  (fn [test]
    (with-rig (fn []
                (test)
                (release)
                (load-set {:format :twiddle/set :version 3})
                (is (= [] (notices #"broken")))))))

(def voices (delay (str (Fixtures/clap "voices" (make-array String 0)))))

(defn load-voices
  ([key] (load-voices key "Voices" nil))
  ([key class options] (plugin key @voices (assoc options :class class))))

(defn value [key name] (:value (param key name)))

(deftest notes-land-on-their-samples
  (load-voices :v)
  (play :a (legato 0.5 (notes :v "60 [34,37]")))
  (is (= [[0 60] [24000 0] [48000 71] [72000 0]] (take 4 (pitches 1)))))

(deftest a-lock-gives-each-note-of-a-chord-its-own-value
  (doseq [isolated? [false true]]
    (load-voices :v "Voices" {:isolated? isolated?})
    (play :a (notes :v (stack (lock :level 0.5 "60 ~") (lock :level 0.125 "64") "~ 67")))
    (let [[left] (rendered {:bars 1})]
      (is (= [0.625 0.375] (map #(double (aget left %)) [1000 50000]))))
    (is (= 0.25 (value :v :level)) "the parameter itself stays")))

(deftest the-other-format-of-a-plugin-starts-from-its-own-defaults
  (plugin :c "ZamComp")
  (plugin :c "ZamComp" {:format :clap})
  (is (= [0.0 4.0] [(value :c :threshold) (value :c :ratio)])))

(deftest a-lock-on-any-other-parameter-moves-it
  (load-voices :v)
  (play :a (notes :v (lock :cutoff "'2 kHz'" "60")))
  (run-to-bar 0.5)
  (is (= 2000.0 (value :v :cutoff))))

(deftest tuning-reaches-each-note-from-a-pitch-an-expression-and-mpe
  (load-voices :v "Voices" {:params {:mode "Wild"}})
  (play :a (notes :v (stack "60.5" (express :tuning 2 "70.25"))))
  (is (= 132.75 (* 128 (aget (second (rendered {:bars 1})) 1000))))
  (hush)
  (route-midi :midi-in :v)
  (mpe :v true)
  (run-for 24000)
  (doseq [message [[0xE1 0 0x50] [0x91 40 100] [0x92 30 100]]] (receive-midi (now) message))
  (run-for 1024)
  (is (= 82 (pitch-sum (aget (samples 1 (- (now) 1) (now)) 0))) "a quarter of 48 semitones on one of the two"))

(deftest a-plugin-that-takes-only-midi-gets-that-and-its-own-is-passed-on
  (load-voices :m "MidiVoices" nil)
  (route-midi :m :midi-out)
  (play {:a (notes :m "60 62 ~ ~") :b (cc :m 7 50)})
  (is (= [0 50] (first (levels 0.6))))
  (is (= [[0 0x90 72] [24000 0x80 72] [24000 0x90 74] [48000 0x80 74]]
         (for [[frame [status pitch]] (take 4 (sent-midi))] [frame status pitch])))
  (release)
  (load-voices :v)
  (is (thrown-with-msg? Exception #"not supported by :v" (play :c (cc :v 7 50)))))

(deftest parameters-have-real-values-and-text
  (load-voices :v)
  (ctl :v :cutoff "1.5 kHz" :mode "Wild")
  (is (= [{:value 1500.0 :units "Hz" :min 20.0 :max 20020.0} "Wild"]
         [(select-keys (param :v :cutoff) [:value :units :min :max]) (value :v :mode)]))
  (is (= [:level :latency :mode :cutoff :grow :tempo :wakes] (map :key (params :v))))
  (is (thrown-with-msg? Exception #"read-only" (ctl :v :tempo 1))))

(deftest timers-descriptors-callbacks-and-the-transport-arrive
  (load-voices :v)
  (bpm 150)
  (play :a (notes :v "60"))
  (run-to-bar 0.1)
  (eventually "the plugin is woken" #(== 1 (value :v :wakes)))
  (save-set (scratch "set.edn"))
  (is (== 150 (value :v :tempo))))

(deftest restarts-bring-a-new-latency-and-new-parameters
  (load-voices :v "Voices" {:params {:latency 100}})
  (eventually "the first latency" #(= 100 (:latency (status))))
  (play :a (notes :v "60*16"))
  (ctl :v :latency 480)
  (eventually "the new latency" #(= 480 (:latency (status))))
  (ctl :v :grow true)
  (eventually "the new parameter" #(some (comp #{:extra} :key) (params :v)))
  (ctl :v :level 0.5)
  (eventually "it plays on" (fn [] (run-for 6000) (some #{(float 0.5)} (samples 0 (- (now) 6000) (now))))))

(deftest an-effect-takes-its-sidechain-and-either-precision
  (load-voices :v)
  (load-voices :other "Voices" {:params {:level 0.125}})
  (load-voices :fx "Adder" {:precision 64})
  (track :lead :v :fx)
  (track :side :other)
  (sidechain :fx :side)
  (play {:a (notes :v "32") :b (notes :other "16")})
  (is (= {:precision 64 :tail 4800} (select-keys (plugin-info :fx) [:precision :tail])))
  (is (= 0.5 (double (aget (first (rendered {:bars 1})) 1000)))))

(deftest presets-come-from-the-plugin-its-files-and-ours
  (let [bundle (io/file (scratch "voices.clap")), own (io/file (.getParent bundle) "presets/Warm.level")]
    (io/copy (io/file @voices) bundle)
    (io/make-parents own)
    (spit own "0.75")
    (doseq [isolated? [false true]]
      (plugin :v (str bundle) {:class "Voices" :preset "quiet" :isolated? isolated?})
      (is (= [["Quiet" "Loud" "Warm"] 0.125] [(programs :v) (value :v :level)]))
      (let [ours (scratch "a.twpreset")]
        (save-preset :v ours)
        (is (= [0.75 1.5 0.75 0.125]
               (for [preset ["Warm" "Loud" (str own) ours]] (do (load-preset :v preset) (value :v :level)))))))
    (is (seq (notices #"Voices says: that is  \[1mloud")))))

(deftest a-preset-that-does-not-fit-changes-nothing
  (load-voices :v)
  (load-voices :fx "Adder" nil)
  (plugin :synth "Twiddle Synth")
  (let [file #(doto (scratch %1) (spit %2)), ours (slurp (doto (scratch "a.twpreset") (->> (save-preset :v))))]
    (doseq [[key preset message] [[:v (file "a.level" "none") #"could not load the preset.*It says: no level"]
                                  [:v (doto (scratch "a.vstpreset") (->> (save-preset :synth))) #"for a VST3 plugin"]
                                  [:fx (file "a.twpreset" ours) #"for another plugin \(Voices"]
                                  [:synth (file "a.twpreset" ours) #"for another plugin \(Voices"]
                                  [:v (file "a.twpreset" (subs ours 0 60)) #"not valid EDN"]
                                  [:v (file "a.twpreset" (str/replace ours ":version 1" ":version 2")) #"Update"]
                                  [:v (file "a.twpreset" (str/replace ours #":component \"[^\"]*" ":component \"AAAA")) #"refused a state"]]]
      (is (thrown-with-msg? Exception message (load-preset key preset)))))
  (is (thrown-with-msg? Exception #"\.twpreset" (save-preset :v (scratch "a.vstpreset"))))
  (is (= 0.25 (value :v :level))))

(deftest the-samples-open-whole
  (let [text (str/replace (slurp "test/resources/samples/set-v3.edn") "/plugins/voices.clap" @voices)]
    (load-set (doto (scratch "set.edn") (spit text))))
  (let [{:keys [plugins osc-bindings track-ports]} (current-set)]
    (is (= {:v :clap :synth :vst3 :delay :jvm} (update-vals plugins :format)))
    (is (= [[{:osc "/1/fader3" :target [:v :cutoff]}] [:lead] "Hard"] [osc-bindings track-ports (value :v :mode)])))
  (is (= 0.5 (double (aget (first (rendered {:bars 1})) 1000))))
  (load-preset :v "test/resources/samples/preset-1.twpreset")
  (is (= [1.25 "Wild"] [(value :v :level) (value :v :mode)])))

(deftest a-set-finds-a-moved-plugin-in-its-own-format
  (plugin :fx "ZamComp" {:format :clap :params {:ratio 7}})
  (let [moved (assoc-in (current-set) [:plugins :fx :path] "/gone/ZamComp.clap")]
    (unload :fx)
    (load-set moved))
  (is (= ["/usr/lib/clap/ZamComp.clap" 7.0] [(:path (plugin-info :fx)) (value :fx :ratio)]))
  (is (thrown-with-msg? Exception #":vst3 or :clap" (plugin :fx "ZamComp" {:format :lv2}))))

(deftest a-sweep-varies-a-clap-plugin
  (is (= [0.5 1.5] (map :peak (sweep {:chain [{:key :v :plugin @voices :class "Voices" :notes "1"}] :bars 1
                                      :grid {[:v :level] [0.5 1.5]} :features [:peak] :workers 1})))))
