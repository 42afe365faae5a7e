(ns ^:no-doc twiddle.repl.messages
  "Internal. nREPL's messages on their way in and out of one connection."
  (:require [nrepl.transport :as transport])
  (:import (java.io Closeable)))

(set! *warn-on-reflection* true)

(defn status?
  "Whether a response has this status, alone or among others."
  [{:keys [status]} wanted]
  (some #{wanted} (if (coll? status) status [status])))

(defn evaluation? [{:keys [op]}]
  (contains? #{"eval" "load-file"} op))

(defn watched
  "A transport that gives (on-receive msg) for each message, in order, and shows `on-send` each response first."
  [inner on-receive on-send]
  (reify
    transport/Transport
    (recv [_] (some-> (transport/recv inner) on-receive))
    (recv [_ timeout] (some-> (transport/recv inner timeout) on-receive))
    (send [this response]
      (on-send response)
      (transport/send inner response)
      this)
    Closeable
    (close [_] (.close ^Closeable inner))))

(defn chained
  "A transport whose evaluations `in-turn` can keep in order."
  [transport]
  (let [latest (atom nil)]
    (watched transport
             (fn [msg]
               (if (evaluation? msg)
                 (let [[before handled] (reset-vals! latest (promise))]
                   (assoc msg ::before before ::handled handled))
                 msg))
             identity)))

(def ^:private patience-millis
  "For a middleware that is slow to pass an evaluation on."
  1000)

(defn in-turn
  "Wraps a handler. nREPL 1.0 handles each message on a thread of its own, so those that are sent in a row would reach
  their session in any order, and a slider would come to rest on the wrong value."
  [handler]
  (fn [{::keys [before handled] :as msg}]
    (try
      (some-> before (deref patience-millis nil))
      (handler msg)
      (finally (some-> handled (deliver true))))))
