;; Voiced chords over a walking bass. Paste it into a REPL to hear it; it also writes chords.wav.
(bpm 96)

(plugin :keys "Twiddle Synth"
        {:params {:osc-a-wave "Triangle" :osc-b-level 0 :cutoff 2500 :decay 1500 :sustain 40 :release 150}})
(plugin :bass "Twiddle Synth" {:params {:osc-a-wave "Triangle" :osc-b-level 0 :cutoff 500 :spread 0 :release 60}})
(plugin :drums "Twiddle Sampler" {:params {:gain -3}})
(plugin :room "Twiddle Reverb" {:params {:decay 1.6 :mix 25}})
(track :keys :keys :room)

(def changes "<Cm7 F7 Bb^7 G7b9>")

(play {:keys (->> (voicing changes) (rhythm "x@5 x@3") (swing 4) (velocity "0.7 0.5") (notes :keys))
       :bass (->> (chord-roots changes) (rhythm "x*4") (add "0 7 12 <6 4 8 6>") (legato 0.9) (notes :bass))
       :ride (->> "[rd [rd rd]]*2, [~ hh]*2" (swing 4) (notes :drums))})

(render {:bars 4 :tail 1 :out "chords.wav"})
