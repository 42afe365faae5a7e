(ns twiddle.testing.rig
  "Plays the shared session on a device that the test controls, and reads the result.
  The Probe fixtures write their Level to the left channel, and their sounding pitches / 128 to the right."
  (:require [twiddle.core :as t])
  (:import (java.nio.file Files Path)
           (java.nio.file.attribute FileAttribute)
           (java.util.function BooleanSupplier Consumer)
           (twiddle.base Notices)
           (twiddle.media AudioReader)
           (twiddle.session Rig Rig$Midi)
           (twiddle.testing Eventually Fixtures)))

(def ^:dynamic ^Rig *rig*)
(def ^:dynamic *notices*)

(defn call-with-rig [rate block f]
  (let [notices (atom [])]
    (with-open [rig (Rig. rate block)
                _ (Notices/listen (reify Consumer (accept [_ text] (swap! notices conj text))))]
      (binding [*rig* rig, *notices* notices]
        (f)))))

(defn with-rig
  "A clojure.test fixture."
  [f]
  (call-with-rig 48000 128 f))

(defn bundle [name]
  (str (Fixtures/bundle name (make-array String 0))))

(defn fixture
  ([key name class] (fixture key name class nil))
  ([key name class params] (t/plugin key (bundle name) {:class class :params params})))

(defn probe-synth
  ([key] (probe-synth key nil))
  ([key params] (fixture key "probe" "Probe" params)))

(defn probe-fx
  ([key] (probe-fx key nil))
  ([key params] (fixture key "probe" "ProbeFx" params)))

(defn eventually [what f]
  (Eventually/holds ^String what (reify BooleanSupplier (getAsBoolean [_] (boolean (f))))))

(defn notices [re]
  (filterv #(re-find re %) @*notices*))

(defn await-notice [re]
  (eventually (str "a notice " re) #(seq (notices re))))

(defn now [] (.now *rig*))
(defn hold [] (.hold *rig*))
(defn release [] (.release *rig*))
(defn frame-of [bar] (.frameAt (.clock *rig*) (double bar)))
(defn run-to [frame] (.runTo *rig* (long frame)))
(defn run-to-bar [bar] (run-to (frame-of bar)))
(defn run-for [frames] (hold) (run-to (+ (now) frames)))
(defn samples [channel from to] (.channel *rig* (int channel) (long from) (long to)))

(defn settled
  "Both channels once things have settled, to four places. The rig runs on freely."
  []
  (run-for 12000)
  (let [end (now)]
    (release)
    (mapv #(/ (Math/round (* 1e4 (first (samples % (dec end) end)))) 1e4) [0 1])))

(defn edges
  "Each index at which the samples change, from silence on, with the new value through f."
  [f ^floats samples]
  (loop [i 0, last 0.0, found []]
    (if (= i (alength samples))
      found
      (let [value (double (aget samples i))]
        (recur (inc i) value (if (== value last) found (conj found [i (f value)])))))))

(defn pitch-sum [value] (Math/round (* 128.0 (double value))))
(defn percent [value] (Math/round (* 100.0 (double value))))

(defn played
  "The steps of a channel, counted from bar 0, after playing up to a bar."
  [channel f bar]
  (run-to-bar bar)
  (edges f (samples channel (frame-of 0) (frame-of bar))))

(defn pitches [bar] (played 1 pitch-sum bar))
(defn levels [bar] (played 0 percent bar))

(defn largest-jump [^floats samples]
  (areduce samples i jump 0.0 (if (zero? i) jump (max jump (Math/abs (- (aget samples i) (aget samples (dec i))))))))

(defn receive-midi [frame bytes] (.midiIn *rig* (long frame) bytes))

(defn sent-midi
  "[frame-from-bar-0 bytes] for each message."
  []
  (for [^Rig$Midi midi (.midiOut *rig*)] [(- (.frame midi) (frame-of 0)) (vec (.bytes midi))]))

(defn scratch
  "A file name in a fresh folder."
  [name]
  (let [parent (Files/createDirectories (Path/of "target/scratch" (make-array String 0)) (make-array FileAttribute 0))]
    (str (.toAbsolutePath (Files/createTempDirectory parent "t" (make-array FileAttribute 0))) "/" name)))

(defn audio
  "The channels of a file."
  [file]
  (with-open [reader (AudioReader/open (Path/of file (make-array String 0)))]
    (let [channels (make-array Float/TYPE (.channels reader) (.frames reader))]
      (.read reader channels (int (.frames reader)))
      (vec channels))))

(defn rendered [job]
  (audio (:out (t/render (assoc job :out (scratch "out.wav"))))))

(defn same-samples? [a b]
  (and (= (count a) (count b)) (every? true? (map #(java.util.Arrays/equals ^floats %1 ^floats %2) a b))))
