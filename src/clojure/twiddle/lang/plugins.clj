(ns twiddle.lang.plugins
  "Plugins: load them, set their parameters, and ask what they can do."
  (:require [twiddle.lang.bridge :refer [in out session]]
            [twiddle.lang.tables :refer [table]])
  (:import (java.util List)
           (java.util.function Consumer)
           (twiddle.session PluginOperations)))

(set! *warn-on-reflection* true)

(defn plugins
  "Lists the plugins on this machine.

  Example:
  (map :name (filter :instrument? (plugins)))"
  []
  (table [:name :vendor :category :instrument?] (out (PluginOperations/available))))

(defn plugin
  "Loads a plugin by name or path, or a JVM processor, under a key. Evaluating it again loads nothing new, and
  another plugin under the same key takes its place with a crossfade. Options: :params, :preset (a file or a
  program's name), :class for a bundle of several, :format :clap where the name is also a VST3 plugin's, :precision 64,
  and :isolated? true for a process of its own, where a crash costs only its track.
  Twiddle Sampler takes :samples, a folder or a vector of them.

  Example:
  (plugin :synth \"Twiddle Synth\" {:params {:cutoff 900}})"
  ([key name] (plugin key name nil))
  ([key name options]
   (.load (.plugins (session)) (in key) (in name) (in options))
   key))

(defn unload
  "Removes a plugin or a macro, with its routes and the patterns that play nothing else.

  Example:
  (unload :delay)"
  [key]
  (.unload (.plugins (session)) (in key)))

(defn params
  "Lists the parameters of a plugin, track or macro, each as param gives it.

  Example:
  (params :synth)"
  [key]
  (table [:id :key :title :display :units :min :max :labels] (out (.list (.params (session)) (in key)))))

(defn param
  "Describes one parameter, named by keyword, title or ID, with its value now.

  Example:
  (:value (param :synth :cutoff))"
  [key name]
  (out (.describe (.params (session)) (in key) (in name))))

(defn ctl
  "Sets parameters of a plugin, track or macro now, all on one sample. A number is in the units the plugin shows,
  a string is display text or a list entry, (norm x) is 0 to 1, and a boolean switches a toggle.

  Example:
  (ctl :synth :cutoff \"2 kHz\" :resonance (norm 0.4))"
  [key & names-and-values]
  (.set (.params (session)) (in key) ^List (in (vec names-and-values))))

(defn bypass
  "Bypasses a plugin, or with false brings it back. It uses the plugin's own bypass where there is one, else a
  crossfade over {:fade samples}, 64 by default, that keeps the plugin's latency.

  Example:
  (bypass :delay true)"
  ([key] (bypass key true))
  ([key on?] (bypass key on? nil))
  ([key on? options] (.bypass (.plugins (session)) (in key) (in on?) (in options))))

(defn on-edit
  "Calls a function with the parameter whenever a plugin changes one itself, as when a knob in its editor moves.
  nil removes it.

  Example:
  (on-edit :synth (fn [p] (println (:title p) (:display p))))"
  [key f]
  (let [f (some-> f bound-fn*)]
    (.onEdit (.params (session)) (in key) (when f (reify Consumer (accept [_ p] (f (out p))))))))

(defn plugin-info
  "Describes a loaded plugin: its name and version, its buses, its latency and tail in samples, what MIDI it takes,
  and whether it is isolated.

  Example:
  (:inputs (plugin-info :delay))"
  [key]
  (out (.describe (.capabilities (session)) (in key))))

(defn expressions
  "Lists the note expressions of a plugin, which express drives.

  Example:
  (map :key (expressions :strings))"
  [key]
  (out (.expressions (.capabilities (session)) (in key))))

(defn expression-text
  "Gives a plugin's text for a note expression at a value from 0 to 1.

  Example:
  (expression-text :strings :tuning 0.55)"
  [key expression value]
  (.expressionText (.capabilities (session)) (in key) (in expression) (in value)))

(defn expression-value
  "Reads a plugin's text for a note expression, as a norm for express.

  Example:
  (expression-value :strings :tuning \"12 st\")"
  [key expression text]
  (.expressionValue (.capabilities (session)) (in key) (in expression) (in text)))

(defn keyswitches
  "Lists a plugin's keyswitches. A notes pattern plays one by its :key.

  Example:
  (map :key (keyswitches :strings))"
  [key]
  (out (.keyswitches (.capabilities (session)) (in key))))

(defn units
  "Lists the groups that a plugin sorts its parameters and programs into.

  Example:
  (map :name (units :strings))"
  [key]
  (out (.units (.capabilities (session)) (in key))))

(defn infer-pack
  "Measures a loaded plugin, and gives a pack with the range, units, labels and mapping of each parameter.

  Example:
  (infer-pack :synth)"
  [key]
  (out (.inferPack (.params (session)) (in key))))
