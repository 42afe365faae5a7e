package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.util.HexFormat;
import java.util.Objects;
import twiddle.vst3.abi.Iid;
import twiddle.vst3.abi.Method;

/** Interface IDs in native memory, where they stay for good. */
final class Iids {
    static final int SIZE = 16;

    private static final ClassValue<Long> ADDRESSES = new ClassValue<>() {
        @Override
        protected Long computeValue(Class<?> type) {
            String hex = Objects.requireNonNull(type.getAnnotation(Iid.class))
                    .value()
                    .replace(" ", "");
            return Arena.global()
                    .allocateFrom(JAVA_BYTE, HexFormat.of().parseHex(hex))
                    .address();
        }
    };

    private Iids() {}

    static long of(Class<? extends Method> type) {
        return ADDRESSES.get(type);
    }

    static boolean matches(long iid, Class<? extends Method> type) {
        long known = of(type);
        return iid != 0 && Mem.getLong(iid) == Mem.getLong(known) && Mem.getLong(iid + 8) == Mem.getLong(known + 8);
    }
}
