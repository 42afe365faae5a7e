package twiddle.vst3.com;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.Arena;
import java.util.HexFormat;
import java.util.Objects;
import twiddle.ffm.NativeMemory;
import twiddle.vst3.abi.Iid;
import twiddle.vst3.abi.Method;

/** Interface IDs in native memory, where they stay for good. */
public final class InterfaceIds {
    public static final int SIZE = 16;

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

    private InterfaceIds() {}

    public static long of(Class<? extends Method> type) {
        return ADDRESSES.get(type);
    }

    public static boolean matches(long iid, Class<? extends Method> type) {
        long known = of(type);
        return iid != 0
                && NativeMemory.getLong(iid) == NativeMemory.getLong(known)
                && NativeMemory.getLong(iid + 8) == NativeMemory.getLong(known + 8);
    }
}
