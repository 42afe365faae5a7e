package twiddle.processor;

import java.util.OptionalInt;

/** A feature of plugins that take MIDI controllers. */
public interface MidiControls {
    /** The parameter that an event of one of the three control kinds would move now. */
    OptionalInt parameter(Event control);

    /** Whether the plugin would act on such an event now. */
    default boolean hears(Event control) {
        return parameter(control).isPresent();
    }

    /** Whether the plugin binds controllers by itself, on hearing live ones. */
    boolean learns();
}
