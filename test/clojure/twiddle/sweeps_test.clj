(ns twiddle.sweeps-test
  (:require [clojure.java.io :as io]
            [clojure.test :refer [deftest is]]
            [twiddle.core :refer :all]
            [twiddle.testing.rig :refer [eventually scratch]])
  (:import (twiddle.sweep Sweeping)))

(defprocessor sweep-level
  {:params [{:key :a :map [:linear 0 1] :default 0}
            {:key :b :map [:linear 0 1] :default 0}
            {:key :idle :map [:linear 0 1] :default 0}]
   :outputs [1]}
  [block {:keys [a b]}]
  (java.util.Arrays/fill (.output block 0) 0 (.frames block) (float (+ 1 (* 2 a) b))))

(def ^:private job
  {:chain [{:key :p :plugin sweep-level}] :seconds 0.01 :pre-roll 0 :progress? false :nice 0})

(defn- near? [a b]
  (< (abs (- a b)) 0.02))

(deftest a-long-result-is-a-vector-that-reads-its-file
  (let [rows (sweep (assoc job :grid {[:p :a] (steps 41) [:p :b] (steps 51)} :features {:first #(first (first (:samples %)))}))]
    (is (= (range 2091) (map :index rows)))
    (is (= {:index 2090 :p.a 1.0 :p.b 1.0 :first 4.0 :status "ok" :file nil} (peek rows) (nth rows 2090) (rows 2090)))
    (is (= [:index :p.a :p.b :first :status :file] (:twiddle/columns (meta rows))))
    (is (= rows (into [] rows) (pop (conj rows :more))))
    (is (= [1.0 :none] [(:first (first rows)) (nth rows 2091 :none)]))
    (is (= [1023 1024] (map :index (subvec rows 1023 1025))))))

(deftest sensitivity-finds-the-shares-of-a-known-sum
  (let [ranking (sensitivity job :peak)]
    (is (= [:p.a :p.b :p.idle] (map :axis ranking)))
    (is (every? true? (map near? [0.8 0.2 0] (map :share ranking))))))

(deftest a-pattern-may-hold-a-function
  (let [moving (assoc-in job [:chain 0 :automate] {:b (signal (fn [_] 0.5))})]
    (is (= [1.5 3.5] (map :peak (sweep (assoc moving :points [{[:p :a] 0} {[:p :a] 1}])))))
    (is (thrown-with-msg? Exception #"also in :automate" (sweep (assoc moving :grid {[:p :b] [0]}))))))

(defprocessor sweep-through
  {:params [{:key :idle :map [:linear 0 1] :default 0}] :inputs [1] :outputs [1]}
  [block _]
  (System/arraycopy (.input block 0) 0 (.output block 0) 0 (.frames block)))

(deftest an-input-that-changes-stops-the-sweep-until-it-is-put-back
  (let [[input dir] [(scratch "in.wav") (scratch "out")]
        write-input #(render {:chain [{:plugin sweep-level :params {:a %}}] :seconds 0.01 :out input})
        kept #(count (Sweeping/rowsSoFar (.toPath (io/file dir))))
        calls (atom 0)
        level (fn [sound]
                (when (= 3 (swap! calls inc))
                  (eventually "two rows" #(= 2 (kept)))
                  (write-input 1))
                (first (first (:samples sound))))
        job (assoc job :chain [{:key :p :plugin sweep-through}] :input input :dir dir :workers 1
                   :points (for [i (range 6)] {[:p :idle] (/ i 8.0)}) :features {:level level})]
    (write-input 0)
    (is (thrown-with-msg? Exception #"in.wav changed while it ran.* 2 of 6 rows are kept" (sweep job)))
    (is (= 2 (kept)))
    (is (thrown-with-msg? Exception #"different sweep" (sweep job)))
    (write-input 0)
    (is (= (repeat 6 1.0) (map :level (sweep job))))))

(deftest a-hinted-axis-is-named-after-its-parameter
  (let [rows (sweep (assoc job :grid {[:p (hint "s")] [0 1]}))]
    (is (= [:index :p.b :rms :peak :status :file] (:twiddle/columns (meta rows))))
    (is (= [1.0 2.0] (map :peak rows)))))

(deftest an-interrupt-ends-a-function-that-never-returns
  (let [inside (promise)
        endless (fn [_] (deliver inside (Thread/currentThread)) (loop [] (recur)))
        said (promise)
        caller (doto (Thread. #(try (sweep (assoc job :grid {[:p :a] [0]} :features [endless]))
                                    (catch Exception e (deliver said (ex-message e)))))
                 .start)
        ^Thread stuck (deref inside 120000 nil)]
    (.interrupt caller)
    (is (= "The sweep was stopped." (deref said 120000 nil)))
    (is (.join stuck (java.time.Duration/ofMinutes 2)))))
