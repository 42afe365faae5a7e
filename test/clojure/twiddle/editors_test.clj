(ns twiddle.editors-test
  (:require [clojure.java.io :as io]
            [clojure.string :as str]
            [clojure.test :refer [deftest is testing use-fixtures]]
            [twiddle.core :refer :all]
            [twiddle.lang.bridge :refer [session]])
  (:import (java.io File)
           (javax.imageio ImageIO)
           (twiddle.base TwiddleException)
           (twiddle.session Session)
           (twiddle.testing Fixtures)))

(set! *warn-on-reflection* true)

(use-fixtures :each (fn [run]
                      (Session/closeShared)
                      (.chooseDevice (session) "silent")
                      (try (run) (finally (Session/closeShared)))))

(defn- scratch [suffix]
  (str (doto (File/createTempFile "editors" suffix) .deleteOnExit)))

(defn- size-of [file]
  (let [image (ImageIO/read (io/file file))]
    [(.getWidth image) (.getHeight image)]))

(deftest a-hint-works-wherever-a-name-does
  (plugin :synth "Twiddle Synth")
  (let [picture (scratch ".png")
        rows (hints :synth picture {:scale 0.5})
        label (:hint (first (filter #(= :cutoff (:param %)) rows)))
        cutoff (hint label)
        saved (scratch ".edn")]
    (is (= [480 240] (size-of picture)))
    (is (= {:size [960 480] :controls rows} (map-editor :synth)))
    (is (= (set (map :key (params :synth))) (set (map :param rows))))
    (is (= cutoff (eval (read-string (pr-str cutoff))) (hint (str/upper-case label))))
    (ctl :synth cutoff 500)
    (is (= "500.0 Hz" (:display (param :synth :cutoff)) (:display (param :synth cutoff))))
    (macro :open [:synth cutoff 200 4000])
    (learn :synth cutoff {:cc 74})
    (play {:line (notes :synth "c3*4") :wah (fast 2 (automate :synth cutoff "300 3000"))})
    (testing "in a render of a chain, on another instance"
      (let [rms #(:rms (render {:chain [{:plugin "Twiddle Synth" :notes "c4" :params %}] :seconds 0.2}))]
        (is (= (rms {:cutoff 100}) (rms {cutoff 100})))
        (is (not= (rms {}) (rms {cutoff 100})))))
    (is (pos? (:rms (render {:seconds 0.2}))))
    (save-set saved)
    (is (str/includes? (slurp saved) "(automate :synth :cutoff"))
    (is (not (str/includes? (slurp saved) "hint")))
    (is (thrown-with-msg? TwiddleException #":synth has no hint \"zz\"" (ctl :synth (hint "zz") 1)))))

(deftest the-single-steps-need-no-desktop
  (plugin :synth "Twiddle Synth")
  (let [{:keys [x y]} (first (filter #(= 400 (:id %)) (grid-scan :synth {:grid 16})))
        [before after] [(scratch ".png") (scratch ".png")]]
    (is (= {:param :cutoff :gesture :drag-up} (select-keys (probe :synth x y) [:param :gesture])))
    (screenshot :synth before)
    (ctl :synth :cutoff 100)
    (screenshot :synth after)
    (is (= [960 480] (size-of after)))
    (is (not= (slurp before :encoding "ISO-8859-1") (slurp after :encoding "ISO-8859-1")))))

(deftest with-no-editor-hints-label-the-parameter-list
  (plugin :fx (str (Fixtures/bundle "probe" (make-array String 0))) {:class "ProbeFx"})
  (let [picture (scratch ".png")]
    (is (= [["a" :level] ["s" :gain] ["d" :latency] ["f" :tail] ["g" :meter]]
           (map (juxt :hint :param) (hints :fx picture))))
    (is (every? pos? (size-of picture)))
    (is (= :gain (:key (param :fx (hint "s")))))))

(deftest mistakes-are-refused-before-any-work
  (plugin :synth "Twiddle Synth")
  (doseq [[message mistake] {#"ends in .png" #(screenshot :synth "synth.jpg")
                             #":scale must be from 0.25 to 8" #(hints :synth "hints.png" {:scale 9})
                             #"from 0 to 16384" #(editor :synth {:size [16385 100]})
                             #"letters of a label" #(hint 3)
                             #"x must be" #(probe :synth -1 0)
                             #"A finder ID" #(wiggle :synth :cutoff)
                             #"Unknown key :fresh" #(map-editor :synth {:fresh true})
                             #":snyth" #(grid-scan :snyth)}]
    (is (thrown-with-msg? TwiddleException message (mistake)))))
