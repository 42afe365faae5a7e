(ns ^:no-doc twiddle.notebook
  "Internal. Tells the Jupyter kernel what kind of thing a value is, and what a name's documentation says."
  (:require [clojure.repl]
            [clojure.string :as string]
            [twiddle.lang.tables :as tables]
            [twiddle.repl :as repl])
  (:import (twiddle.analysis Plot)
           (twiddle.front.kernel NotebookViews)
           (twiddle.pattern Pattern)))

(set! *warn-on-reflection* true)

(defn- as-table
  "Rows that have been sorted or filtered have lost their mark, and are known by being maps with the same keys."
  [value]
  (let [rows (when (sequential? value) (vec (take (inc tables/shown-rows) value)))
        columns (when (map? (first rows)) (keys (first rows)))]
    (when (and columns
               (<= (count rows) tables/shown-rows)
               (every? keyword? columns)
               (every? #(and (map? %) (= (set columns) (set (keys %))) (not-any? coll? (vals %))) rows))
      (tables/table columns rows))))

(defn views
  "The ways to show a value other than as text, by media type."
  [value]
  (let [{:twiddle/keys [preview sheet]} (meta value)]
    (cond
      preview (NotebookViews/render preview (repl/printed value))
      sheet (NotebookViews/sheet sheet)
      (instance? Plot value) (NotebookViews/plot value)
      (instance? Pattern value) (NotebookViews/pattern value)
      :else (if-let [{:keys [header rows more]} (or (tables/cells value) (tables/cells (as-table value)))]
              (NotebookViews/table header rows more)
              {}))))

(defn documentation
  "What (doc name) prints in a namespace, or nil."
  [namespace word]
  (binding [*ns* (the-ns (symbol namespace))]
    (let [name (symbol word)]
      (when (and (seq word) (or (special-symbol? name) (var? (try (resolve name) (catch ClassNotFoundException _ nil)))))
        (string/replace-first (with-out-str (eval (list `clojure.repl/doc name))) #"^-+\n" "")))))
