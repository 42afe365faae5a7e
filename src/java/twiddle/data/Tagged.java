package twiddle.data;

/** A tagged literal, such as {@code #twiddle/pattern (fast 2 "c4")}. The tag has no "#". */
public record Tagged(String tag, Object value) {}
