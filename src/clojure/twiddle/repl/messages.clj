(ns ^:no-doc twiddle.repl.messages
  "Internal. nREPL's messages on their way in and out of one connection."
  (:require [nrepl.transport :as transport])
  (:import (java.io Closeable)
           (java.util.concurrent CompletableFuture CompletionException)
           (twiddle.base TwiddleException)))

(set! *warn-on-reflection* true)

(defn status?
  "Whether a response has this status, alone or among others."
  [{:keys [status]} wanted]
  (some #{wanted} (if (coll? status) status [status])))

(defn evaluation? [{:keys [op]}]
  (contains? #{"eval" "load-file"} op))

(def ^:private whole-number [#(and (integer? %) (<= 0 % Integer/MAX_VALUE)) "a whole number"])
(def ^:private text [string? "a string"])

(def ^:private kinds
  "The fields that nREPL 1.0 reads on the session's thread. One of another kind would end that thread with no answer."
  {:line whole-number, :column whole-number, :ns text, :read-cond text, :file text
   :code [#(or (string? %) (sequential? %)) "a string"]
   :out-limit [#(and (pos-int? %) (<= % Integer/MAX_VALUE)) "a number above 0"]
   :nrepl.middleware.print/buffer-size [#(and (pos-int? %) (<= % Integer/MAX_VALUE)) "a number above 0"]
   :nrepl.middleware.print/quota [pos-int? "a number above 0"]})

(defn checked
  "The message of an evaluation, without its empty fields, which is how Emacs sends nil. Throws if one is wrong."
  [msg]
  (reduce-kv (fn [msg field [valid? expected]]
               (let [value (get msg field)]
                 (cond
                   (and (= [] value) (not= :code field)) (dissoc msg field)
                   (or (nil? value) (valid? value)) msg
                   :else (throw (TwiddleException. (str "The message's " (name field) " must be " expected
                                                        ", but is " (pr-str value) "."))))))
             msg
             kinds))

(defn refuse
  "Answers a message that cannot be handled, so that its client does not wait for ever."
  [{:keys [transport] :as msg} reason]
  (transport/send transport (assoc (select-keys msg [:id :session]) :err (str reason "\n") :status #{:error :done})))

(defn sent-from-own-thread
  "For a Unix socket, which Java closes when a thread is interrupted while writing to it."
  [inner]
  (reify
    transport/Transport
    (recv [_] (transport/recv inner))
    (recv [_ timeout] (transport/recv inner timeout))
    (send [this response]
      (try
        (.join (CompletableFuture/runAsync #(transport/send inner response) clojure.lang.Agent/soloExecutor))
        (catch CompletionException e (throw (ex-cause e))))
      this)
    Closeable
    (close [_] (.close ^Closeable inner))))

(defn- watched
  "A transport that gives (on-receive msg) for each message, in order."
  [inner on-receive]
  (reify
    transport/Transport
    (recv [_] (some-> (transport/recv inner) on-receive))
    (recv [_ timeout] (some-> (transport/recv inner timeout) on-receive))
    (send [this response]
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
                 msg)))))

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
