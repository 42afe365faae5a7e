(ns twiddle.lang.midi
  "MIDI: ports, routes, controllers and clock."
  (:require [twiddle.lang.bridge :refer [in out session]]))

(set! *warn-on-reflection* true)

(defn midi-ports
  "Lists the MIDI ports there are to connect to.

  Example:
  (midi-ports)"
  []
  (out (.ports (.midi (session)))))

(defn midi-in
  "Listens to the MIDI port with this in its name. What comes in is :midi-in, for route-midi and learn.

  Example:
  (midi-in \"Keystation\")"
  [port]
  (.connectIn (.midi (session)) (in port)))

(defn midi-out
  "Sends :midi-out to the MIDI port with this in its name. Patterns play :midi-out as they do a plugin.

  Example:
  (midi-out \"Volca\")"
  [port]
  (.connectOut (.midi (session)) (in port)))

(defn route-midi
  "Routes events from :midi-in or a plugin to :midi-out or a plugin. {:channel n} lets only that channel through.

  Example:
  (route-midi :midi-in :synth)"
  ([from to] (route-midi from to nil))
  ([from to options] (.route (.midi (session)) (in from) (in to) (in options))))

(defn unroute-midi
  "Ends a MIDI route, and the notes that came by it.

  Example:
  (unroute-midi :midi-in :synth)"
  [from to]
  (.unroute (.midi (session)) (in from) (in to)))

(defn send-midi
  "Sends one message to a plugin or :midi-out now: the bytes of MIDI 1.0, SysEx included, or a MIDI 2.0 controller as
  {:bank 0 :index 5 :value 0.25}, with :channel and :registered? if need be.

  Example:
  (send-midi :synth [0xB0 1 64])"
  [key message]
  (.send (.midi (session)) (in key) (in message)))

(defn midi-clock
  "Turns MIDI clock on :midi-out on or off.

  Example:
  (midi-clock true)"
  [on?]
  (.clock (.midi (session)) (in on?)))

(defn mpe
  "Has a plugin read its MIDI as MPE, with a note on each of channels 2 to 16, or with false stop doing so.

  Example:
  (mpe :strings true)"
  [key on?]
  (.mpe (.midi (session)) (in key) (in on?)))

(defn learn
  "Binds the next MIDI controller or OSC address that moves to a parameter, or with {:cc n :channel n} or
  {:osc \"/fader1\"} that one.

  Example:
  (learn :synth :cutoff)"
  ([key name] (learn key name nil))
  ([key name options] (.learn (.learnAndCapture (session)) (in key) (in name) (in options))))

(defn unlearn
  "Frees a parameter from its MIDI controller and its OSC address.

  Example:
  (unlearn :synth :cutoff)"
  [key name]
  (.unlearn (.learnAndCapture (session)) (in key) (in name)))

(defn capture
  "Gives the last moves of a knob, made in its editor or from MIDI or OSC, as a pattern that loops over some bars.

  Example:
  (play :wah (capture :synth :cutoff 2))"
  [key name bars]
  (.capture (.learnAndCapture (session)) (in key) (in name) (in bars)))
