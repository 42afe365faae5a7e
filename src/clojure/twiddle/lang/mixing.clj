(ns twiddle.lang.mixing
  "Mixing: tracks, sends, sidechains, macros and recording."
  (:require [twiddle.lang.bridge :refer [in out session]]))

(set! *warn-on-reflection* true)

(defn track
  "Chains plugins into the mixer under a key. An item can also be :input, or one output of a plugin, as in
  [:drums \"Kick\"]. A last argument can set :gain (dB), :pan, :mute and :solo, which ctl and automate move too, and
  :output, the track to feed instead of the master.

  Example:
  (track :lead :synth :delay {:gain -3})"
  [key & chain]
  (.track (.mixer (session)) (in key) (in (vec chain)))
  key)

(defn untrack
  "Removes a track. Its plugins stay loaded.

  Example:
  (untrack :lead)"
  [key]
  (.remove (.mixer (session)) (in key)))

(defn master
  "Sets the chain that all tracks go through. It is the track :master.

  Example:
  (master :delay)"
  [& chain]
  (apply track :master chain))

(defn send-to
  "Sends a track, after its fader, to another at a level in dB; nil ends the send. The level is a parameter of the
  first track, named after the second: (ctl :lead :send-room -6).

  Example:
  (send-to :lead :room -12)"
  ([from to] (send-to from to 0))
  ([from to level] (.send (.mixer (session)) (in from) (in to) (in level))))

(defn sidechain
  "Feeds a plugin's auxiliary input from a track (before its fader), a plugin or :input; nil ends that.
  {:bus name-or-index} chooses among several inputs.

  Example:
  (sidechain :comp :drums)"
  ([key from] (sidechain key from nil))
  ([key from options] (.sidechain (.mixer (session)) (in key) (in from) (in options))))

(defn track-ports
  "Gives a track JACK ports of its own, such as track_lead_1 and track_lead_2, or with false takes them away.

  Example:
  (track-ports :master false)"
  [key on?]
  (.ports (.mixer (session)) (in key) (in on?)))

(defn limiter
  "Turns the safety limiter on live output off or on. It is on at first, and never touches a render.

  Example:
  (limiter false)"
  [on?]
  (.limiter (.mixer (session)) (in on?)))

(defn macro
  "Makes one control for many parameters. Each target is [plugin parameter min max], and then a curve if it is not
  to be straight: the power that the macro's value is raised to. The macro's one parameter is :value, from 0 to 1.

  Example:
  (macro :open [:synth :cutoff 200 8000] [:lead :gain -6 0 2])"
  [key & targets]
  (.macro (.params (session)) (in key) (in (vec targets)))
  key)

(defn record
  "Records live output to a WAV file until stop-recording, and gives the files. With {:bars n} it records that many
  from the next bar, and with {:stems? true} each track too.

  Example:
  (record \"take.wav\" {:stems? true})"
  ([file] (record file nil))
  ([file options] (out (.start (.recorder (session)) (in file) (in options)))))

(defn stop-recording
  "Ends the recording, and tells what it holds.

  Example:
  (stop-recording)"
  []
  (out (.stop (.recorder (session)))))
