package twiddle.param;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import twiddle.base.StringConstants;

/** The current values of a layout's parameters. Each is atomic and lock-free, so any thread may read or change it. */
public final class PackStore {
    private final PackLayout layout;
    private final PackParam[] params;
    private final AtomicLongArray positions;

    /** Starts at the defaults. */
    public PackStore(PackLayout layout) {
        this.layout = layout;
        params = layout.params().toArray(PackParam[]::new);
        positions = new AtomicLongArray(params.length);
        for (PackParam p : params) change(p.id(), p.normalize(p.fallback(Pack.NEWEST)));
    }

    /** To be called before a live audio thread first changes or reads a store. */
    public static void prepareForAudio() {
        StringConstants.prepare(
                PackLayout.class,
                Pack.class,
                PackParam.class,
                MappedScale.class,
                Mapping.class,
                Table.class,
                Arrays.class,
                AtomicLongArray.class,
                Math.class);
    }

    /** Clamps the value, and gives the parameter's index. An unknown ID or NaN changes nothing, and gives -1. */
    public int change(int id, double normalized) {
        int index = Double.isNaN(normalized) ? -1 : layout.indexOf(id);
        if (index >= 0) positions.lazySet(index, Double.doubleToRawLongBits(Mapping.clamp(normalized)));
        return index;
    }

    public double normalized(int index) {
        return Double.longBitsToDouble(positions.get(index));
    }

    public double real(int index) {
        return params[index].denormalize(normalized(index));
    }
}
