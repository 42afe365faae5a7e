(ns twiddle.live.keeping-test
  (:require [clojure.edn :as edn]
            [clojure.java.io :as io]
            [clojure.string :as str]
            [clojure.test :refer [deftest is use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer :all])
  (:import (twiddle.base TwiddleException)))

(use-fixtures :each with-rig)

(defn- read-set [file]
  (edn/read-string {:default tagged-literal} (slurp file)))

(deftest snapshots-apply-on-one-sample-or-not-at-all
  (probe-synth :a)
  (probe-synth :b)
  (let [quiet (snapshot)]
    (is (= {:level 0.0 :gain 1.0 :latency 0.0 :tail 0.0} (:a quiet)))
    (is (thrown-with-msg? Exception #"0 to 1" (apply-snapshot {:a {:level 0.1} :b {:level 9}})))
    (is (= quiet (snapshot)))
    (dotimes [_ 30]
      (apply-snapshot {:a {:level 0.1} :b {:level 0.2}})
      (apply-snapshot {:a {:level 0.2} :b {:level 0.1}}))
    (settled)
    (is (= [30] (map second (edges percent (samples 0 0 (now))))))
    (is (= {:a {:level [0.0 0.2]} :b {:level [0.0 0.1]}} (diff-snapshots quiet (snapshot))))))

(deftest randomize-is-seeded-and-keeps-within-limits
  (plugin :synth "Twiddle Synth")
  (let [before (snapshot :synth)
        vary #(randomize :synth {:seed % :limits {:synth {:cutoff [300 400]}}})]
    (is (= (vary 1) (vary 1)))
    (is (not= (vary 1) (vary 2)))
    (is (every? #(<= 300 (get-in (vary %) [:synth :cutoff]) 400) (range 10)))
    (is (= before (randomize before {:amount 0}) (snapshot :synth)))
    (apply-snapshot (vary 3))
    (is (not= before (snapshot :synth)))
    (is (every? (fn [[a b]] (< (abs (- a b)) 0.01)) (vals (:synth (diff-snapshots (vary 3) (snapshot :synth))))))))

(deftest morph-moves-over-bars-or-under-a-pattern
  (probe-synth :p)
  (let [a {:p {:level 0.2}}, b {:p {:level 0.6}}]
    (play :m (morph a b 2))
    (let [[left] (rendered {:bars 3})]
      (is (= [20 40 60] (map #(percent (aget ^floats left %)) [0 96000 250000]))))
    (play :m (morph a b "1 0.25"))
    (is (= [[0 60] [48000 30]] (edges percent (first (rendered {:bars 1})))))))

(deftest a-macro-is-set-automated-and-learned
  (probe-synth :a)
  (probe-synth :b)
  (macro :m [:a :level 0.4 0] [:b :level 0 0.8 2])
  (ctl :m 0.5)
  (is (= [0.2 0.2 0.5] (map :value [(param :a :level) (param :b :level) (param :m :value)])))
  (undo)
  (is (= [0.0 0.0] (settled)))
  (learn :m :value {:cc 9})
  (hold)
  (receive-midi (now) [0xB0 9 127])
  (is (= 0.8 (first (settled))))
  (play :sweep (automate :m :value "0 0.5"))
  (is (= [[0 40]] (edges percent (first (rendered {:bars 1})))))
  (is (thrown-with-msg? Exception #"cannot drive a macro" (macro :n [:m :value]))))

(deftest redefining-a-processor-crossfades-and-keeps-its-values
  (let [define #(binding [*ns* (the-ns 'twiddle.live.keeping-test)]
                  (eval (list 'defprocessor 'level '{:inputs [] :params [{:key :dc :map [:linear 0 1] :default 0}]}
                              '[block {:keys [dc]}] (list 'java.util.Arrays/fill '(.output block 0) (list 'float %)))))]
    (plugin :fx @(define 'dc) {:params {:dc 0.4}})
    (track :t :fx)
    (is (= 0.4 (first (settled))))
    (define '(* 2 dc))
    (is (= 0.8 (first (settled))))
    (is (< (largest-jump (samples 0 0 (now))) 0.01))
    (define '(throw (Exception. "oops")))
    (await-notice #":fx \(level\) is bypassed.*oops")))

(defn- build-a-set []
  (bpm 133.5)
  (time-signature 7 8)
  (plugin :synth "Twiddle Synth" {:params {:resonance 60 :osc-a-wave "Square"}})
  (plugin :comp "ZamComp" {:params {:ratio 8}})
  (plugin :eq "ZamEQ2")
  (track :lead :synth {:gain -3 :pan 0.5})
  (track :room :eq :comp)
  (send-to :lead :room -6)
  (sidechain :comp :lead)
  (bypass :eq true)
  (macro :open [:synth :cutoff 200 8000 2])
  (learn :open :value {:cc 74 :channel 2})
  (route-midi :midi-in :synth)
  (play {:line (notes :synth (every 2 rev "c3 [eb3 g3]? bb3"))
         :wah (automate :synth :cutoff (between "200 Hz" 4000 (slow 2 sine)))}))

(deftest a-saved-set-comes-back-the-same
  (let [file (scratch "set.edn"), empty-set (current-set)]
    (build-a-set)
    (let [value (current-set), sound (rendered {:bars 1})]
      (save-set file)
      (load-set empty-set)
      (is (= empty-set (current-set)))
      (load-set file)
      (is (= value (current-set)))
      (is (same-samples? sound (rendered {:bars 1})))
      (ctl :synth :resonance 0 :attack 500)
      (ctl :lead :mute true)
      (load-set file)
      (is (same-samples? sound (rendered {:bars 1})) "also onto the plugins that are loaded"))))

(deftest the-version-1-sample-opens-whole
  (load-set "test/resources/samples/set-v1.edn")
  (let [opened (current-set)]
    (is (< 0.01 (:rms (render {:bars 1}))))
    (is (= "Square" (:value (param :synth :osc-a-wave))))
    (load-set {:format :twiddle/set :version 1})
    (build-a-set)
    (is (= (current-set) opened))))

(deftest a-function-is-named-in-a-warning
  (probe-synth :p)
  (play {:kept (notes :p "c4") :mine (automate :p :level (signal (constantly 0.5)))})
  (let [file (save-set (scratch "set.edn"))]
    (is (= 1 (count (notices #"the pattern :mine"))))
    (is (= [:kept] (keys (:patterns (read-set file)))))))

(deftest a-missing-plugin-keeps-its-data-and-the-rest-plays
  (build-a-set)
  (let [file (save-set (scratch "set.edn"))
        again (scratch "again.edn")]
    (spit file (str/replace (slurp file) "ZamComp" "Gone"))
    (spit file (str/replace (slurp file) (get-in (read-set file) [:plugins :comp :class-id]) (str/join (repeat 32 "A"))))
    (load-set file)
    (is (seq (notices #":comp \(Gone\) is missing")))
    (is (< 0.01 (:rms (render {:bars 1}))))
    (is (thrown-with-msg? Exception #"missing" (ctl :comp :ratio 2)))
    (save-set again)
    ;; The synth's own bytes hold wherever its automation had got to.
    (is (= (update-in (read-set file) [:plugins :synth :state] dissoc :component)
           (-> (read-set again)
               (update-in [:plugins :synth :state] dissoc :component)
               (update-in [:plugins :comp] dissoc :missing?))))))

(deftest a-file-that-is-no-set-changes-nothing-and-runs-nothing
  (probe-synth :p {:level 0.5})
  (let [file (scratch "bad.edn"), before (current-set), head "{:format :twiddle/set :version 1 "
        many (fn [item] (str/join (for [i (range 1001)] (str ":k" i " " item))))]
    (doseq [[text message] [["" #"is empty"]
                            ["{:a 1}" #"not a set"]
                            [head #"not valid EDN"]
                            ["{:format :twiddle/set :version 4}" #"version 4.*Update"]
                            [(str head ":bpm #=(System/exit 1)}") #"not valid EDN"]
                            [(str head ":patterns {:a #twiddle/pattern (eval 1)}}") #"eval"]
                            [(str head ":tracks {:t {:chain [:x]}}}") #"no plugin :x"]
                            [(str head ":tracks {" (many "{}") "}}") #"limit of 1000 tracks"]
                            [(str head ":plugins {" (many "{:name \"x\"}") "}}") #"limit of 1000 plugins"]
                            [(str/join (repeat 100000 "[")) #"nested deeper"]]]
      (spit file text)
      (is (thrown-with-msg? TwiddleException message (load-set file))))
    (is (= before (current-set)))))

(deftest a-preset-can-be-undone
  (plugin :synth "Twiddle Synth" {:params {:cutoff 500}})
  (let [file (save-preset :synth (scratch "dark.vstpreset"))
        wrapped (save-preset :synth (scratch "dark.vmcw"))
        cutoff #(Math/round (double (:value (param % :cutoff))))]
    (ctl :synth :cutoff 9000)
    (load-preset :synth file)
    (is (= 500 (cutoff :synth)))
    (undo)
    (is (= 9000 (cutoff :synth)))
    (plugin :other "Twiddle Synth" {:preset file})
    (load-wrapper-state :third wrapped)
    (is (= [500 500] (map cutoff [:other :third])))))

(deftest a-preset-says-where-an-automated-parameter-rests
  (probe-synth :p {:level 0.25})
  (let [file (save-preset :p (scratch "low.vstpreset"))
        resting #(get-in (read-set (save-set (scratch "set.edn"))) [:plugins :p :state :values 0])]
    (ctl :p :level 0.125)
    (play :wobble (automate :p :level (between 0.5 1 (fast 16 sine))) {:quant 0})
    (eventually "the automation" #(<= 0.5 (:value (param :p :level))))
    (dotimes [_ 10]
      (load-preset :p file)
      (is (= 0.25 (resting)))
      (undo)
      (is (= 0.125 (resting))))))

(deftest a-track-lists-and-keeps-its-sends
  (probe-synth :p)
  (track :lead :p)
  (track :808)
  (send-to :lead :808 -12)
  (send-to :lead :master -6)
  (let [before (snapshot :lead), listed (params :lead)]
    (is (= [:gain :pan :mute :solo :send-808 :send-master] (map :key listed)))
    (is (= (peek listed) (param :lead :send-master) (param :lead "Send master") (param :lead "send-master")))
    (is (= {:title "Send master" :value -6.0} (select-keys (peek listed) [:id :title :value])))
    (ctl :lead :send-808 0)
    (is (= {:track/lead {:send-808 [-12.0 0.0]}} (diff-snapshots before (snapshot :lead))))
    (apply-snapshot before)
    (is (= before (snapshot :lead) (randomize before {:amount 0})))))

(defn- define-level [params]
  (binding [*ns* (the-ns 'twiddle.live.keeping-test)]
    @(eval (list 'defprocessor 'steady {:inputs [] :params params}
                 '[block {:keys [dc]}] '(java.util.Arrays/fill (.output block 0) (float dc))))))

(deftest a-redefinition-may-narrow-or-drop-parameters-that-were-set
  (let [dc {:key :dc :map [:linear 0 1] :default 0}]
    (plugin :fx (define-level [dc {:key :width :map [:linear 0 9] :default 0} {:key :old :map [:linear 0 1] :default 0}])
            {:params {:dc 0.4 :width 8 :old 1}})
    (define-level [dc {:key :width :map [:linear 0 2] :default 0}])
    (is (= 2.0 (:max (param :fx :width))))
    (load-set (current-set))
    (is (= 40 (percent (:value (param :fx :dc)))))))

(deftest undo-brings-back-what-a-controller-had-set
  (probe-synth :p {:level 0.25})
  (learn :p :level {:cc 9})
  (learn :track/p :pan {:cc 10})
  (hold)
  (receive-midi (now) [0xB0 9 127])
  (receive-midi (now) [0xB0 10 0])
  (settled)
  (unload :p)
  (undo)
  (is (= [1.0 -1.0] (map :value [(param :p :level) (param :track/p :pan)]))))

(deftest a-replaced-plugin-rests-where-it-stood-before-automation
  (probe-synth :p {:level 0.25})
  (play :a (automate :p :level (between 0.5 1 sine)))
  (plugin :p (bundle "probe") {:class "Probe" :precision 64})
  (is (= {:level 0.25} (get-in (read-set (save-set (scratch "set.edn"))) [:plugins :p :params]))))

(deftest a-wrong-value-in-a-set-changes-nothing-though-its-plugin-is-loaded
  (probe-synth :p {:level 0.25})
  (let [file (save-set (scratch "set.edn"))]
    (spit file (pr-str (assoc-in (read-set file) [:plugins :p :params :level] 7)))
    (bpm 90)
    (ctl :p :gain 0.5)
    (let [before [(current-set) (snapshot)]]
      (is (thrown-with-msg? TwiddleException #"0 to 1" (load-set file)))
      (is (= before [(current-set) (snapshot)])))))

(deftest a-track-whose-key-is-a-number-can-be-saved
  (probe-synth :p)
  (track :1 :p {:gain -3})
  (track :2)
  (send-to :1 :2 -6)
  (let [before (current-set)]
    (load-set (save-set (scratch "set.edn")))
    (is (= before (current-set)))))

(deftest a-bypassed-plugin-comes-back-without-being-heard
  (plugin :fx (define-level [{:key :dc :map [:linear 0 1] :default 0.5}]))
  (bypass :fx)
  (track :t :fx)
  (unload :fx)
  (settled)
  (let [from (now)]
    (undo)
    (settled)
    (is (= [] (take 3 (edges percent (samples 0 from (now))))))))

(deftest a-set-that-is-loaded-under-automation-keeps-its-resting-values
  (plugin :synth "Twiddle Synth")
  (play :a (automate :synth :cutoff sine))
  (let [file (save-set (scratch "set.edn")), again (scratch "again.edn")
        values #(get-in (read-set %) [:plugins :synth :state :values])]
    (is (= #{(values file)} (set (repeatedly 40 #(do (load-set file) (values (save-set again)))))))))

(deftest a-state-that-a-loaded-plugin-refuses-does-not-hold-up-the-rest-of-the-set
  (plugin :synth "Twiddle Synth")
  (probe-synth :p {:level 0.5})
  (let [file (save-set (scratch "set.edn"))]
    (spit file (pr-str (assoc-in (read-set file) [:plugins :synth :state :component] "DgAAAA==")))
    (ctl :p :level 0.1)
    (load-set file)
    (is (seq (notices #":synth .* keeps the state that it had")))
    (is (= 0.5 (first (settled))))))
