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

(defn unpack-nrepl
  "Debian's nREPL jar cannot be shipped as it is: its manifest puts the system's Clojure on the class path."
  [folder]
  (with-open [jar (java.util.zip.ZipFile. (io/file (.getJarFileURL (.openConnection (io/resource "nrepl/server.clj")))))]
    (doseq [entry (enumeration-seq (.entries jar))
            :when (not (or (.isDirectory entry) (= "META-INF/MANIFEST.MF" (.getName entry))))
            :let [file (io/file folder (.getName entry))]]
      (io/make-parents file)
      (io/copy (.getInputStream jar entry) file)
      (.setLastModified file (.getTime entry)))))

;; Compiling the server or the client compiles nREPL too, and that must stay out of the library.
(let [[classes nrepl-classes] *command-line-args*
      uses-nrepl? '#{twiddle.repl.client twiddle.repl.server}]
  (compile-into classes (remove uses-nrepl? (namespaces)))
  (unpack-nrepl nrepl-classes)
  (compile-into nrepl-classes (filter uses-nrepl? (namespaces)))
  (System/exit 0))
