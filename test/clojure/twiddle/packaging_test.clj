(ns twiddle.packaging-test
  (:require [clojure.edn :as edn]
            [clojure.java.io :as io]
            [clojure.test :refer [deftest is]]
            [clojure.xml :as xml]))

(defn- children [element tag]
  (filter #(= tag (:tag %)) (:content element)))

(defn- text [element tag]
  (first (:content (first (children element tag)))))

(def ^:private pom (xml/parse (io/file "pom.xml")))

(def ^:private runtime-versions
  (into {} (for [dependency (children (first (children pom :dependencies)) :dependency)
                 :when (not (#{"test" "provided"} (text dependency :scope)))]
             [(symbol (text dependency :groupId) (text dependency :artifactId)) (text dependency :version)])))

(deftest deps-edn-has-the-versions-of-the-pom
  (is (= (clojure-version) (runtime-versions 'org.clojure/clojure)))
  (is (= runtime-versions (update-vals (:deps (edn/read-string (slurp "deps.edn"))) :mvn/version))))

(deftest project-clj-has-the-versions-of-the-pom
  (let [[_ _ version & {:keys [dependencies]}] (read-string (slurp "project.clj"))]
    (is (= (text pom :version) version))
    (is (= runtime-versions (into {} (map #(subvec % 0 2)) dependencies)))))
