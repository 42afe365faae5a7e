package twiddle.wrapper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.catalog.Catalog;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.preset.WrapperState;
import twiddle.processor.PluginInfo;
import twiddle.rack.LoadedSet;
import twiddle.rack.PluginSpecs;
import twiddle.session.DawOperations;
import twiddle.set.Keys;
import twiddle.store.SavedSet;
import twiddle.store.SetWriter;

/**
 * Opens the state that the DAW gives, and gives the wrapper a new one after each change, so that it has one to save and
 * to start again from whatever becomes of this process. The instance's thread, except where it says.
 */
final class StateKeeper {

    private static final String KEPT =
            "The saved set did not open, and is kept until you load something else. Audio passes through. ";

    private final DawOperations daw;
    private final ParameterBank bank;
    private final DawConnection connection;
    private final int instance;
    private volatile String refusal = "";
    private volatile String unsaved = "";
    private int loadNumber;
    private byte[] given = {};

    StateKeeper(DawOperations daw, ParameterBank bank, DawConnection connection, int instance) {
        this.daw = daw;
        this.bank = bank;
        this.connection = connection;
        this.instance = instance;
    }

    void load(int number, byte[] bytes) {
        loadNumber = number;
        refusal = "";
        bank.restore(Map.of());
        try {
            if (bytes.length == 0) daw.clear();
            else if (WrapperState.isOne(bytes)) open(WrapperState.parse(bytes, "The state in the DAW's project"));
            else open(ProjectState.parse(bytes));
        } catch (RuntimeException e) {
            daw.clear();
            bank.restore(Map.of());
            refusal = KEPT + TwiddleException.describe(e);
            Notices.say(refusal);
        }
    }

    private void open(ProjectState state) {
        daw.load(state.saved());
        bank.restore(state.bank());
    }

    /** That wrapper held the first plugin of a bundle, and may have run on another machine. */
    private void open(WrapperState state) {
        if (state.path().isEmpty()) {
            daw.clear();
            return;
        }
        PluginInfo info = LoadedSet.ifThere(() -> Catalog.shared().findAll(state.path()))
                .orElseGet(() -> Catalog.shared().findAll(state.bundleName()))
                .getFirst();
        daw.load(
                Keys.DEFAULT_PLUGIN,
                PluginSpecs.find(info.path(), new Options(Plain.map("class", info.classId()), "a plugin", "class")),
                state.state());
    }

    /** With {@code byUser}, the DAW is told that its project has changed, if the state has. */
    void publish(boolean byUser) {
        try {
            double began = (double) System.nanoTime();
            Optional<SavedSet> saved = daw.capture();
            if (saved.isEmpty() && !refusal.isEmpty()) return;
            refusal = "";
            byte[] bytes = saved.map(set -> new ProjectState(set, bank.places()).bytes())
                    .orElse(new byte[0]);
            connection.send(
                    Protocol.MESSAGE_STATE, instance, loadNumber, byUser && !Arrays.equals(bytes, given), began, bytes);
            given = bytes;
            List<Key> left = SetWriter.withFunctions(daw.loadedSet().set());
            unsaved = left.isEmpty()
                    ? ""
                    : "The project cannot hold the pattern " + left.getFirst() + ", because it has a function in it.";
        } catch (TwiddleException e) {
            unsaved = "The project holds an earlier state of this set. " + e.getMessage();
        }
    }

    /** Any thread: what the user should know about the state. */
    List<String> problems() {
        LoadedSet loadedSet = daw.loadedSet();
        List<String> problems = new ArrayList<>(List.of(refusal, unsaved));
        loadedSet.set().plugins().forEach((key, spec) -> {
            if (loadedSet.isMissing(key))
                problems.add(spec.info().name() + " is missing. Audio passes it by, and its settings are kept. "
                        + daw.whyMissing(key));
        });
        problems.removeIf(String::isEmpty);
        return problems;
    }
}
