package twiddle.session;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.planner.Part;
import twiddle.processor.PluginState;
import twiddle.rack.Slot;
import twiddle.set.Address;
import twiddle.set.LiveSet;

/** One step from the current set to another, with what the set alone does not say. */
final class SetChange {
    final LiveSet set;

    /** To restore. */
    final Map<Key, PluginState> states = new HashMap<>();

    /** Normalized values to set, all in one block. */
    final Map<Address, Double> values = new LinkedHashMap<>();

    /** Normalized values that undo sets, since this change's patterns will move them. */
    final Map<Address, Double> valuesBefore = new LinkedHashMap<>();

    /** Plugins that were loaded ahead. */
    final List<Slot> loaded = new ArrayList<>();

    /** Patterns to swap in even if they are the same, so that their ramps start again. */
    final Set<Key> replayed = new HashSet<>();

    /** Those of the new patterns that are bound to the current plugins already. */
    final Map<Key, Part> boundPatterns = new HashMap<>();

    /** Patterns swap at the next multiple of this many bars. */
    Ratio quant = Ratio.ONE;

    /** And the tempo at the next multiple of this many, moving over {@link #rampBars}. */
    Ratio tempoQuant = Ratio.ZERO;

    double rampBars;

    /** The tempo is set even if it is the same, since the music may still be on its way there. */
    boolean setsTempo;

    SetChange(LiveSet set) {
        this.set = set;
    }
}
