/**
 * Finds plugins, tries each in a child process before it may enter this one, and names the plugin behind a
 * crash. Any thread but the audio thread and the plugins' main thread. Internal. */
@NullMarked
package twiddle.catalog;

import org.jspecify.annotations.NullMarked;
