(ns prep
  "How deps.edn and project.clj build twiddle: with Maven, so that there is only one build.")

(defn build [& _]
  (let [status (-> (ProcessBuilder. ["bash" "bin/lib/library.sh"]) .inheritIO .start .waitFor)]
    ;; tools.deps takes 1 to mean that it could not find this function.
    (System/exit (if (zero? status) 0 2))))
