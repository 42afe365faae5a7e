package twiddle.hosting;

import java.util.List;
import java.util.Set;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.param.ParamInfo;
import twiddle.processor.Changes;
import twiddle.processor.Setup;

/** The requests that a plugin of any format is not troubled with. */
public final class HostChecks {
    @Limit("Channels in one bus of a plugin")
    public static final int MAX_CHANNELS = 256;

    @Limit("Bytes in a plugin's state")
    public static final int MAX_STATE_BYTES = 1 << 30;

    private HostChecks() {}

    /** Gives the channels of a bus, where a negative count is none. */
    public static int channels(int count, String plugin) {
        if (count > MAX_CHANNELS)
            throw new TwiddleException(
                    plugin + " has a bus of " + count + " channels, past the limit of " + MAX_CHANNELS + ".");
        return Math.max(0, count);
    }

    /** Refuses a setup that is impossible, or that names a bus which the plugin does not have. */
    public static void setup(Setup setup, int inputs, int outputs, String plugin) {
        if (!(setup.sampleRate() > 0) || Double.isInfinite(setup.sampleRate()) || setup.maxBlock() < 1)
            throw refusedSetup(setup, plugin);
        buses(setup.auxInputs(), inputs, "input", plugin);
        buses(setup.auxOutputs(), outputs, "output", plugin);
    }

    private static void buses(Set<Integer> wanted, int count, String word, String plugin) {
        for (int index : wanted) {
            if (index < 0 || index >= count)
                throw new TwiddleException(
                        plugin + " has no " + word + " bus " + index + ": it has " + count + ", counted from 0.");
        }
    }

    public static TwiddleException refusedSetup(Setup setup, String plugin) {
        return new TwiddleException(plugin + " cannot run at " + setup.sampleRate() + " Hz in blocks of "
                + setup.maxBlock() + " frames. Try another sample rate or block size.");
    }

    public static TwiddleException refusedState(byte[] state, String plugin) {
        return new TwiddleException(plugin + " refused a state of " + state.length
                + " bytes. It may be damaged, or from another plugin or a newer version.");
    }

    public static TwiddleException oversizedState(String plugin) {
        return new TwiddleException(
                "The state of " + plugin + " is larger than the limit of " + (MAX_STATE_BYTES >> 20) + " MiB.");
    }

    /** Gives a parameter's place in the table. */
    public static int place(ValueTable table, int id, String plugin) {
        int place = table.find(id);
        if (place == IntIndex.ABSENT)
            throw new TwiddleException(plugin + " has no parameter with ID " + Integer.toUnsignedString(id) + ".");
        return place;
    }

    /** Refuses all the changes if one is for no parameter or out of range. {@code listed} is in the table's order. */
    public static void changes(Changes changes, ValueTable table, List<ParamInfo> listed, String plugin) {
        for (int i = 0; i < changes.size(); i++) {
            ParamInfo parameter = listed.get(place(table, changes.id(i), plugin));
            if (!(changes.value(i) >= 0 && changes.value(i) <= 1))
                throw new TwiddleException(parameter.title() + " of " + plugin
                        + " takes a normalized value from 0 to 1, not " + changes.value(i) + ".");
        }
    }
}
