(ns ^:no-doc twiddle.repl
  "Internal. Reading, evaluating and printing, as the terminal, the commands and nREPL share them."
  (:require [clojure.main :as main]
            [clojure.repl]
            [clojure.string :as string]
            [twiddle.core]
            [twiddle.lang.bridge :as bridge]
            [twiddle.lang.tables :as tables])
  (:import (clojure.lang Compiler Compiler$CompilerException LineNumberingPushbackReader Var)
           (java.io File StringReader)
           (java.util.function Consumer)
           (twiddle.base Stopper$Stopped TwiddleException)
           (twiddle.front.repl CappedWriter CappedWriter$Full)
           (twiddle.pattern.functions ForeignNames)
           (twiddle.session StatusPanel)))

(set! *warn-on-reflection* true)

(defn refer-in-user
  "Makes twiddle's names, and those of clojure.repl, known in `user`."
  []
  (binding [*ns* (create-ns 'user)]
    (refer 'clojure.core)
    (refer 'clojure.repl :only '[apropos dir doc find-doc pst source])
    (refer 'twiddle.core)))

(defn refer-tools-in-user
  "Adds what Clojure's own REPL offers, such as pprint, which takes too long to load for a single command."
  []
  (binding [*ns* (create-ns 'user)]
    (apply require main/repl-requires)))

(defn- print-capped
  "The text, and whether that is all of it."
  [value]
  (let [writer (CappedWriter.)]
    (try
      (binding [*out* writer]
        (pr value))
      [(str writer) true]
      (catch CappedWriter$Full _ [(str writer) false])
      (catch StackOverflowError _ [(str writer) false]))))

(defn printed-for-scripts
  "A value as text: a table as such, anything else whole if it fits, or only its beginning. *print-length* is not left
  set for this, because it would also cut what a user writes to a file."
  [value]
  (let [[text whole?] (if-let [table (tables/text value)] [table true] (print-capped value))]
    (if whole?
      text
      (let [[text whole?] (binding [*print-length* 100 *print-level* 8]
                            (print-capped value))]
        (if whole? text (str (subs text 0 (min (count text) 10000)) "..."))))))

(defn printed
  "The same for a person, who gets the status as a panel."
  [value]
  (if (and (map? value) (some-> value meta :twiddle/status (= value)))
    (StatusPanel/text (bridge/in value))
    (printed-for-scripts value)))

(defn- script-line [failure]
  (let [{:clojure.error/keys [source line]} (when (instance? Compiler$CompilerException failure) (ex-data failure))]
    (when (and source (not (#{"REPL" "NO_SOURCE_PATH"} source)))
      (str source ":" line ": "))))

(defn- clojure-message [failure]
  (->> (Throwable->map failure)
       main/ex-triage
       main/ex-str
       string/split-lines
       (take 2)
       (map #(if (> (count %) 300) (str (subs % 0 300) "...") %))
       (string/join "\n")))

(defn- foreign-advice
  "For a name of Tidal's or Strudel's, which is unknown here or is something else in clojure.core."
  [text]
  (let [name (or (second (re-find #"Unable to resolve symbol: (\S+)" text))
                 (second (re-find #"passed to: clojure\.core/(chunk|cat|rand)\b" text))
                 (when (string/includes? text "PersistentStructMap$Def") "struct"))]
    (when name (.orElse (ForeignNames/advice name) nil))))

(defn message
  "A failure in a line or two."
  [failure]
  (let [causes (take 100 (take-while some? (iterate ex-cause failure)))
        cause-of-type (fn [& types] (first (filter (fn [cause] (some #(instance? % cause) types)) causes)))]
    (if-let [ours (cause-of-type TwiddleException)]
      (str (script-line failure) (ex-message ours))
      (if (cause-of-type Stopper$Stopped InterruptedException)
        "Interrupted."
        (binding [*print-length* 10 *print-level* 4]
          (let [text (clojure-message failure)]
            (string/join "\n" (remove nil? [text (foreign-advice text)]))))))))

(defn new-bindings
  "The state of one REPL, such as *ns* and *1, in an atom."
  []
  (main/with-bindings
    (set! *ns* (the-ns 'user))
    (atom (get-thread-bindings))))

(defn keeping-bindings
  "Calls f. If it is stopped between making a binding and guarding it, that binding must not pass into the REPL's own."
  [f]
  (let [frame (Var/getThreadBindingFrame)]
    (try
      (f)
      (catch Throwable failure
        (Var/resetThreadBindingFrame frame)
        (throw failure)))))

(defn- within [bindings f]
  (with-bindings @bindings
    (try
      (keeping-bindings f)
      (catch Throwable failure
        (set! *e failure)
        (throw failure))
      (finally
        (reset! bindings (get-thread-bindings))
        (flush)))))

(defn evaluate
  "Evaluates each form in the text, up to the first that fails, and hands its value to the consumer."
  [bindings ^String code ^Consumer on-value]
  (within bindings
          #(let [reader (LineNumberingPushbackReader. (StringReader. code))
                 next-form (fn []
                             (try
                               (read {:eof reader :read-cond :allow} reader)
                               (catch RuntimeException e
                                 (throw (ex-info nil {:clojure.error/phase :read-source} e)))))]
             (doseq [form (take-while (fn [form] (not (identical? form reader))) (repeatedly next-form))
                     :let [value (eval form)]]
               (set! *3 *2)
               (set! *2 *1)
               (set! *1 value)
               (flush)
               (.accept on-value value)))))

(defn load-script
  "Evaluates the text as the file of that name, and hands the last value to the consumer."
  [bindings ^String code ^String file arguments ^Consumer on-value]
  (within bindings
          #(binding [*command-line-args* (seq arguments)]
             (let [value (Compiler/load (StringReader. code) file (.getName (File. file)))]
               (flush)
               (.accept on-value value)))))

(defn current-ns [bindings]
  (str (get @bindings #'*ns*)))

(defn names
  "What can be typed in the current namespace. After a slash, that is the public names of the namespace before it."
  [bindings ^String word]
  (let [here (get @bindings #'*ns*)]
    (if-let [[_ qualifier] (re-matches #"([^/]+)/.*" word)]
      (when-let [there (or (get (ns-aliases here) (symbol qualifier)) (find-ns (symbol qualifier)))]
        (map #(str qualifier "/" %) (keys (ns-publics there))))
      (map str (concat (keys (ns-map here)) '[def do if quote recur throw try])))))
