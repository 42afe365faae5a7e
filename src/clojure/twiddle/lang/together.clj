(ns twiddle.lang.together
  "Playing with others: Link, MIDI clock, JACK's transport and OSC."
  (:require [twiddle.lang.bridge :refer [in out session]]
            [twiddle.lang.literals :refer [call defn-curried]]))

(set! *warn-on-reflection* true)

(defn follow
  "Follows the time of :link, :midi-clock or :jack, or with nil leads again. {:offset ms} plays that much later, and
  {:master? true} makes twiddle JACK's timebase master.

  Example:
  (follow :midi-clock)
  (follow nil)"
  ([leader] (follow leader nil))
  ([leader options] (.follow (.sync (session)) (in leader) (in options))))

(defn transport
  "Starts (:start) or stops (:stop) Link's peers or JACK's transport, and twiddle with them. A number moves JACK's to that bar.

  Example:
  (transport :start)"
  [command]
  (.transport (.sync (session)) (in command)))

(defn osc-start
  "Listens for OSC, which sets parameters and plays Tidal's notes, and gives the port. :port is 57120 unless given, and 0
  takes any free one. It listens on this machine alone, unless given a :host such as \"0.0.0.0\".

  Example:
  (osc-start {:port 0})"
  ([] (osc-start nil))
  ([options] (out (.start (.osc (session)) (in options)))))

(defn osc-stop
  "Stops listening for OSC.

  Example:
  (osc-stop)"
  []
  (.stop (.osc (session))))

(defn osc-out
  "Sends the patterns' OSC to a :port on this machine or on a :host, or with nil nowhere.

  Example:
  (osc-out {:port 9000})
  (osc-out nil)"
  [options]
  (.sendTo (.osc (session)) (in options)))

(defn-curried osc
  "A pattern that sends each value to an OSC address, at the moment when it would be heard.

  Example:
  (osc \"/flash\" \"1 ~ 0.5 ~\")"
  [address pat]
  (call "osc" address pat))
