(ns twiddle.lang.playing
  "Playing: start and stop patterns, set the tempo, and render."
  (:require [twiddle.lang.bridge :refer [in out session]]))

(set! *warn-on-reflection* true)

(defn play
  "Starts a pattern under a key at the next bar, in place of the one there. A map of patterns swaps them all on
  one sample. With {:quant n} the swap is at the next multiple of n bars, and with 0 it is now.

  Example:
  (play :line (notes :synth \"c2 [~ c2] eb2 <g2 bb1>\"))"
  {:arglists '([key pattern] [key pattern options] [patterns] [patterns options])}
  ([patterns] (play patterns nil))
  ([a b]
   (if (map? a)
     (do (.play (.patterns (session)) (in a) (in b))
         (vec (keys a)))
     (play a b nil)))
  ([key pattern options]
   (play {key pattern} options)
   key))

(defn stop
  "Stops patterns at the next bar, and ends their notes there. A last argument {:quant n} is as for play.

  Example:
  (stop :line :wah)"
  [& keys]
  (.stop (.patterns (session)) (in (vec keys))))

(defn hush
  "Stops every pattern now, and ends every note. Plugins stay loaded, so their tails ring on.

  Example:
  (hush)"
  []
  (.hush (.patterns (session))))

(defn fade-in
  "Brings a track from silence to its gain over some bars, from the next bar or a {:quant n}.

  Example:
  (fade-in :master 4)"
  ([track bars] (fade-in track bars nil))
  ([track bars options] (out (.fade (.patterns (session)) (in track) true (in bars) (in options)))))

(defn fade-out
  "Takes a track to silence over some bars, from the next bar or a {:quant n}. It stays so until fade-in.

  Example:
  (fade-out :master 8)"
  ([track bars] (fade-out track bars nil))
  ([track bars options] (out (.fade (.patterns (session)) (in track) false (in bars) (in options)))))

(defn undo
  "Takes back the last change to the set. Patterns go back at the next bar. Gives false if there is none left.

  Example:
  (undo)"
  []
  (.undo (.patterns (session))))

(defn bpm
  "Gives the tempo in quarter notes a minute, or sets it: now, or at a {:quant n}, and with {:over n} gradually
  over that many bars.

  Example:
  (bpm 140 {:over 8})"
  ([] (.bpm (.timing (.patterns (session)))))
  ([tempo] (bpm tempo nil))
  ([tempo options]
   (.bpm (.patterns (session)) (in tempo) (in options))
   tempo))

(defn time-signature
  "Gives the time signature, or sets it from the next bar. A pattern's cycle is always one bar.

  Example:
  (time-signature 7 8)"
  ([] (out (.meter (.timing (.patterns (session))))))
  ([beats note-value]
   (.timeSignature (.patterns (session)) (in [beats note-value]))
   [beats note-value]))

(defn curve-grid
  "Gives or sets the number of samples between two updates of a signal. It is 64 at first, and can be 1.

  Example:
  (curve-grid 16)"
  ([] (long (.grid (.timing (.patterns (session))))))
  ([samples]
   (.curveGrid (.patterns (session)) (in samples))
   samples))

(defn status
  "Gives the device, the tempo, the bar, what is playing, each track's level and load, and how the audio thread is
  faring. It is a map, which a REPL prints as a panel.

  Example:
  (:bar (status))"
  []
  (let [status (out (.status (session)))]
    (with-meta status {:twiddle/status status})))
