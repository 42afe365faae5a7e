(ns ^:no-doc twiddle.repl.shortcut
  "Internal. Makes a `ctl` on literals as soon as its message is read. On the usual way, through two more threads, the
  middleware and the compiler, it would take more than an audio block. The message still goes that way, for its answer."
  (:require [clojure.edn :as edn]
            [clojure.string :as string]
            [nrepl.transport :as transport]
            [twiddle.core]
            [twiddle.lang.bridge :refer [in session]])
  (:import (java.io Closeable)
           (java.util.concurrent ExecutionException Future TimeUnit)))

(set! *warn-on-reflection* true)

(def ^:private head-start-millis
  "How long the message is held back, so that answering it takes no core from the change."
  5)

(def ^:private longest-code
  "Too short to nest deeply enough to overflow the stack of the thread that reads the connection."
  300)

(defn status?
  "Whether a response has this status, alone or among others."
  [{:keys [status]} wanted]
  (some #{wanted} (if (coll? status) status [status])))

(defn- literal-arguments
  "As plain data, or nil. Whatever is wrong with the code is left for the usual way to say."
  [code]
  (when (and (string? code) (< (count code) longest-code) (string/starts-with? code "(ctl "))
    (try
      (let [arguments (rest (edn/read-string code))]
        (when (every? #(or (keyword? %) (number? %) (string? %) (boolean? %)) arguments)
          (seq (mapv in arguments))))
      (catch RuntimeException _ nil))))

(defn- means-our-ctl? [ns-name]
  (when-let [ns (and (string? ns-name) (find-ns (symbol ns-name)))]
    (identical? #'twiddle.core/ctl (get (ns-map ns) 'ctl))))

(defn- started
  "Nothing may be overtaken, so the connection must be idle."
  [{:keys [op id code ns] :as msg} {:keys [unanswered last-session]}]
  (if-let [[key & more] (and (= "eval" op) id (not (:eval msg)) (empty? unanswered)
                             last-session (= (:session msg) (:id (meta last-session)))
                             (means-our-ctl? (or ns (str (get @last-session #'*ns*))))
                             (literal-arguments code))]
    (let [change (.setSoon (.params (session)) key (vec more))]
      (try (.get change head-start-millis TimeUnit/MILLISECONDS) (catch Exception _ nil))
      (assoc msg ::change (atom change)))
    msg))

(defn- received [msg state]
  (when msg
    (let [msg (started msg @state)]
      (when (#{"eval" "load-file"} (:op msg))
        (swap! state update :unanswered conj (:id msg)))
      (assoc msg ::state state))))

(defn wrap
  "The transport of one connection, with the shortcut."
  [inner]
  (let [state (atom {:unanswered #{}})]
    (reify
      transport/Transport
      (recv [_] (received (transport/recv inner) state))
      (recv [_ timeout] (received (transport/recv inner timeout) state))
      (send [this response]
        (cond
          (status? response :session-closed) (swap! state dissoc :last-session)
          (status? response :done) (swap! state update :unanswered disj (:id response)))
        (transport/send inner response)
        this)
      Closeable
      (close [_] (.close ^Closeable inner)))))

(defn evaluate
  "As eval, for a form of a message that has come through the middleware. The first may have been made already."
  [{::keys [state change] :keys [session]} form]
  (some-> state (swap! assoc :last-session session))
  (if-let [^Future made (some-> change (reset-vals! nil) first)]
    (try (.get made) (catch ExecutionException e (throw (ex-cause e))))
    (eval form)))
