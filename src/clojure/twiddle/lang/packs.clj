(ns twiddle.lang.packs
  "Packs: an instrument's parameters as data, and processors written in Clojure."
  (:require [twiddle.lang.bridge :as bridge])
  (:import (java.util.function Supplier)
           (twiddle.base TwiddleException)
           (twiddle.data Options Plain)
           (twiddle.dsp AudioProcessor)
           (twiddle.param Pack PackLayout)
           (twiddle.processor.jvm ProcessorType ProcessorTypes)))

(set! *warn-on-reflection* true)

(defn- pack-in ^Pack [pack]
  (Pack/of (bridge/in pack)))

(defn- layout-in ^PackLayout [layout]
  (PackLayout/of (bridge/in layout)))

(defn- bytes-in ^bytes [value]
  (if (bytes? value)
    value
    (throw (Plain/expected "The state" "a byte array" (bridge/in value)))))

(defn- version-in [version]
  (Plain/integer (bridge/in version) "The version" 1 Pack/NEWEST))

(defn pack
  "Checks the description of one section of an instrument's parameters, and gives it back
  complete, as a map. It has :name, :ids [first last], :since and :params. A parameter has :id,
  :key, :title, :units, :map, :default, :format, :store, :since, :legacy and :automatable?.
  A :map is [:linear lo hi], [:log lo hi], [:cubic hi], [:power lo hi exponent], [:steps lo hi],
  [:list label ...], [:toggle] or [:table [normalized real] ...]. A keyword gives a pack that
  ships with twiddle, such as :macros, :rungler or :settings.

  Example:
  (pack {:name :tone :ids [0 99]
         :params [{:id 0 :key :cutoff :units \"Hz\" :map [:log 20 20000] :default 1000}]})"
  [description]
  (bridge/out (pack-in description)))

(defn pack-layout
  "Checks that packs can make one instrument together, and gives {:version n :packs [...]}.
  Takes that map, a vector of packs, or :twiddle-synth.

  Example:
  (:version (pack-layout [:macros :rungler :settings]))"
  [description]
  (bridge/out (layout-in description)))

(defn pack-params
  "What a host is told about each parameter of a pack: title, units, step count, normalized
  default, whether it is automatable, and the labels of a list.

  Example:
  (pack-params :rungler)"
  [pack]
  (bridge/out (.registration (pack-in pack))))

(defn denormalize
  "The real value of a pack's parameter at a normalized value, which is clamped to 0..1:
  a number, the label of a list entry, or a boolean for a toggle.

  Example:
  (denormalize :rungler :bits 0.5)"
  [pack param normalized]
  (bridge/out (.denormalize (pack-in pack) (bridge/in param) (bridge/in normalized))))

(defn normalize
  "The normalized value of a pack's parameter for a real value, display text or label.

  Example:
  (normalize :rungler :osc1-freq 2.0)"
  [pack param value]
  (.normalize (pack-in pack) (bridge/in param) (bridge/in value)))

(defn format-value
  "The display text of a pack's parameter at a normalized value. It is the same in every locale.

  Example:
  (format-value :rungler :osc1-freq 0.5)"
  [pack param normalized]
  (.format (pack-in pack) (bridge/in param) (bridge/in normalized)))

(defn pack->bytes
  "A pack's part of a state, as a byte array, from a map of real values. What the map leaves
  out has its default. With a version, only the parameters that version has are written.

  Example:
  (count (pack->bytes :rungler {:bits 12}))"
  ([pack values] (pack->bytes pack values Pack/NEWEST))
  ([pack values version] (.toBytes (pack-in pack) (bridge/in values) (int (version-in version)))))

(defn bytes->pack
  "A map of real values, from a pack's part of a state. With the version of an older state,
  the parameters that came later have their :legacy values.

  Example:
  (bytes->pack :rungler (pack->bytes :rungler {:bits 12}))"
  ([pack data] (bytes->pack pack data Pack/NEWEST))
  ([pack data version] (bridge/out (.fromBytes (pack-in pack) (bytes-in data) (int (version-in version))))))

(defn state->bytes
  "A whole state, as a byte array: the layout's version, then its packs. Takes real values
  by key, within a map by pack name. What is left out has its default.

  Example:
  (count (state->bytes [:macros :rungler] {:rungler {:bits 12}}))"
  [layout values]
  (.toBytes (layout-in layout) (bridge/in values)))

(defn bytes->state
  "The values in a whole state, by pack name and key. An older state is filled in with :legacy
  values; a truncated or newer one is an error.

  Example:
  (:rungler (bytes->state :twiddle-synth (state->bytes :twiddle-synth {})))"
  [layout data]
  (bridge/out (.fromBytes (layout-in layout) (bytes-in data))))

(defn- processor-packs
  "The layout that defprocessor's options give, which must have each key that the body binds."
  [name ^Options options bound-keys]
  (let [params (.list options "params")
        layout (PackLayout/of (.orElse (.find options "pack") {"params" params}))]
    (when (and (.has options "pack") (seq params))
      (throw (TwiddleException. (str name " has both :pack and :params. Give one of them."))))
    (doseq [key bound-keys]
      (.find (.parameters layout) (bridge/in key) name))
    layout))

(defn- processor-instance
  [^Options options layout process]
  (let [option #(.orElse (.find options %1) %2)
        state (volatile! nil)
        widths (fn [key] (int-array (map #(Plain/number % (str ":" key)) (if (.has options key) (.list options key) [2]))))
        frames (fn [key]
                 (let [given (option key 0)
                       value (bridge/in (if (fn? given) (given @state) given))]
                   (if (= :infinite (bridge/out value))
                     AudioProcessor/INFINITE_TAIL
                     (Plain/integer value (str ":" key) 0 Integer/MAX_VALUE))))]
    (reify AudioProcessor
      (pack [_] layout)
      (inputs [_] (widths "inputs"))
      (outputs [_] (widths "outputs"))
      (midiIn [_] (.flag options "midi-in?" false))
      (midiOut [_] (.flag options "midi-out?" false))
      (setUp [_ rate max-frames] (vreset! state ((option "setup" (constantly nil)) rate max-frames)))
      (process [_ block] (process block @state))
      (latency [_] (int (frames "latency")))
      (tail [_] (long (frames "tail")))
      (saveState [_] (bytes-in ((option "save" (constantly (byte-array 0))) @state)))
      (loadState [_ data] ((option "load" (constantly nil)) @state data)))))

(defn- define-processor [name description bound-keys process]
  (let [options (Options. (bridge/in description) (str "the processor " name)
                          (into-array ["pack" "params" "inputs" "outputs" "midi-in?" "midi-out?"
                                       "setup" "latency" "tail" "save" "load"]))
        layout (processor-packs name options bound-keys)]
    (ProcessorTypes/define
     (ProcessorType/of name (reify Supplier (get [_] (processor-instance options layout process)))))
    name))

(defmacro defprocessor
  "Defines a processor that goes wherever a plugin goes, under its name. Evaluating it again
  while it plays crossfades to the new code; if it throws or hangs it is bypassed and reported.

  The body runs on the audio thread for each block. Its bindings are a twiddle.dsp.AudioBlock,
  then optionally {:keys [...]} for parameters as doubles, then what :setup returned.

  Options:
    :pack or :params      a pack or layout, or just a pack's parameters
    :inputs, :outputs     the channels of each bus, by default [2]
    :midi-in?, :midi-out?
    :setup                (fn [sample-rate max-frames]) makes the state, such as an array
    :latency, :tail       frames, or a function of the state; a tail may be :infinite
    :save, :load          (fn [state]) gives a byte array; (fn [state bytes]) takes it back

  Example:
  (defprocessor fuzz
    {:params [{:key :drive :map [:log 1 50] :default 5}]}
    [block {:keys [drive]}]
    (dotimes [channel 2]
      (let [in (.input block channel), out (.output block channel)]
        (dotimes [i (.frames block)]
          (aset out i (float (Math/tanh (* drive (aget in i)))))))))"
  {:arglists '([name docstring? options [block parameters? state?] & body])}
  [name & more]
  (let [[doc [options bindings & body]] (if (string? (first more)) [(first more) (rest more)] [nil more])
        [block parameters state] (when (vector? bindings) bindings)
        bound (:keys parameters)
        typed (with-meta (gensym) {:tag 'twiddle.dsp.AudioBlock})]
    (when-not (and (symbol? name) (symbol? block) (or (nil? parameters) (= parameters '_) (map? parameters)))
      (throw (TwiddleException. "Write (defprocessor name options [block {:keys [parameters]} state] body).")))
    `(def ~(vary-meta name assoc :doc doc)
       (#'define-processor ~(str name) ~options ~(mapv keyword bound)
        (fn [~typed state#]
          (let [~@(mapcat (fn [key] [key `(.value ~typed ~(str key))]) bound)
                ~block ~typed
                ~(or state (gensym)) state#]
            ~@body
            nil))))))
