(ns ^:no-doc twiddle.repl.server
  "Internal. The nREPL server, with short errors, bounded printing, notices, and an interrupt that works on JDK 25.
  It wraps nREPL's default handler and uses only documented message keys, so a newer nREPL or more middleware fit in."
  (:require [nrepl.config :as config]
            [nrepl.middleware.interruptible-eval :refer [*msg*]]
            [nrepl.server :as server]
            [nrepl.transport :as transport]
            [nrepl.util.completion :as completion]
            [twiddle.lang.bridge :as bridge]
            [twiddle.repl :as repl]
            [twiddle.repl.messages :as messages :refer [status?]])
  (:import (clojure.lang DynamicClassLoader)
           (java.io Writer)
           (java.net Socket)
           (twiddle.base Notices)
           (twiddle.front.repl CappedWriter Completions Interrupter NoticeBroadcast)))

(set! *warn-on-reflection* true)

(defn print-value [value ^Writer writer _options]
  (binding [bridge/*session* (::live-set *msg*)]
    (.write writer ^String (repl/keeping-bindings #(repl/printed value)))))

(defn report [failure]
  (binding [*out* *err*]
    (println (repl/message failure))))

(defn complete [prefix ns options]
  (concat (for [key (when (.startsWith ^String prefix ":") (Completions/keywords prefix (bridge/session)))]
            {:candidate key :type :keyword})
          (completion/completions prefix ns options)))

(defn evaluate
  "Notes which thread runs the message. Once that is interrupted, the message's later forms are skipped."
  [form]
  (let [{::keys [run client-eval audience connection live-set]} *msg*]
    (.evaluateFor ^NoticeBroadcast audience connection)
    (when-not (:abandoned? (swap! run assoc :thread (Thread/currentThread)))
      (binding [bridge/*session* live-set]
        (repl/keeping-bindings #(if client-eval
                                  ((find-var (symbol client-eval)) form)
                                  (eval form)))))))

(defn- abandon
  "nREPL gives up on the thread and later calls Thread.stop, which on JDK 25 only throws."
  [run]
  (when-let [thread (:thread (swap! run assoc :abandoned? true))]
    (Interrupter/endInBackground thread)))

(defn- intercepted
  "The message, with its responses passing through (f response send)."
  [msg f]
  (let [inner (:transport msg)]
    (assoc msg :transport (reify transport/Transport
                            (recv [_] (transport/recv inner))
                            (recv [_ timeout] (transport/recv inner timeout))
                            (send [this response]
                              (f response #(transport/send inner %))
                              this)))))

(defn- drop-spent-loader
  "nREPL 1.0 stacks a class loader on its thread for each message. After a few thousand, nothing would compile."
  []
  (let [thread (Thread/currentThread)
        loader (.getContextClassLoader thread)]
    (when (and (instance? DynamicClassLoader loader)
               (instance? DynamicClassLoader (.getParent loader))
               (empty? (.getURLs ^DynamicClassLoader loader)))
      (.setContextClassLoader thread (.getParent loader)))))

(defn- evaluation [{:keys [session id] :as msg} runs]
  (let [run (atom {})]
    (swap! runs assoc [session id] run)
    (-> (merge {:nrepl.middleware.print/print `print-value
                :nrepl.middleware.caught/caught `report}
               ;; A client that brings its own printer still gets an end to an infinite sequence.
               (when (:nrepl.middleware.print/print msg)
                 {:nrepl.middleware.print/quota CappedWriter/MAX_CHARACTERS})
               msg
               {:eval (str `evaluate) ::client-eval (:eval msg) ::run run})
        (intercepted (fn [response send]
                       (when (status? response :done)
                         (swap! runs dissoc [session id])
                         (drop-spent-loader))
                       (when-not (:abandoned? @run)
                         (send response)))))))

(defn- ending [{:keys [session] :as msg} runs]
  (intercepted msg (fn [response send]
                     (doseq [[[owner id :as key] run] @runs
                             :when (and (= owner session)
                                        (or (status? response :session-closed)
                                            (and (status? response :interrupted) (= id (:id response)))))]
                       (swap! runs dissoc key)
                       (abandon run))
                     (send response))))

(defn- join
  "Notices go to each connection as the error output of its latest evaluation."
  [^NoticeBroadcast audience {:keys [transport] :as msg}]
  (.join audience transport
         (fn [text]
           (transport/send transport (assoc (select-keys msg [:id :session]) :err (str "twiddle: " text "\n")))))
  (assoc msg ::audience audience ::connection transport))

(defn- user-middleware
  "The :middleware of .nrepl.edn, such as CIDER's. Each name is a middleware, or a vector of them."
  [names]
  (mapcat (fn [name]
            (let [found (try (requiring-resolve (symbol name)) (catch java.io.FileNotFoundException _ nil))]
              (cond
                (nil? found) (Notices/say (str "The nREPL middleware " name " is not on TWIDDLE_CLASSPATH, and is left out."))
                (sequential? @found) (user-middleware @found)
                :else [found])))
          (map #(if (var? %) (symbol %) %) names)))

(defn- handler [audience live-set]
  (let [runs (atom {})
        default (apply server/default-handler (user-middleware (:middleware config/config)))]
    (fn [msg]
      (try
        (binding [bridge/*session* live-set]
          (default (if (messages/evaluation? msg)
                     (evaluation (join audience (assoc (messages/checked msg) ::live-set live-set)) runs)
                     (case (:op msg)
                       ("interrupt" "close") (ending msg runs)
                       "completions" (merge {:complete-fn (str `complete)} msg)
                       msg))))
        (catch Exception failure
          (swap! runs dissoc [(:session msg) (:id msg)])
          (messages/refuse msg (repl/message failure)))))))

(defn- prompt-transport
  "A reply is several small messages, and TCP would hold each after the first back for 40 ms."
  [socket]
  (when (instance? Socket socket)
    (.setTcpNoDelay ^Socket socket true))
  (-> (transport/bencode socket)
      (cond-> (not (instance? Socket socket)) messages/sent-from-own-thread)
      messages/chained))

(defn start
  "Listens on the Unix socket if there is one, else on the loopback port. Returns the port, and a Closeable.
  With nil for the Session, it serves that of the process."
  [port socket ^NoticeBroadcast audience live-set]
  (let [address (if socket [:socket socket] [:bind "127.0.0.1" :port port])
        server (apply server/start-server :handler (messages/in-turn (handler audience live-set))
                      :transport-fn prompt-transport address)]
    [(:port server) server]))
