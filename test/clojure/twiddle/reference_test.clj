(ns twiddle.reference-test
  "docs/reference.md is generated from the docstrings of twiddle.core."
  (:require [clojure.string :as str]
            [clojure.test :refer [deftest is]]
            [twiddle.core]))

(def page "docs/reference.md")

(defn unindented [text] (str/replace text #"(?m)^  " ""))

(defn escaped
  "Outside code spans, Markdown would read <, * and _ as markup."
  [text]
  (str/replace text #"`[^`]*`|[<*_]" #(if (= 1 (count %)) (str "\\" %) %)))

(defn entry [var]
  (let [{:keys [name arglists doc]} (meta var)
        [text example] (str/split (unindented doc) #"\n+Example:\n" 2)]
    (str "### " name "\n\n"
         (when arglists (str (str/join " " (for [arguments arglists] (str "`" (pr-str (cons name arguments)) "`"))) "\n\n"))
         (escaped text) "\n"
         (when example (str "\n```clj\n" example "\n```\n")))))

(defn section [topic vars]
  (str "## " (str/capitalize (last (str/split (name topic) #"\."))) "\n\n"
       (escaped (unindented (:doc (meta (the-ns topic))))) "\n\n"
       (str/join "\n" (map entry (sort-by (comp :line meta) vars)))))

(defn reference []
  (let [by-topic (group-by (comp :topic meta) (vals (ns-publics 'twiddle.core)))]
    (str "# Reference\n\nEvery name in `twiddle.core`. This page is generated from the docstrings; "
         "[CONTRIBUTING.md](../CONTRIBUTING.md#tests) says how.\n\n"
         (str/join "\n" (for [topic @#'twiddle.core/topics] (section topic (by-topic topic)))))))

(deftest the-reference-is-current
  (when (System/getProperty "reference.write")
    (spit page (reference)))
  (is (true? (= (reference) (slurp page))) "Run bin/test -Dtest=ClojureTest -Dclojure.tests=reference -Dreference.write=true"))
