/** Writes and reads a sweep's folder: the manifest, the table of results, audio files and shards. A sweep's own threads write; any thread may read. Internal. */
@NullMarked
package twiddle.sweep.results;

import org.jspecify.annotations.NullMarked;
