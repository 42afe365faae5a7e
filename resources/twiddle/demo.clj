;; The piece that `twiddle demo` plays: eight bars for five copies of the bundled synth.
;; Paste it into a REPL, then change a line and evaluate it again.

(bpm 112)

(plugin :kick "Twiddle Synth"
        {:params {:osc-a-wave "Sine" :osc-a-level 100 :osc-b-level 0 :noise-level 6 :spread 0 :key-track 0
                  :cutoff 90 :resonance 70 :filter-env 40 :filter-attack 0 :filter-decay 90 :filter-sustain 0
                  :attack 1 :decay 320 :sustain 0 :release 150}})
(plugin :hat "Twiddle Synth"
        {:params {:osc-a-level 0 :osc-b-level 0 :noise-level 100 :filter-mode "High Pass" :cutoff 8000
                  :filter-env 0 :key-track 0 :attack 1 :decay 110 :sustain 0 :release 60}})
(plugin :bass "Twiddle Synth"
        {:params {:sub-level 35 :cutoff 260 :resonance 35 :filter-env 30 :filter-decay 300 :spread 0
                  :decay 500 :sustain 60 :release 60}})
(plugin :pad "Twiddle Synth"
        {:params {:osc-b-wave "Saw" :osc-a-fine -8 :osc-b-fine 8 :osc-b-level 80 :spread 100 :resonance 10
                  :cutoff 500 :filter-env 0 :attack 600 :sustain 100 :release 1800}})
(plugin :pluck "Twiddle Synth"
        {:params {:osc-a-wave "Square" :resonance 40 :cutoff 600 :filter-env 26 :filter-decay 250 :filter-sustain 0
                  :spread 80 :decay 700 :sustain 0 :release 600}})

(track :kick :kick {:gain 14})
(track :hat :hat {:gain 0 :pan 0.3})
(track :bass :bass {:gain 3})
(track :pad :pad {:gain -9})
(track :pluck :pluck {:gain 1 :pan -0.2})

(def chords "<[c4,eb4,g4,bb4] [ab3,c4,eb4,g4] [bb3,eb4,g4,d5] [bb3,d4,f4,c5]>")

(def piece
  {:pad (notes :pad chords)
   :glow (automate :pad :cutoff (between 500 2800 (slow 8 tri)))
   :pluck (->> chords (arp :converge) (transpose 12) (velocity "0.9 0.6")
               (off 3/16 #(velocity 0.35 %)) (legato 0.4) (notes :pluck))
   :open (automate :pluck :cutoff (between 600 2400 (slow 8 saw)))
   :bass (->> "<c2(5,16) ab1(5,16) eb2(5,16) bb1(7,16)>" (legato 1.6) (gate "<~ ~ x!6>") (notes :bass))
   :kick (->> "g1*4" (legato 0.5) (gate "<~ ~ x!6>") (notes :kick))
   :hat (->> "c4*16" (velocity "[0.3 0.2 0.9 0.3]*4") (swing 1/8 8) (gate "<~!4 x!4>") (notes :hat))})

(play piece)

(let [{:keys [out]} (render {:bars 8 :tail 2 :out "demo.wav"})
      await-bar (fn [bar] (while (< (:bar (status)) bar) (Thread/sleep 50)))]
  (await-bar 7.5)
  (apply stop (keys piece))
  (await-bar 9)
  (println "Wrote" out))
