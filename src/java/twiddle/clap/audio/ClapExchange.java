package twiddle.clap.audio;

import java.util.List;
import twiddle.hosting.PendingChanges;

/** What one plugin's main thread and audio thread share, from one activation to the next. */
public final class ClapExchange {
    public final PendingChanges pending = new PendingChanges();
    public final PluginEdits edits = new PluginEdits();

    /** Replaced when IDs, ranges or cookies change, which retires any processor that was made for the old one. */
    public volatile ParameterTable table = new ParameterTable(List.of());

    public volatile boolean mpe;
}
