(ns twiddle.core
  "Everything you type at twiddle's REPL. Requiring it starts nothing.")

(set! *warn-on-reflection* true)

(def ^:no-doc ^:private topics
  "The namespaces whose public names are this one's, in the order that (help) lists them."
  '[twiddle.lang.plugins
    twiddle.lang.playing
    twiddle.lang.patterns
    twiddle.lang.notes
    twiddle.lang.numbers
    twiddle.lang.signals
    twiddle.lang.mixing
    twiddle.lang.midi
    twiddle.lang.together
    twiddle.lang.keeping
    twiddle.lang.rendering
    twiddle.lang.sweeps
    twiddle.lang.packs
    twiddle.lang.editors
    twiddle.lang.mcp
    twiddle.lang.help])

(doseq [topic topics]
  (require topic)
  (doseq [[name source] (ns-publics topic)]
    (doto (intern 'twiddle.core name @source)
      (alter-meta! merge (dissoc (meta source) :ns) {:topic topic}))))
