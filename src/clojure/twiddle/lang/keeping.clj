(ns twiddle.lang.keeping
  "Keeping: snapshots, presets and whole sets."
  (:require [twiddle.lang.bridge :refer [in out session]])
  (:import (twiddle.session SnapshotOperations)))

(set! *warn-on-reflection* true)

(defn snapshot
  "Gives the real values of some plugins or tracks, or of all plugins, as {:synth {:cutoff 900.0 ...} ...}.

  Example:
  (def dark (snapshot :synth))"
  [& keys]
  (out (.take (.snapshots (session)) (in (vec keys)))))

(defn apply-snapshot
  "Sets all the values of a snapshot on one sample. If one is wrong, none is set.

  Example:
  (apply-snapshot {:synth {:cutoff 400} :lead {:gain -6}})"
  [values]
  (.apply (.snapshots (session)) (in values)))

(defn diff-snapshots
  "Gives the values that differ between two snapshots, each as [before after].

  Example:
  (diff-snapshots {:synth {:cutoff 400}} {:synth {:cutoff 900}})"
  [before after]
  (out (SnapshotOperations/diff (in before) (in after))))

(defn randomize
  "Gives a random variation of a snapshot, or of a plugin as it is, and changes nothing. Options: :seed; :amount, how
  far to go, from 0 to 1; and :limits, shaped like a snapshot with [low high] for a value.

  Example:
  (apply-snapshot (randomize :synth {:seed 3 :amount 0.2 :limits {:synth {:cutoff [200 2000]}}}))"
  ([from] (randomize from nil))
  ([from options] (out (.randomize (.snapshots (session)) (in from) (in options)))))

(defn morph
  "Gives a pattern that moves from one snapshot to another: once over a number of bars, or to and fro under a
  pattern from 0 to 1.

  Example:
  (play :drift (morph {:synth {:cutoff 300}} {:synth {:cutoff 5000}} 8))"
  [from to bars-or-pattern]
  (.morph (.snapshots (session)) (in from) (in to) (in bars-or-pattern)))

(defn programs
  "Lists the names of a plugin's own programs, which load-preset takes.

  Example:
  (programs :delay)"
  [key]
  (out (.programs (.capabilities (session)) (in key))))

(defn load-preset
  "Loads one of the plugin's programs, or a file: for VST3 a .vstpreset or a VST3 MCP Wrapper state, and for CLAP a
  .twpreset or one of the plugin's own.

  Example:
  (load-preset :synth \"bass.vstpreset\")"
  [key file-or-program]
  (.loadPreset (.plugins (session)) (in key) (in file-or-program)))

(defn save-preset
  "Saves a plugin's state as a .vstpreset file or, if the name ends in .vmcw, as the VST3 MCP Wrapper's state.
  A CLAP plugin's goes in a .twpreset file.

  Example:
  (save-preset :synth \"bass.vstpreset\")"
  [key file]
  (.savePreset (.plugins (session)) (in key) (in file))
  file)

(defn load-wrapper-state
  "Loads the plugin that a VST3 MCP Wrapper state names under a key, with that state.

  Example:
  (load-wrapper-state :comp \"comp.vmcw\")"
  [key file]
  (.loadWrapped (.plugins (session)) (in key) (in file))
  key)

(defn current-set
  "Gives the plugins, values, routing, patterns and tempo as one immutable value, which load-set takes back.

  Example:
  (keys (:patterns (current-set)))"
  []
  (out (.current (.sets (session)))))

(defn save-set
  "Saves the set, with its plugins' states, as an EDN file.

  Example:
  (save-set \"friday.edn\")"
  [file]
  (out (.save (.sets (session)) (in file))))

(defn load-set
  "Replaces the set with a saved one, or with a value from current-set. Its patterns start at the next bar.

  Example:
  (load-set \"friday.edn\")"
  [file-or-value]
  (.load (.sets (session)) (in file-or-value)))
