(ns twiddle.live.vintage-test
  "Plugins that behave as Dexed does. test/native/vintage.cpp lists their habits."
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [clojure.test :refer [are deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.session Session)
           (twiddle.store Autosave)
           (twiddle.base Folders)))

(use-fixtures :each with-rig)

(defn vintage
  ([] (vintage "Vintage"))
  ([class] (fixture :v "vintage" class)))

(defn link [class more] (merge {:plugin (bundle "vintage") :class class} more))

(defn algorithm-of [peak] (Math/round (* 64.0 (double peak))))
(defn rendered-algorithm [] (algorithm-of (:peak (render {:bars 1}))))

(defn heard [channel frames]
  (run-for (+ 24000 frames))
  (let [end (now)]
    (release)
    (samples channel (- end frames) end)))

(defn heard-algorithm [] (algorithm-of (reduce max (heard 0 4800))))

(defn browse [number]
  (-> (Session/shared) .plugins (.slot "v") .plugin .conversions (.parse 0 (str "browse " number))))

(deftest what-is-heard-is-shown-saved-and-rendered-however-it-got-there
  (doseq [[way change algorithm] [["a program" #(load-preset :v "Brass") 14]
                                  ["a MIDI program change" #(send-midi :v [0xC0 2]) 24]
                                  ["SysEx" #(send-midi :v [0xF0 0x43 9 0xF7]) 9]
                                  ["the plugin's own browser" #(browse 1) 14]]]
    (testing way
      (load-set {:format :twiddle/set :version 2})
      (vintage)
      (ctl :v :algorithm 30 :mode "MONO")
      (play :note (notes :v "c4*8") {:quant 0})
      (change)
      (eventually "the change is heard" #(= algorithm (heard-algorithm)))
      (is (= algorithm (:value (param :v :algorithm)) (get-in (snapshot) [:v :algorithm]) (rendered-algorithm)))
      (let [set (save-set (scratch "set.edn"))
            preset (scratch "saved.vstpreset")]
        (save-preset :v preset)
        (is (= algorithm (algorithm-of (:peak (render {:chain [(link "Vintage" {:preset preset :notes "c4"})] :bars 1})))))
        (unload :v)
        (load-set set)
        (is (= [algorithm "MONO"] [(rendered-algorithm) (:value (param :v :mode))]))))))

(deftest a-change-that-nobody-asks-about-is-autosaved
  (vintage)
  (.autosave (Session/shared))
  (ctl :v :algorithm 30)
  (let [saved #(try (slurp (str (Autosave/latest (.resolve (Folders/state) "autosave")))) (catch Exception _ ""))]
    (eventually "the ctl is autosaved" #(re-find #":algorithm 30\b" (saved)))
    (send-midi :v [0xF0 0x43 9 0xF7])
    (eventually "the SysEx is autosaved" #(re-find #":algorithm 9\b" (saved)))
    (load-set (str (Autosave/latest (.resolve (Folders/state) "autosave"))))
    (is (= 9 (:value (param :v :algorithm))))))

(deftest a-program-loads-right-after-a-state-and-again-after-changes
  (vintage)
  (let [preset (scratch "bell.vstpreset")]
    (save-preset :v preset)
    (load-preset :v preset))
  (load-preset :v "Bass")
  (is (= 24 (:value (param :v :algorithm))))
  (ctl :v :algorithm 2)
  (load-preset :v "Bass")
  (is (= 24 (:value (param :v :algorithm)))))

(deftest a-program-replaces-values-that-were-set-before-it
  (vintage)
  (play :note (notes :v "c4"))
  (ctl :v :algorithm 9)
  (is (= 9 (:value (param :v :algorithm))))
  (load-preset :v "Bass")
  (is (= 24 (:value (param :v :algorithm)) (rendered-algorithm))))

(defn algorithms-of-two-bars []
  (map #(algorithm-of (reduce max %)) (partition 96000 (first (rendered {:bars 2})))))

(deftest a-render-follows-the-program-changes-of-its-patterns
  (vintage)
  (play {:note (notes :v "c4") :programs (program-change :v "<2 1>")} {:quant 0})
  (is (= [24 14] (algorithms-of-two-bars))))

(defn sample-here
  "A copy of a sample that names the fixture's bundle."
  [name]
  (doto (scratch name)
    (spit (str/replace (slurp (io/file "test/resources/samples" name)) "/plugins/vintage.vst3" (bundle "vintage")))))

(deftest files-with-stale-values-open-with-the-sound-of-their-bytes
  (load-set (sample-here "set-v1-stale.edn"))
  (is (= [14 "MONO"] [(rendered-algorithm) (:value (param :v :mode))]))
  (ctl :v :algorithm 1 :mode "POLY")
  (load-preset :v "test/resources/samples/preset-1-stale.vstpreset")
  (is (= [14 "MONO"] [(rendered-algorithm) (:value (param :v :mode))])))

(deftest a-version-1-set-keeps-the-meaning-of-its-numbers
  (let [old {:format :twiddle/set :version 1
             :plugins {:v {:name "Vintage" :path (bundle "vintage") :instrument? true
                           :class-id "56696E74616765000000000000000050" :params {:algorithm 1.0}}}
             :patterns {:note (notes :v "c4")}}]
    (load-set old)
    (is (= 32 (rendered-algorithm)))
    (testing "in macros"
      (load-set (assoc old :macros {:m [{:target [:v :algorithm] :min 0.0 :max 1.0}]}))
      (ctl :m 0)
      (is (= 1 (rendered-algorithm)))
      (ctl :m 1)
      (is (= 32 (rendered-algorithm))))
    (testing "while its plugin is missing"
      (load-set (update-in old [:plugins :v] assoc :path "/gone/vintage.vst3"))
      (load-set (save-set (scratch "missing.edn")))
      (vintage)
      (is (= 32 (rendered-algorithm))))
    (testing "in patterns, also once it is saved again"
      (load-set (assoc-in old [:patterns :moves] (automate :v :algorithm "<0 1>")))
      (load-set (save-set (scratch "again.edn")))
      (is (= [1 32] (algorithms-of-two-bars))))))

(deftest the-version-2-sample-opens-whole
  (load-set (sample-here "set-v2.edn"))
  (is (= [5 "MONO" 5] [(:value (param :v :algorithm)) (:value (param :v :mode)) (rendered-algorithm)]))
  (is (= #{:note :moves} (set (keys (:patterns (current-set)))))))

(deftest a-sweep-folder-keeps-the-meaning-of-its-version
  (let [job {:chain [(link "Vintage" {:key :v :notes "c4"})] :bars 1 :grid {[:v :algorithm] [1 0.5]} :features [:peak]
             :workers 1 :dir (scratch "runs")}
        algorithms #(map (comp algorithm-of :peak) %)
        manifest (io/file (:dir job) "manifest.edn")]
    (is (= [1 17] (algorithms (sweep job))))
    (spit manifest (str/replace (slurp manifest) ":version 2" ":version 1"))
    (io/delete-file (io/file (:dir job) "results.csv"))
    (let [rows (sweep job)]
      (is (= [32 17] (algorithms rows) (algorithms (map #(render (point-job job %)) rows)))))))

(deftest parameters-are-measured-by-setting-them
  (vintage)
  (is (= {:min 1.0 :max 32.0 :steps 31 :value 4} (select-keys (param :v :algorithm) [:min :max :steps :value])))
  (is (= ["POLY" "MONO"] (:labels (param :v :mode))))
  (is (= {:min 0.0 :max 100.0 :steps 0} (select-keys (param :v :fine) [:min :max :steps])))
  (are [value shown] (= shown (do (ctl :v :algorithm value) (:display (param :v :algorithm))))
    5 "5", "32" "32", 1 "1", 0.5 "17", 0 "1", (norm 1) "32")
  (ctl :v :mode 0.7)
  (is (= "POLY" (:value (param :v :mode))))
  (is (thrown-with-msg? Exception #"from 1 to 32" (ctl :v :algorithm 33)))
  (is (some #(str/starts-with? (.getName ^java.io.File %) "vintage-1-0")
            (file-seq (.toFile (.resolve (Folders/cache) "parameter-texts"))))))

(deftest text-that-rises-and-falls-sets-its-parameter
  (fixture :f "vintage" "Folded")
  (are [value shown] (= shown (do (ctl :f :ratio value) (:display (param :f :ratio))))
    "150" "150", "50 %" "50", "333" "333", 333 "333", 0.05 "200")
  (is (thrown-with-msg? Exception #"Ratio must be" (ctl :f :ratio "500"))))

(defn pitch-of [hertz] (/ (Math/round (* 10 (+ 69 (* 12 (/ (Math/log (/ hertz 440.0)) (Math/log 2)))))) 10.0))

(defn heard-pitch []
  (let [^floats sound (heard 0 24000)
        rises (filter #(and (neg? (aget sound (dec %))) (not (neg? (aget sound %)))) (range 1 (alength sound)))]
    (pitch-of (/ (* 48000.0 (dec (count rises))) (- (last rises) (first rises))))))

(defn rendered-pitch [job] (pitch-of (get-in (render (assoc job :features [:pitch])) [:features :pitch])))

(deftest a-pitch-between-semitones-is-played-by-whatever-the-plugin-has
  (are [class note pitch] (= pitch (rendered-pitch {:chain [(link class {:notes note})] :bars 1}))
    "Vintage" "60.5" 60.5, "Vintage" "60.3" 60.3, "VintageExpression" "60.3" 60.3, "VintageMpe" "59.8" 59.8)
  (vintage)
  (bpm 30)
  (play :note (notes :v "60.5") {:quant 0})
  (is (= 60.5 (heard-pitch)))
  (testing "on top of the player's own bend"
    (send-midi :v [0xE0 0x7F 0x5F])
    (is (= 62.0 (heard-pitch)))
    (send-midi :v [0xE0 0 0x40]))
  (hush)
  (send-midi :v [0x90 64 100])
  (is (= 64.0 (heard-pitch)))
  (is (empty? (notices #"round"))))

(defn level-at [^floats sound pitch]
  (let [step (/ (* 2 Math/PI 440 (Math/pow 2 (/ (- pitch 69) 12.0))) 48000)
        part (fn [f] (reduce + (map-indexed #(* %2 (f (* step %1))) sound)))]
    (/ (Math/hypot (part #(Math/sin %)) (part #(Math/cos %))) (alength sound) 1/2 4/64)))

(deftest under-mpe-each-note-of-a-chord-has-its-own-tuning
  (vintage "VintageMpe")
  (mpe :v true)
  (play :chord (notes :v "[60.5,64,66.7]"))
  (let [[sound] (rendered {:bars 1})]
    (is (= [1 1 1 0] (map #(Math/round (double (level-at sound %))) [60.5 64 66.7 61])))))

(deftest rounding-is-said-once
  (vintage "VintageFixed")
  (play :note (notes :v "60.4*8"))
  (await-notice #":v \(VintageFixed\) rounds")
  (play :note (notes :v "61.4*8"))
  (run-for 200000)
  (release)
  (is (= 1 (count (notices #"rounds"))))
  (is (re-find #"rounded to semitones" (first (:warnings (render {:chain [(link "Vintage" {:notes "[60.5,64]"})] :bars 1}))))))

(deftest a-render-at-another-rate-leaves-the-live-plugin-in-tune
  (vintage)
  (send-midi :v [0x90 60 100])
  (render {:chain [(link "Vintage" {:notes "c4"})] :bars 1 :sample-rate 96000})
  (is (= 60.0 (heard-pitch))))
