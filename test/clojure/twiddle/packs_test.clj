(ns twiddle.packs-test
  (:require [clojure.test :refer [deftest is]]
            [twiddle.core :refer [bytes->pack defprocessor denormalize pack pack->bytes]])
  (:import (twiddle.base TwiddleException)
           (twiddle.processor Block Layout Plugin Setup)
           (twiddle.processor.jvm ProcessorType ProcessorTypes)))

(set! *warn-on-reflection* true)

(defn- create ^Plugin [name]
  (.create ^ProcessorType (.orElseThrow (ProcessorTypes/find name))))

(defn- first-samples [^Plugin plugin]
  (let [processor (.activate plugin (Setup/of 48000 3 true))
        block (Block. (.layout plugin) 3)]
    (set! (.frames block) 3)
    (.process processor block)
    (vec (get-in (.outputs block) [0 0]))))

(deftest a-pack-is-data-that-reads-back
  (let [settings (pack :settings)]
    (is (= settings (pack (read-string (pr-str settings)))))
    (is (= "Soft" (denormalize settings :velocity-curve 1/3)))
    (is (= 12 (:pitch-bend-range (bytes->pack settings (pack->bytes settings {:pitch-bend-range 12})))))
    (is (thrown-with-msg? TwiddleException #"byte array" (bytes->pack settings [1 2])))
    (is (thrown-with-msg? TwiddleException #"finite" (denormalize settings :velocity-curve ##NaN)))))

(deftest a-processor-has-its-parameters-set-up-and-state
  (defprocessor counter
    "Counts upward."
    {:params [{:key :step :map [:steps 1 4] :default 2}]
     :inputs [] :outputs [1] :midi-in? true
     :setup (fn [_ _] (byte-array 1))
     :latency count, :tail :infinite
     :save identity
     :load (fn [^bytes total ^bytes saved] (aset total 0 (aget saved 0)))}
    [block {:keys [step]} ^bytes total]
    (dotimes [i (.frames block)]
      (aset (.output block 0) i (float (aset total 0 (byte (+ step (aget total 0))))))))
  (with-open [one (create counter), two (create "counter")]
    (is (.instrument (.info one)))
    (is (= [1 Layout/INFINITE_TAIL] [(.latency (.layout one)) (.tail (.layout one))]))
    (is (= [2.0 4.0 6.0] (first-samples one)))
    (.restore two (.save one))
    (is (= [8.0 10.0 12.0] (first-samples two)))))

(deftest mistakes-are-errors-when-it-is-defined
  (is (thrown-with-msg? TwiddleException #"Did you mean :gain"
                        (defprocessor typo {:params [{:key :gain}]} [_ {:keys [gian]}] gian)))
  (is (thrown-with-msg? TwiddleException #"Did you mean :latency" (defprocessor typo {:latancy 1} [_])))
  (is (thrown-with-msg? TwiddleException #"typo could not be set up.*Divide by zero"
                        (defprocessor typo {:setup (fn [_ frames] (/ frames 0))} [_])))
  (is (.isEmpty (ProcessorTypes/find "typo"))))
