;; Compiles twiddle's Clojure ahead of time. The POM runs it with two output folders.
(require '[clojure.java.io :as io]
         '[clojure.string :as string])

(defn namespaces []
  (sort (for [file (file-seq (io/file "src/clojure/twiddle"))
              :let [path (second (re-matches #"src/clojure/(.*)\.clj" (str file)))]
              :when path
              :let [name (string/escape path {\/ \. \_ \-})]
              :when (re-matches #"[\w.-]+" name)]
          (symbol name))))

(defn compile-into [folder names]
  (.mkdirs (io/file folder))
  ;; Clojure takes a class that is newer than its source as current, even when a macro or Java class it uses has changed.
  (doseq [file (file-seq (io/file folder))
          :when (string/ends-with? (str file) "__init.class")]
    (io/delete-file file))
  (binding [*compile-path* folder
            *compile-files* true]
    (run! require names)))

;; Compiling the server compiles nREPL too, and that must stay out of the library.
(let [[classes nrepl-classes] *command-line-args*
      server? '#{twiddle.repl.server}]
  (compile-into classes (remove server? (namespaces)))
  (compile-into nrepl-classes (filter server? (namespaces)))
  (System/exit 0))
