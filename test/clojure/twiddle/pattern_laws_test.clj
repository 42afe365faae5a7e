(ns twiddle.pattern-laws-test
  "The laws of the pattern algebra, on random patterns."
  (:require [clojure.edn :as edn]
            [clojure.test.check.clojure-test :refer [defspec]]
            [clojure.test.check.generators :as gen]
            [clojure.test.check.properties :refer [for-all]]
            [twiddle.core :refer :all]
            [twiddle.lang.bridge :as bridge])
  (:import (twiddle.base TwiddleException)
           (twiddle.data Edn Ratio)
           (twiddle.pattern Between Curve Hap Pattern Patterns Span)))

(def ^:private runs {:num-tests 150 :seed 3 :max-size 20 :reporter-fn (constantly nil)})
(def ^:private factors (gen/elements [1/3 1/2 2/3 1 3/2 2 3]))
(def ^:private times (gen/fmap (fn [[n d]] (/ n d)) (gen/tuple (gen/choose -24 24) (gen/choose 1 9))))
(def ^:private amounts (gen/one-of [factors (gen/elements ["<1 2>" "1 3/2" "[1,2]" "~ 2" -1 (between 1 2 (slow 3 saw))])]))
(def ^:private changes
  (gen/elements [rev identity #(fast 2 %) #(stack % (shift 1/3 %)) (fn [p] (every 2 #(stack p %) (rev p)))]))

(def ^:private leaves
  (gen/elements ["c4" "1 2 3" "<1 [2 3]> 4@2" "[1 2 3]/2" "{1 2 3, 4 5}%4" "c4'maj/2" "1(3,8,<0 1>)" "1*4?" "1 | 2 3" "~"
                 [1 nil [:e4 2.5]] (segment 4 (between 0 9 noise)) (segment 3 (between 40 60 (slow 2 tri)))
                 "c4_ -- <c e>'<maj m7>" (voicing "<C^7 Dm7b5> G7") (chord-roots "A Bb") (segment 3 (random-int 9))]))

(defn- applying [f & generators]
  (gen/fmap #(apply f %) (apply gen/tuple generators)))

(defn- rhythmic [inner]
  [(applying fast amounts inner) (applying slow amounts inner) (applying shift amounts inner) (applying rev inner)
   (applying stack inner inner) (applying alternate inner inner) (applying choose inner inner)
   (applying #(pattern [%1 %2]) inner inner) (applying #(swing 1/3 "2 3" %) inner) (applying #(euclid "<3 2>" 4 1 %) inner)
   (applying #(ply "1 2" %) inner) (applying degrade inner) (applying #(gate "x ~ 0.5" %) inner)
   (applying #(every "<2 3>" %1 %2) changes inner) (applying sometimes changes inner) (applying off factors changes inner)
   (applying #(seed "1 2" %) inner) (applying #(velocity (slow 2 "0.5 1") %) inner)
   (applying #(ply "0.5 1.5" %) inner) (applying #(iter "<2 3>" %) inner) (applying palindrome inner)
   (applying #(every-last 2 %1 %2) changes inner) (applying #(in-turn 3 %1 %2) changes inner)
   (applying superimpose changes inner) (applying jux changes inner) (applying #(echo 2 "1%3 q" 0.5 %) inner)
   (applying #(arrange [3/2 %1] [1 %2]) inner inner) (applying once factors inner) (applying #(mul "0.5 1" %) inner)])

(defn- nested [leaves more depth]
  (if (zero? depth)
    (gen/fmap pattern leaves)
    (let [inner (nested leaves more (dec depth))]
      (gen/frequency [[1 inner] [6 (gen/one-of (concat (rhythmic inner) (more inner)))]]))))

(def ^:private melodies
  (nested leaves
          (fn [inner] [(applying #(transpose "0 [7,12]" %) inner) (applying #(scale "<major minor>" %) inner)
                       (applying #(arp "updown converge" %) inner) (applying segment amounts inner)
                       (applying #(express :tuning (fast 3 saw) %) inner) (applying #(notes :synth %) inner)
                       (applying #(rhythm "x ~ <x 0> x" %) inner) (applying #(chop "2 3" %) inner)
                       (applying #(lock :cutoff "1 ~ [2,3]" %) inner) (applying #(arp "0 2 -1" %) inner)
                       (applying #(scale-transpose [0 3 7] "1 -2" %) inner) (applying #(modulo 7 (add "1 2" %)) inner)])
          3))

(def ^:private signals
  (nested (gen/elements [sine saw tri square drift (ramp 0 1 3) (envelope [0 0 1/3 1 2 0.5]) (gate "x ~ x")])
          (fn [inner] [(applying #(between "0 0.25" tri %) inner)])
          3))

(def ^:private patterns (gen/one-of [melodies melodies signals]))

(defn- haps [^Pattern p from to]
  (.query p (Span. (Ratio/from (bridge/in from) "from") (Ratio/from (bridge/in to) "to"))))

(defn- edges [^Span span]
  (when span [(bridge/out (.begin span)) (bridge/out (.end span))]))

(defn- reading
  "Rounded to steps that no tidy value falls halfway between."
  [value bar]
  (condp instance? value
    Double (Math/round (* 1e5 Math/E (double value)))
    Curve (reading (.at ^Curve value bar) bar)
    Between (let [^Between b value] (mapv #(reading % bar) [(.low b) (.high b) (.position b)]))
    value))

(defn- sounding
  "What a listener would notice in some haps: the onsets, and everything that sounds at a spread of moments."
  [haps]
  (frequencies
   (for [^Hap hap haps
         :let [[begin end] (edges (.part hap))
               controls (.controls hap)]
         moment (concat (when (.hasOnset hap) [:onset])
                        (filter #(< begin % end) (range (+ (- begin (mod begin 1)) 13/1009) end 1/8)))
         :let [bar (double (if (= :onset moment) (+ (first (edges (.whole hap))) 1e-3) moment))]]
     [moment (edges (.whole hap)) (reading (.value hap) bar) (.velocity controls) (.target controls)
      (.details controls)
      (map #(reading % bar) (vals (.expressions controls)))])))

(defn- same? [& patterns]
  (apply = (map #(sounding (haps % -1 2)) patterns)))

(defspec cutting-time-changes-nothing (assoc runs :num-tests 500)
  (for-all [p patterns, from times, cuts (gen/vector (gen/choose 0 42) 1 4)]
    (let [points (map #(+ from (/ % 21)) (concat [0] (sort cuts) [42]))]
      (= (sounding (haps p from (+ from 2)))
         (sounding (mapcat #(haps p %1 %2) points (rest points)))))))

(defspec parts-lie-in-the-span-and-in-their-wholes runs
  (for-all [p patterns, from times]
    (every? (fn [^Hap hap]
              (let [[begin end] (edges (.part hap))
                    [onset release] (or (edges (.whole hap)) [begin end])]
                (and (< begin end) (<= from begin end (inc from)) (<= onset begin end release))))
            (haps p from (inc from)))))

(defspec speeds-multiply runs
  (for-all [p patterns, a factors, b factors]
    (and (same? (fast a (fast b p)) (fast (* a b) p))
         (same? (slow a (fast a p)) (fast 1 p) p))))

(defspec shifts-add-and-scale-with-speed runs
  (for-all [p patterns, a times, b times, n factors]
    (and (same? (shift a (shift b p)) (shift (+ a b) p))
         (same? (fast n (shift a p)) (shift (/ a n) (fast n p))))))

(defspec rev-undoes-itself runs
  (for-all [p patterns]
    (same? (rev (rev p)) p)))

(defspec stack-is-a-commutative-monoid-that-time-distributes-over runs
  (for-all [p patterns, q patterns, n factors]
    (and (same? (stack p (stack q "1")) (stack (stack "1" q) p "~"))
         (same? (rev (fast n (stack p q))) (stack (rev (fast n p)) (rev (fast n q)))))))

(defspec a-sequence-is-a-fast-alternation runs
  (for-all [p patterns, q patterns]
    (same? (pattern [p q]) (fast 2 (alternate p q)))))

(defspec changes-that-change-nothing runs
  (for-all [p patterns]
    (same? p (every 3 identity p) (sometimes identity p) (degrade 0 p) (ply 1 p) (swing 0 4 p) (euclid 1 1 p)
           (every-last 2 identity p) (iter 1 p) (echo 1 1/4 0.5 p))))

(defspec shorthands-equal-what-they-stand-for runs
  (for-all [p patterns, f changes]
    (and (same? (superimpose f p) (stack p (f p)))
         (same? (palindrome p) (alternate p (rev p)))
         (same? (echo 2 1/3 1 p) (off 1/3 identity p))
         (= (every 3 (fast 2) p) (every 3 #(fast 2 %) p) (pattern (list 'every 3 '(fast 2) p)))
         (= (every 2 (degrade 0.3) p) (every 2 #(degrade 0.3 %) p)))))

(defspec notes-keep-their-values-and-places runs
  (for-all [p melodies]
    (and (same? (sub 5 (add 5 p)) (div 4 (mul 4 p)) (chop 1 p) p)
         (same? (transpose 12 p) (scale-transpose :minor 7 p))
         (same? (rhythm "x*3" p) (segment 3 p)))))

(defspec transpositions-add runs
  (for-all [p melodies]
    (same? (transpose 5 (transpose 7 p)) (transpose 12 p))))

(defspec sections-of-one-bar-alternate runs
  (for-all [p (gen/fmap pattern leaves), n factors]
    (and (same? (arrange [n p]) p)
         (same? (arrange [1 p] [1 "9"]) (alternate p "9")))))

(defspec printed-patterns-read-back-equal runs
  (for-all [p patterns]
    (let [text (pr-str p)
          copies [(read-string text) (edn/read-string {:readers *data-readers*} text) (Patterns/of (Edn/read text "text"))]]
      (and (apply = p copies) (apply = (hash p) (map hash copies)) (same? p (first copies))))))

(def ^:private junk
  (gen/recursive-gen
   (fn [inner]
     (gen/one-of [(gen/vector inner 0 3)
                  (applying cons
                            (gen/elements '[stack alternate choose fast slow shift rev swing segment ply euclid gate every off
                                            sometimes degrade seed transpose scale arp velocity channel express sine signal
                                            between ramp anchor envelope stepped notes automate cc bend it eval
                                            rhythm echo superimpose jux iter palindrome in-turn every-last arrange once
                                            fade add sub mul div modulo random-int scale-transpose voicing chord-roots lock pan
                                            sample sample-number chop osc])
                            (gen/vector inner 0 3))]))
   (gen/elements [0 1 -1 1/3 0.5 1e30 Long/MAX_VALUE ##NaN "c4 e4" "2 kHz" "Cm7" "3h t" "/a" "" :minor :a true nil {} #{1} 'x '(saw)])))

(defspec any-form-gives-a-pattern-or-a-clear-error (assoc runs :num-tests 5000)
  (for-all [form junk]
    (try (seq? (events form 0 2))
         (catch TwiddleException _ true))))
