(ns twiddle.lang.sweeps
  "Sweeps: render a chain at many settings, rank its parameters, and match a sound."
  (:require [twiddle.lang.bridge :refer [in out]]
            [twiddle.lang.tables :as tables])
  (:import (twiddle.session SweepOperations)
           (twiddle.sweep AxisSensitivity SweepJob TargetSoundSearch)
           (twiddle.sweep.results ResultsTable)))

(set! *warn-on-reflection* true)

(defn- row-reader
  "Each row carries its columns' units, so that a plot has them however the rows were picked or sorted."
  [^ResultsTable results]
  (let [units {:units (out (.units results))}]
    #(with-meta (out (.get results (int %))) units)))

(defn- file-backed
  "A vector that reads its rows as they are asked for. Changing it makes an ordinary one."
  [^ResultsTable results metadata]
  (let [row (row-reader results)
        copy #(into (with-meta [] metadata) (map row) (range (.size results)))]
    (proxy [clojure.lang.APersistentVector clojure.lang.IObj] []
      (count [] (.size results))
      (nth
        ([i] (row i))
        ([i not-found] (if (< -1 i (.size results)) (row i) not-found)))
      (cons [value] (conj (copy) value))
      (assocN [i value] (assoc (copy) i value))
      (pop [] (pop (copy)))
      (empty [] (with-meta [] metadata))
      (meta [] metadata)
      (withMeta [replacement] (file-backed results replacement)))))

(defn- rows [^ResultsTable results]
  (tables/table (out (.columns results))
                (if (<= (.size results) 1024)
                  (mapv (row-reader results) (range (.size results)))
                  (file-backed results nil))))

(defn sweep
  "Renders a chain at every point of a :grid, :random, :sobol or :points design, in worker processes, and gives a row
  for each. With a :dir it writes results.csv there, and running it again resumes it. The job is a map, or the name of
  an EDN or JSON file that holds one. docs/sweeps.md lists the keys.

  Example:
  (sweep {:chain [{:key :synth :plugin \"Twiddle Synth\" :notes \"c3\"}] :seconds 0.5
          :grid {[:synth :cutoff] (steps 4 200 5000)} :features [:rms :centroid]})"
  [job]
  (rows (SweepOperations/run (in job))))

(defn steps
  "Values for a sweep's axis: n of them, evenly spaced along the parameter's own taper, over all of its range or
  between two real values.

  Example:
  (steps 5 200 5000)"
  ([n] {:steps n})
  ([n from to] {:steps n :from from :to to}))

(defn point-job
  "Gives the job with which render repeats one row of a sweep.

  Example:
  (point-job {:chain [{:key :synth :plugin \"Twiddle Synth\" :notes \"c3\"}] :bars 1 :grid {[:synth :cutoff] [200 900]}}
             {:index 1})"
  [job row]
  (out (.renderJob (SweepJob. (in job)) (in row))))

(defn merge-shards
  "Puts the shards of a sweep together into the results.csv of their :dir, and gives the rows. Shards are looked for
  there and in any other folders named.

  Example:
  (let [job {:chain [{:plugin \"Twiddle Synth\"}] :seconds 0.1 :grid {:notes [\"c3\" \"c4\"]} :dir \"runs/notes\"}]
    (doseq [i [0 1]] (sweep (assoc job :shard [i 2])))
    (merge-shards \"runs/notes\"))"
  [dir & others]
  (rows (SweepOperations/merge (in (into [dir] others)))))

(defn sensitivity
  "Ranks the axes of a sweep by the :share of a feature's variance that each explains. It takes the sweep's rows, or a
  job to sweep. A job with no design varies every parameter that it does not set.

  Example:
  (sensitivity {:chain [{:key :synth :plugin \"Twiddle Synth\" :notes \"c3\"}] :seconds 0.2
                :grid {[:synth :cutoff] [300 3000] :velocity [0.5 1]}}
               :centroid)"
  [rows-or-job feature]
  (tables/table [:axis :share :span]
                (out (if (sequential? rows-or-job)
                       (AxisSensitivity/rank (eduction (map in) rows-or-job) (in feature))
                       (SweepOperations/sensitivity (in rows-or-job) (in feature))))))

(defn match
  "Searches the axes under :search for the sound closest to the :target file, in :count renders. Gives the best
  :values, their :distance in dB, and the :job that renders them.

  Example:
  (let [synth {:key :synth :plugin \"Twiddle Synth\" :notes \"c3\"}]
    (render {:chain [(assoc synth :params {:cutoff 700})] :seconds 0.3 :out \"target.wav\"})
    (:values (match {:chain [synth] :target \"target.wav\" :search {[:synth :cutoff] :any} :count 60})))"
  [job]
  (out (TargetSoundSearch/run (in job))))
