(ns ^:no-doc twiddle.lang.bridge
  "Internal. Carries values between Clojure and the Java core."
  (:import (twiddle.data ClojureData Key Norm)
           (twiddle.session Session)))

(set! *warn-on-reflection* true)

(def ^:dynamic *session*
  "In a DAW, that of the instance which this REPL is attached to."
  nil)

(defn session
  "The live set of this REPL."
  ^Session []
  (or *session* (Session/shared)))

(defn in
  "A Clojure value as the core's plain data."
  [value]
  (ClojureData/toPlain value))

(defn out
  "A value of the core as Clojure data."
  [value]
  (ClojureData/toClojure value))

(defn key-in
  "A keyword as the core's key."
  ^Key [value]
  (Key/of (in value)))

(defmethod print-method Norm [^Norm value ^java.io.Writer writer]
  (.write writer (str "#twiddle/norm " (.value value))))
