package twiddle.param;

import java.util.List;

/** A plugin's parameters. Immutable. */
public final class Parameters {
    private final List<ParamInfo> all;

    public Parameters(List<ParamInfo> all) {
        this.all = List.copyOf(all);
    }

    /** In the plugin's order, hidden ones included. */
    public List<ParamInfo> all() {
        return all;
    }
}
