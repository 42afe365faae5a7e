;; For `lein install` and `lein repl`; see docs/installing.md. A test holds the versions to the POM's.
(defproject twiddle/twiddle "0.1.0"
  :description "A live-coding environment for VST3 plugins"
  :license {:name "MIT"}
  :dependencies [[org.clojure/clojure "1.12.7"]
                 [nrepl/nrepl "1.0.0"]
                 [org.jspecify/jspecify "1.0.1"]
                 [org.jline/jline-reader "4.6.0"]
                 [org.jline/jline-terminal-ffm "4.6.0"]
                 [info.picocli/picocli "4.7.7"]
                 [me.tongfei/progressbar "0.10.2"]
                 [tools.jackson.core/jackson-databind "3.3.0"]
                 [io.modelcontextprotocol.sdk/mcp "2.2.0"]
                 [io.projectreactor/reactor-core "3.9.0"]
                 [org.eclipse.jetty.ee11/jetty-ee11-servlet "12.1.15"]
                 [org.dflib.jjava/jjava-jupyter "1.0-a6"]
                 [org.apache.commons/commons-csv "1.14.1"]
                 [org.apache.commons/commons-math3 "3.6.1"]
                 [com.github.wendykierp/JTransforms "3.2" :exclusions [junit/junit]]]
  :source-paths []
  :test-paths []
  :resource-paths ["target/library/classes"]
  :target-path "target/lein"
  :pom-location "target/lein" ; or else `lein install` would write over the real pom.xml
  :prep-tasks [["with-profile" "prep" "run" "-m" "prep/build"]]
  :profiles {:prep {:source-paths ["src/build"] :prep-tasks ^:replace []}}
  :jvm-opts ^:replace ["-XX:+UseZGC" "--enable-native-access=ALL-UNNAMED"]
  :repl-options {:init (use 'twiddle.core)})
