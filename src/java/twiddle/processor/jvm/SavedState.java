package twiddle.processor.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.LinkedHashMap;
import java.util.Map;
import twiddle.base.TwiddleException;
import twiddle.data.Key;

/**
 * A JVM processor's state. Values go by key, since someone coding live changes a pack without giving it a new version.
 * Little-endian, where "bytes" is an int32 length and that many bytes:
 *
 * <pre>
 * int32 format, 1 | int32 version of the packs | int32 count | count x (bytes UTF-8 key, float64 real) | bytes own
 * </pre>
 */
@SuppressWarnings("ArrayRecordComponent")
record SavedState(int version, Map<Key, Double> reals, byte[] own) {
    private static final int FORMAT = 1;

    byte[] toBytes() {
        int size = 4 * Integer.BYTES + own.length;
        for (Key key : reals.keySet()) size += Integer.BYTES + key.name().getBytes(UTF_8).length + Double.BYTES;
        ByteBuffer out = ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(FORMAT).putInt(version).putInt(reals.size());
        reals.forEach((key, real) -> put(out, key.name().getBytes(UTF_8)).putDouble(real));
        return put(out, own).array();
    }

    private static ByteBuffer put(ByteBuffer out, byte[] bytes) {
        return out.putInt(bytes.length).put(bytes);
    }

    static SavedState read(byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        try {
            if (in.getInt() != FORMAT) {
                throw new TwiddleException("The state is not a JVM processor's, or is from a newer twiddle.");
            }
            int version = in.getInt();
            Map<Key, Double> reals = new LinkedHashMap<>();
            for (int left = in.getInt(); left > 0; left--) {
                Key key = new Key(new String(take(in), UTF_8));
                double real = in.getDouble();
                if (!Double.isFinite(real)) throw new TwiddleException("The state is damaged: it holds " + real + ".");
                reals.put(key, real);
            }
            return new SavedState(version, reals, take(in));
        } catch (BufferUnderflowException e) {
            throw new TwiddleException("The state is truncated: it ends after " + bytes.length + " bytes.", e);
        }
    }

    private static byte[] take(ByteBuffer in) {
        int length = in.getInt();
        if (length < 0 || length > in.remaining()) throw new BufferUnderflowException();
        byte[] bytes = new byte[length];
        in.get(bytes);
        return bytes;
    }
}
