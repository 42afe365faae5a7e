(ns ^:no-doc twiddle.repl.shortcut
  "Internal. Makes a `ctl` on literals as soon as its message is read. On the usual way, through two more threads, the
  middleware and the compiler, it would take more than an audio block. The message still goes that way, for its answer."
  (:require [clojure.edn :as edn]
            [clojure.string :as string]
            [twiddle.lang.bridge :refer [in session]]
            [twiddle.lang.plugins :as plugins]
            [twiddle.repl.messages :refer [evaluation? status? watched]])
  (:import (java.util.concurrent ExecutionException Future TimeUnit)))

(set! *warn-on-reflection* true)

(def ^:private head-start-millis
  "How long the message is held back, so that answering it takes no core from the change."
  5)

(def ^:private longest-code
  "Too short to nest deeply enough to overflow the stack of the thread that reads the connection."
  300)

(defn- literal-arguments
  "As plain data, or nil. Whatever is wrong with the code is left for the usual way to say."
  [code]
  (when (and (string? code) (< (count code) longest-code) (string/starts-with? code "(ctl "))
    (try
      (let [arguments (rest (edn/read-string code))]
        (when (every? #(or (keyword? %) (number? %) (string? %) (boolean? %)) arguments)
          (seq (mapv in arguments))))
      (catch RuntimeException _ nil))))

;; The session and ID of each evaluation under way, from any connection.
(defonce ^:private unanswered (atom #{}))

(defn- means-our-ctl? [ns-name]
  (when-let [ns (and (string? ns-name) (find-ns (symbol ns-name)))]
    (let [found (get (ns-map ns) 'ctl)]
      (and (var? found) (identical? @found plugins/ctl)))))

(defn- started
  "Nothing may be overtaken, so the session must be idle. `known` is the one that last evaluated for this connection."
  [{:keys [op id code ns] :as msg} known]
  (if-let [[key & more] (and (= "eval" op) id known (not (:eval msg))
                             (= (:session msg) (:id (meta known)))
                             (not-any? #(= (:session msg) (first %)) @unanswered)
                             (means-our-ctl? (or ns (str (get @known #'*ns*))))
                             (literal-arguments code))]
    (let [change (.setSoon (.params (session)) key (vec more))]
      (try (.get change head-start-millis TimeUnit/MILLISECONDS) (catch Exception _ nil))
      (assoc msg ::change (atom change)))
    msg))

(defn wrap
  "The transport of one connection, with the shortcut."
  [transport]
  (let [known (atom nil)]
    (watched transport
             (fn [msg]
               (let [msg (started msg @known)]
                 (when (and (evaluation? msg) (:session msg))
                   (swap! unanswered conj [(:session msg) (:id msg)]))
                 (assoc msg ::known known)))
             (fn [response]
               (when (status? response :session-closed)
                 (reset! known nil))
               (when (status? response :done)
                 (swap! unanswered disj [(:session response) (:id response)]))))))

(defn evaluate
  "As eval, for a form of a message that has come through the middleware. The first may have been made already."
  [{::keys [known change] :keys [session]} form]
  (some-> known (reset! session))
  (if-let [^Future made (some-> change (reset-vals! nil) first)]
    (try (.get made) (catch ExecutionException e (throw (ex-cause e))))
    (eval form)))
