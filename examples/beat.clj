;; A beat with a bass line. Paste it into a REPL to hear it; it also writes beat.wav.
(bpm 120)

(plugin :drums "Twiddle Sampler")
(plugin :bass "Twiddle Synth" {:params {:sub-level 40 :resonance 45 :filter-env 20 :spread 0 :release 40}})

(play {:kick (notes :drums "bd ~ [~ bd] ~")
       :snare (->> "~ sd ~ sd" (every-last 4 (in-turn 4 (ply 4))) (notes :drums))
       :hats (->> "hh@7 oh" (rhythm "x*8") (velocity "[0.7 0.4]*4") (jux 0.5 (lock :pitch 3)) (notes :drums))
       :bass (->> "0 0 4 6"
                  (rhythm "x ~ ~ x ~ ~ x x")
                  (add "<0 0 -2 -1>")
                  (scale :a1 :minor)
                  (lock :cutoff "300 300 1400 700")
                  (legato 0.8)
                  (notes :bass))})

(render {:bars 4 :out "beat.wav"})
