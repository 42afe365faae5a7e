package twiddle.wrapper;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import twiddle.live.DawPlayback;
import twiddle.param.ParamInfo;
import twiddle.processor.PluginState;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.Slot;
import twiddle.session.DawOperations;

/** Keeps the titles and values that the DAW sees in step with the set. The instance's thread, except where it says. */
final class ParameterBank {
    /** Up to so many values that change together are edits, which a DAW can record. More are a preset. */
    private static final int MOST_EDITS = 16;

    /** By then a value from the DAW has reached its plugin, which can then be asked for it. */
    private static final long SETTLING_NANOS = 150_000_000;

    private final DawOperations daw;
    private final DawConnection connection;
    private final int instance;
    /** The bits of each value as the DAW has it, and when the DAW last set it. */
    private final AtomicLongArray known = new AtomicLongArray(DawPlayback.BYPASS + 1);

    private final AtomicLongArray setAt = new AtomicLongArray(DawPlayback.BYPASS + 1);
    private final Map<Integer, List<Object>> titles = new HashMap<>();
    private volatile BankAssignment assignment = BankAssignment.EMPTY;
    private @Nullable DawPlayback playback;
    private List<Object> assignedFrom = List.of();

    ParameterBank(DawOperations daw, DawConnection connection, int instance) {
        this.daw = daw;
        this.connection = connection;
        this.instance = instance;
    }

    Map<Integer, BankPlace> places() {
        return assignment.places();
    }

    /** Any thread. */
    Optional<Control> control(int index) {
        return assignment.control(index);
    }

    /** Before {@link #follow}, which then reports every value. */
    void restore(Map<Integer, BankPlace> places) {
        assignment = new BankAssignment(places, Map.of());
        assignedFrom = List.of();
    }

    void playOn(DawPlayback next) {
        playback = next;
        next.bind(assignment.knobs(daw.loadedSet()));
    }

    /** Any thread: the DAW has set a value. */
    void heard(int index, double normalized) {
        setAt.set(index, System.nanoTime());
        known.set(index, Double.doubleToRawLongBits(normalized));
    }

    /** Whether the DAW has set any value in the last so many nanoseconds. */
    boolean wasSetWithin(long nanos) {
        long now = System.nanoTime();
        return IntStream.range(0, setAt.length()).anyMatch(index -> now - setAt.get(index) < nanos);
    }

    /** A value that comes with no block. */
    void set(int index, double normalized) {
        heard(index, normalized);
        if (index == DawPlayback.BYPASS && playback != null) playback.bypass(normalized >= 0.5);
        control(index).ifPresent(control -> daw.set(control, normalized));
    }

    /** Any thread. */
    void edited(Control control, double normalized) {
        assignment.indexOf(control).ifPresent(index -> report(index, normalized, true));
    }

    /** Any thread. */
    void touched(Control control, boolean held) {
        assignment.indexOf(control).ifPresent(index -> connection.send(Protocol.MESSAGE_TOUCH, instance, index, held));
    }

    /** Tells the DAW what has changed. False if some value cannot be judged yet, since the DAW is moving it. */
    boolean follow() {
        boolean reassigned = reassign(daw.loadedSet());
        Map<Integer, Double> moved = new TreeMap<>();
        boolean settled = true;
        for (Map.Entry<Integer, Control> entry : assignment.controls().entrySet()) {
            int index = entry.getKey();
            double value = LoadedSet.ifThere(entry.getValue()::resting).orElse(knownValue(index));
            if (PluginState.isSameValue(value, knownValue(index))) continue;
            if (System.nanoTime() - setAt.get(index) < SETTLING_NANOS) settled = false;
            else moved.put(index, value);
        }
        moved.forEach((index, value) -> report(index, value, moved.size() <= MOST_EDITS));
        if (reassigned || !moved.isEmpty()) connection.send(Protocol.MESSAGE_BANK_DONE, instance);
        return settled;
    }

    /** False if nothing has changed. */
    private boolean reassign(LoadedSet loadedSet) {
        List<Slot> owners = BankAssignment.owners(loadedSet);
        List<Object> from = List.of(
                loadedSet.slots(),
                loadedSet.set().macros(),
                loadedSet.set().plugins(),
                owners.stream().map(Slot::parameters).toList());
        if (from.equals(assignedFrom)) return false;
        assignedFrom = from;
        BankAssignment before = assignment;
        assignment = BankAssignment.of(loadedSet, before.places());
        for (int index = 0; index < Protocol.BANK_SIZE; index++) entitle(index, owners.size() > 1);
        assignment.controls().forEach((index, control) -> {
            if (before.control(index).equals(Optional.of(control))) return;
            // The DAW's bypass holds for whatever is loaded.
            if (index == DawPlayback.BYPASS && knownValue(index) >= 0.5) daw.set(control, 1);
            else report(index, control.resting(), false);
        });
        if (playback != null) playback.bind(assignment.knobs(loadedSet));
        return true;
    }

    private void entitle(int index, boolean withKey) {
        List<Object> unused = List.of(index, 0, 0.0, "", "");
        List<Object> title = control(index)
                .map(control -> {
                    ParamInfo info = control.info();
                    String name = (withKey ? control.slot().key().name() + ": " : "")
                            + (info.title().isEmpty() ? "Untitled" : info.title());
                    return List.<Object>of(index, info.steps(), info.defaultNormalized(), name, info.units());
                })
                .orElse(unused);
        if (title.equals(titles.getOrDefault(index, unused))) return;
        titles.put(index, title);
        connection.send(Protocol.MESSAGE_TITLE, instance, title.toArray());
    }

    private double knownValue(int index) {
        return Double.longBitsToDouble(known.get(index));
    }

    private void report(int index, double normalized, boolean asEdit) {
        known.set(index, Double.doubleToRawLongBits(normalized));
        connection.send(Protocol.MESSAGE_VALUE, instance, index, asEdit, normalized);
    }
}
