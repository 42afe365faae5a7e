package twiddle.isolation;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import twiddle.processor.Expressions;
import twiddle.processor.Keyswitches;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.OwnPresetFiles;
import twiddle.processor.PitchNames;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Setup;
import twiddle.processor.Units;

/** The methods of {@link Plugin} and {@link MidiControls}, in types that can be sent to another process. */
interface InstanceCalls {
    /** Features whose own interfaces can be sent as they are. */
    List<Class<?>> PLAIN_FEATURES = List.of(
            Expressions.class, Keyswitches.class, PitchNames.class, Units.class, Mpe.class, OwnPresetFiles.class);

    List<Class<?>> FEATURES = Stream.concat(PLAIN_FEATURES.stream(), Stream.of(MidiControls.class, PluginEditor.class))
            .toList();

    record Activated(Layout layout, boolean mergesControllers) {}

    record Converted(String text, double plain) {}

    /** A {@link TextTable}. */
    record Texts(int steps, Map<Integer, String> byPlace) {}

    void load(PluginInfo info);

    /** Has the parameters and the layout sent again, whether or not they have changed. */
    void describe();

    double value(int id);

    void refreshValues();

    /** {@code gate} is a number in the {@link GateSequence}, or 0 for changes that wait for nothing. */
    void set(Map<Integer, Double> values, long gate);

    List<Converted> convertAll(int id, List<Double> positions);

    Map<Integer, Texts> recordTexts(int wanted, Set<Integer> known);

    long currentTail();

    Activated activate(Setup setup);

    /** Starts processing the blocks in the {@link SharedMemory} at a path, for the last activation. */
    void serve(String path);

    PluginState save();

    void restore(PluginState state);

    void awaitListener();

    /** By its place in {@link #FEATURES}. */
    boolean hasFeature(int feature);

    OptionalInt controlledParameter(int kind, int channel, int bank, int number);

    boolean hearsControl(int kind, int channel, int bank, int number);

    boolean learnsControls();

    void close();
}
