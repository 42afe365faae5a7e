;; A piece in sections, played once: an opening that fades in, a groove, a break and an ending.
;; Paste it into a REPL to hear it; it also writes sections.wav.
(bpm 120)

(plugin :drums "Twiddle Sampler" {:params {:gain -4}})
(plugin :lead "Twiddle Synth" {:params {:osc-a-wave "Square" :decay 250 :sustain 0 :release 150}})
(plugin :bass "Twiddle Synth" {:params {:cutoff 280 :sub-level 50 :spread 0 :release 50}})
(plugin :echo "Twiddle Delay" {:params {:ping-pong true}})
(track :lead :lead :echo)

(def tune (->> "0 2 4 7 6 4 2 1" (iter 4) (scale :d4 :dorian)))
(def low (notes :bass (rhythm "x(5,8)" "<d2 d2 f2 g2>")))
(def groove (notes :drums (every-last 4 (superimpose (fast 2)) "bd*4, ~ cp ~ cp, [~ hh]*4")))

(play :song
      (once (arrange [4 (notes :lead (lock :cutoff (ramp 300 3000 4) tune))]
                     [4 (stack groove low (notes :lead (superimpose (scale-transpose :d4 :dorian 2) tune)))]
                     [2 (notes :drums (stack (palindrome (chop 16 "cr")) (echo 3 3/16 0.5 "rim ~")))]
                     [4 (stack groove low (notes :lead (jux rev tune)))]
                     [1 (stack (notes :drums "bd, cr") (notes :bass "d2 ~") (notes :lead (voicing "Dm9")))])))
(fade-in :lead 4)

(render {:bars 18 :out "sections.wav"})
