package twiddle.processor;

import java.util.Map;

/** A feature of plugins that name some of their keys, as drum machines do. */
public interface PitchNames {
    /** By pitch, for the program that is chosen. */
    Map<Integer, String> names();
}
