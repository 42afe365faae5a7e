/**
 * Plain data, the shape in which jobs, sets and options reach the core from every front end: null, Boolean,
 * Number, String, {@link twiddle.data.Key}, {@link twiddle.data.Form}, {@link twiddle.data.Tagged}, List, Set and Map.
 * Only {@link twiddle.data.ClojureData} and {@link twiddle.data.Edn} touch Clojure's runtime. Any thread but the audio thread. Internal. */
@NullMarked
package twiddle.data;

import org.jspecify.annotations.NullMarked;
