;; The piece that `twiddle demo` plays: eight bars for the bundled synth, sampler, delay and reverb.
;; Paste it into a REPL, then change a line and evaluate it again.

(bpm 112)

(plugin :drums "Twiddle Sampler")
(plugin :bass "Twiddle Synth"
        {:params {:sub-level 35 :resonance 35 :filter-env 30 :filter-decay 300 :spread 0
                  :decay 500 :sustain 60 :release 60}})
(plugin :pad "Twiddle Synth"
        {:params {:osc-b-wave "Saw" :osc-a-fine -8 :osc-b-fine 8 :osc-b-level 80 :spread 100 :resonance 10
                  :cutoff 500 :filter-env 0 :attack 600 :sustain 100 :release 900}})
(plugin :pluck "Twiddle Synth"
        {:params {:osc-a-wave "Square" :resonance 40 :cutoff 600 :filter-env 26 :filter-decay 250 :filter-sustain 0
                  :spread 80 :decay 700 :sustain 0 :release 300}})
(plugin :echo "Twiddle Delay" {:params {:time 3/16 :feedback 45 :mix 35 :ping-pong true}})
(plugin :room "Twiddle Reverb" {:params {:mix 100 :decay 2.8}})

(track :drums :drums {:gain -2})
(track :bass :bass {:gain 2})
(track :pad :pad {:gain -10})
(track :pluck :pluck :echo {:gain 2})
(track :room :room)
(send-to :pad :room -4)
(send-to :pluck :room -8)
(send-to :drums :room -18)

(def chords "<Cm7 Ab^7 Eb^7 Bb7sus>")

(def piece
  {:pad (notes :pad (voicing chords))
   :glow (automate :pad :cutoff (between 500 2800 (slow 8 tri)))
   :pluck (->> (voicing :eb5 chords) (arp "0 2 1 3 ~ 2 3 ~") (velocity "0.9 0.6") (legato 0.4) (notes :pluck))
   :open (automate :pluck :cutoff (between 600 2400 (slow 8 saw)))
   :bass (->> (chord-roots :g1 chords) (rhythm "<~ ~ x(5,16)!6>") (legato 1.6) (lock :cutoff "220 420 300")
              (notes :bass))
   :drums (notes :drums (arrange [1 "~"]
                                 [1 (lock :speed -1.4 "cr")]
                                 [2 "bd*4, ~ ~ ~ <~ [rim rim]>"]
                                 [3 (stack "bd*4, ~ [sd,cp] ~ [sd,cp]"
                                           (->> "[hh hh oh hh]*4" (velocity "[0.5 0.3 0.6 0.3]*4") (swing 1/8 8)))]
                                 [1 (stack "bd*4" (pan (between 0.6 -0.6 saw) "~ sd [ht ht mt mt] [lt lt sd sd]"))]))})

(play piece)

(let [{:keys [out]} (render {:bars 8 :tail 2 :out "demo.wav"})
      await-bar (fn [bar] (while (< (:bar (status)) bar) (Thread/sleep 50)))]
  (await-bar 7.5)
  (apply stop (keys piece))
  (await-bar 9)
  (println "Wrote" out))
