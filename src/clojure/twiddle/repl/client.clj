(ns ^:no-doc twiddle.repl.client
  "Internal. An nREPL client, for the prompt of `twiddle attach`."
  (:require [clojure.string :as string]
            [nrepl.transport :as transport])
  (:import (java.net InetAddress Socket)
           (twiddle.base Notices TwiddleException)
           (twiddle.front.repl Completions ReplBackend)))

(set! *warn-on-reflection* true)

(defn- show [{:keys [out err value]}]
  (cond
    (some-> err (string/starts-with? "twiddle: ")) (Notices/say (string/trimr (subs err (count "twiddle: "))))
    (or out err) (.print System/out (str out err))
    value (.println System/out (str value)))
  (.flush System/out))

(defn- receive
  "Shows each response, and hands it to the request that waits for it, until the connection ends."
  [connection waiting]
  (try
    (loop []
      (when-let [{:keys [id status] :as response} (transport/recv connection)]
        (show response)
        (when-let [{:keys [fields done]} (@waiting id)]
          (swap! fields merge response)
          (when (some #{"done"} status)
            (deliver done @fields)))
        (recur)))
    (catch Exception _))
  (doseq [{:keys [done]} (vals @waiting)]
    (deliver done nil)))

(defn- request
  "All the fields of the responses to a message."
  [connection waiting message]
  (let [id (str (random-uuid))
        done (promise)]
    (swap! waiting assoc id {:fields (atom {}) :done done})
    (try
      (or (try
            (transport/send connection (assoc message :id id))
            @done
            (catch java.io.IOException _))
          (throw (TwiddleException. "The instance has gone.")))
      (finally
        (swap! waiting dissoc id)))))

(defn connect
  "A backend for the prompt, on the nREPL server at a loopback port."
  [port]
  (let [connection (transport/bencode (doto (Socket. (InetAddress/getLoopbackAddress) (int port)) (.setTcpNoDelay true)))
        waiting (atom {})
        _ (doto (Thread. ^Runnable #(receive connection waiting) "twiddle-attach") (.setDaemon true) (.start))
        session (:new-session (request connection waiting {:op "clone"}))
        ask #(request connection waiting (assoc % :session session))
        current-ns (atom "user")]
    (reify ReplBackend
      (evaluateAndPrint [_ code]
        (some->> (:ns (ask {:op "eval" :code code})) (reset! current-ns)))
      (interrupt [_]
        (ask {:op "interrupt"}))
      (namespace [_]
        @current-ns)
      (completions [_ code]
        (let [word (Completions/lastWord code)]
          (if (empty? word)
            []
            (mapv :candidate (:completions (ask {:op "completions" :prefix word :ns @current-ns})))))))))
