/** Writes and reads a sweep's folder: the manifest, the table of results, audio files and shards. Internal. */
@NullMarked
package twiddle.sweep.results;

import org.jspecify.annotations.NullMarked;
