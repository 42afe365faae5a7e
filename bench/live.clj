;; The set that the live benchmark plays, and what the REPL does to it meanwhile.

(def effects ["ZamComp" "ZamEQ2" "ZamDelay" "ZamGate"])

(defn- numbered [prefix i] (keyword (str prefix i)))

(doseq [i (range 8)]
  (plugin (numbered "synth" i) "Twiddle Synth" {:params {:polyphony 4}})
  (plugin (numbered "fx" i) (effects (mod i 4)))
  (track (numbered "track" i) (numbered "synth" i) (numbered "fx" i) {:gain -12}))

(defn- part
  "The nth of the 64 patterns, in some variation: half are notes, and half move a parameter."
  [n variation]
  (let [synth (numbered "synth" (mod n 8))
        speed (inc (mod variation 3))]
    (case (long (quot n 8))
      4 (automate synth :cutoff (between 300 4000 (slow speed sine)))
      5 (automate synth :resonance (fast speed "10 30 50 20"))
      6 (automate (numbered "track" (mod n 8)) :pan (between -1 1 (slow speed tri)))
      7 (automate synth :decay (fast speed "100 <300 600>"))
      (notes synth (transpose (+ (quot n 8) (mod variation 12)) (fast speed "c3 [~ eb3] g3? <bb3 c4>"))))))

(play (into {} (for [n (range 64)] [(numbered "part" n) (part n 0)])))

(def swaps (atom 0))
(def over (atom false))

(defn swap [round]
  (play (numbered "part" (mod round 64)) (part (mod round 64) round) {:quant 1/4})
  (swap! swaps inc))

(defn harass
  "Compiles, allocates, collects and loads plugins until it is over, and tells how much."
  []
  (loop [round 0]
    (if @over
      (symbol (str round " rounds of compiling, allocating 100 MB, System/gc and loading a plugin"))
      (do ((eval `(fn [x#] (reduce + (map #(* % ~round) (range x#))))) 1000)
          (dotimes [_ 10] (count (mapv vector (range 100000))))
          (System/gc)
          (plugin :guest (effects (mod round 4)))
          (track :track0 :synth0 :fx0 :guest)
          (unload :guest)
          (recur (inc round))))))

(Thread/sleep 3000)
