package twiddle.analysis;

import java.util.function.ObjDoubleConsumer;

/** Measures one or more features of one sound. */
interface FeatureMeter extends SoundSink {
    /** Gives each value with its column's name, once the sound has ended. NaN where there is none. */
    void report(ObjDoubleConsumer<String> out);
}
