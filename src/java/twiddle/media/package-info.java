/**
 * Audio and MIDI files, on libsndfile, libsoxr and javax.sound.midi. Each reader or writer is for one thread
 * at a time, never the audio thread, which may call only {@link twiddle.media.Recording#write}. Internal. */
@NullMarked
package twiddle.media;

import org.jspecify.annotations.NullMarked;
