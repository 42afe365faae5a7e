package twiddle.device;

/** A callback that took longer than its period, between two readings of {@link System#nanoTime}. */
public record Overrun(long began, long ended) {}
