(ns twiddle.lang.help
  "Finding your way."
  (:require [clojure.repl]
            [clojure.string :as string])
  (:import (twiddle.base Names TwiddleException)
           (twiddle.pattern.functions ForeignNames)))

(set! *warn-on-reflection* true)

(defn- topic-name [topic]
  (last (string/split (str topic) #"\.")))

(defn- vars-by-topic
  "Pairs of a topic's namespace and its vars, both in the order they are defined in."
  []
  (let [groups (group-by (comp :topic meta) (vals (ns-publics 'twiddle.core)))]
    (for [topic @(ns-resolve 'twiddle.core 'topics)]
      [topic (sort-by (comp :line meta) (groups topic))])))

(defn- first-sentence [text]
  (-> (str text)
      (string/split #"(?<=\.)\s|\n\s*\n" 2)
      first
      (string/replace #"\s+" " ")))

(defn- print-overview []
  (doseq [[topic vars] (vars-by-topic)]
    (println (str ":" (topic-name topic)) " " (first-sentence (:doc (meta (the-ns topic)))))
    (doseq [line (re-seq #"\S.{0,74}(?=\s|$)" (string/join " " (map (comp :name meta) vars)))]
      (println "   " line)))
  (println "\n(help :topic) says what each name does. (help play) shows one in full, with an example."))

(defn- print-topic [vars]
  (doseq [{:keys [name doc]} (map meta vars)]
    (println (format "%-16s %s" name (first-sentence doc)))))

(defn- print-var [var]
  (let [{:keys [name arglists doc]} (meta var)]
    (doseq [line (or (seq (map #(cons name %) arglists)) [name])]
      (println line))
    (println " " doc)))

(defn help
  "Lists every name by topic. Given a topic's keyword, says what each of its names does; given a function or its name,
  shows it in full.

  Example:
  (help help)"
  ([] (print-overview))
  ([subject]
   (let [wanted (when (or (ident? subject) (string? subject)) (name subject))
         topics (into {} (for [[topic vars] (vars-by-topic)] [(topic-name topic) vars]))
         publics (ns-publics 'twiddle.core)
         var (if wanted
               (publics (symbol wanted))
               (first (filter #(or (identical? subject %) (identical? subject @%)) (vals publics))))]
     (cond
       (and (topics wanted) (or (keyword? subject) (not var))) (print-topic (topics wanted))
       var (print-var var)
       :else (throw (TwiddleException.
                     (if wanted
                       (str "There is no help on " wanted "."
                            (if-let [advice (.orElse (ForeignNames/advice wanted) nil)]
                              (str " " advice)
                              (Names/suggestion wanted (concat (map str (keys publics)) (map #(str ":" %) (keys topics))))))
                       "That is not one of twiddle's functions. (help) lists them, and (doc name) shows any other.")))))))
