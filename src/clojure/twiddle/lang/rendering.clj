(ns twiddle.lang.rendering
  "Rendering: jobs to files, their features, and plots."
  (:require [twiddle.lang.bridge :refer [in out session]])
  (:import (twiddle.analysis Features Plot RepeatableSound SoundPlots TablePlots)
           (twiddle.base UserFiles)
           (twiddle.data Plain)
           (twiddle.render Preview)))

(set! *warn-on-reflection* true)

(defmethod print-method Plot [plot ^java.io.Writer writer]
  (.write writer (str plot)))

(defn- preview ^Preview [source]
  (:twiddle/preview (meta source)))

(defn- with-kept-sound
  "A result that has neither :samples nor :out stands for the sound that was kept to show it."
  [holder key]
  (let [source (when (map? holder) (get holder key))]
    (if (and (preview source) (not-any? source [:samples :out]))
      (assoc holder key (preview source))
      holder)))

(defn- with-kept-sounds [job]
  (cond-> (with-kept-sound job :input)
    (and (map? job) (vector? (:chain job))) (update :chain (partial mapv #(with-kept-sound % :sidechain)))))

(defn render
  "Renders a job faster than real time, and gives its length, levels and any :features. With no :chain it renders the
  current set from bar 0, on copies of its plugins. The job is a map, or the name of an EDN or JSON file that holds one.
  docs/rendering.md lists the keys.

  Example:
  (render {:chain [{:plugin \"Twiddle Synth\" :notes \"c4 e4 g4\"}] :bars 2 :out \"out.wav\"})"
  [job]
  (let [preview (Preview.)]
    (vary-meta (out (.render (session) (in (with-kept-sounds job)) preview)) assoc :twiddle/preview preview)))

(defn- sound ^RepeatableSound [source]
  (let [kept (preview source)]
    (cond
      (and kept (.isWhole kept)) kept
      (and (:out source) (:sample-rate source)) (RepeatableSound/of (UserFiles/path (:out source)) (int (:sample-rate source)))
      :else (RepeatableSound/of (or (:out source) kept (in source))))))

(defn features
  "Measures an audio file or the result of a render: the features named, or else all of :rms :peak :loudness :centroid
  :rolloff :flatness :pitch and :mfcc. docs/features.md defines them.

  Example:
  (features (render {:chain [{:plugin \"Twiddle Synth\" :notes \"a4\"}] :bars 1}) [:pitch :loudness])"
  ([source] (features source nil))
  ([source names] (out (.measure (Features/of (in names)) (sound source)))))

(defn- table [rows]
  (eduction (map #(if (map? %) (in %) (throw (Plain/expected "A row" "a map" (in %))))) rows))

(defn- with-units [options rows]
  (in (if (map? options) (update options :units #(merge (:units (meta (first rows))) %)) options)))

(defn plot-line
  "Plots the column :y of a sweep's rows against :x, with a line for each value of :by. Other options: :log-x?, :units, and as
  for every plot :title, :width, :height and :out, a PNG file.

  Example:
  (plot-line [{:ratio 1 :rms 0.3} {:ratio 4 :rms 0.1}] {:x :ratio :y :rms :out \"line.png\"})"
  [rows options]
  (TablePlots/line (table rows) (with-units options rows)))

(defn plot-heat-map
  "Plots the column :z of a sweep's rows as colour, over :x and :y.

  Example:
  (plot-heat-map (for [a (range 5) b (range 4)] {:a a :b b :c (* a b)}) {:x :a :y :b :z :c :out \"heat.png\"})"
  [rows options]
  (TablePlots/heatMap (table rows) (with-units options rows)))

(defn plot-waveform
  "Plots the waveform of an audio file or of the result of a render.

  Example:
  (plot-waveform (render {:chain [{:plugin \"Twiddle Synth\" :notes \"c3 g3\"}] :bars 1}) {:out \"wave.png\"})"
  ([source] (plot-waveform source nil))
  ([source options]
   (if-let [kept (preview source)]
     (.waveform kept (in options))
     (SoundPlots/waveform (sound source) ^Object (in options)))))

(defn plot-spectrogram
  "Plots the spectrogram of an audio file or of the result of a render. With :log-y? false, frequency is linear.

  Example:
  (plot-spectrogram (render {:chain [{:plugin \"Twiddle Synth\" :notes \"c3 g3\"}] :bars 1}) {:out \"spectrum.png\"})"
  ([source] (plot-spectrogram source nil))
  ([source options] (SoundPlots/spectrogram (sound source) (in options))))

(defn save-plot
  "Writes a plot to a PNG file.

  Example:
  (save-plot (plot-line [{:x 0 :y 1} {:x 1 :y 3}] {:x :x :y :y}) \"line.png\")"
  [plot file]
  (when-not (instance? Plot plot)
    (throw (Plain/expected "The first argument" "a plot" (in plot))))
  (.write ^Plot plot (UserFiles/path (Plain/string (in file) "The file name")))
  file)
