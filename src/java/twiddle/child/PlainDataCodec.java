package twiddle.child;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import twiddle.data.Data;
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Literal;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.data.Tagged;

/**
 * Plain data as bytes: a letter for the type, then the value. EDN would cost each child the start of Clojure's runtime,
 * which is more than all the rest of its start.
 */
final class PlainDataCodec {
    private PlainDataCodec() {}

    static void write(Object value, DataOutputStream out) throws IOException {
        switch (value) {
            case Boolean flag -> typed('B', out).writeBoolean(flag);
            case Long _, Integer _ -> typed('L', out).writeLong(((Number) value).longValue());
            case Ratio ratio ->
                writeText(
                        ratio.denominator().toString(),
                        writeText(ratio.numerator().toString(), typed('R', out)));
            case Number number -> typed('D', out).writeDouble(number.doubleValue());
            case Norm norm -> typed('N', out).writeDouble(norm.value());
            case String _, Path _ -> writeText(value.toString(), typed('S', out));
            case Key key -> writeText(key.name(), typed('K', out));
            case Enum<?> constant -> write(Key.ofConstant(constant), out);
            case Literal literal -> write(literal.literal(), out);
            case Tagged tagged -> write(tagged.value(), writeText(tagged.tag(), typed('T', out)));
            case Form form -> writeAll(form.arguments(), writeText(form.head(), typed('F', out)));
            case Set<?> set -> writeAll(set, typed('#', out));
            case Collection<?> items -> writeAll(items, typed('[', out));
            case Map<?, ?> map -> writeAll(map.values(), writeAll(map.keySet(), typed('{', out)));
            case Data data -> write(data.data(), out);
            default -> throw Plain.expected("A value that is sent to another process", "plain data", value);
        }
    }

    private static DataOutputStream typed(char type, DataOutputStream out) throws IOException {
        out.write(type);
        return out;
    }

    private static DataOutputStream writeAll(Collection<?> items, DataOutputStream out) throws IOException {
        out.writeInt(items.size());
        for (Object item : items) write(Objects.requireNonNull(item), out);
        return out;
    }

    static DataOutputStream writeText(String text, DataOutputStream out) throws IOException {
        writeBytes(text.getBytes(UTF_8), out);
        return out;
    }

    static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static Object read(ByteBuffer in) {
        return switch (in.get()) {
            case 'B' -> in.get() != 0;
            case 'L' -> in.getLong();
            case 'R' -> Ratio.of(new BigInteger(readText(in)), new BigInteger(readText(in)));
            case 'D' -> in.getDouble();
            case 'N' -> new Norm(in.getDouble());
            case 'S' -> readText(in);
            case 'K' -> new Key(readText(in));
            case 'T' -> new Tagged(readText(in), read(in));
            case 'F' -> new Form(readText(in), readAll(in));
            case '#' -> new LinkedHashSet<>(readAll(in));
            case '[' -> readAll(in);
            case '{' -> {
                List<Object> keys = readAll(in);
                List<Object> values = readAll(in);
                Map<Object, Object> map = new LinkedHashMap<>();
                for (int i = 0; i < keys.size(); i++) map.put(keys.get(i), values.get(i));
                yield map;
            }
            default -> throw new IllegalArgumentException("unknown type of value");
        };
    }

    private static List<Object> readAll(ByteBuffer in) {
        List<Object> items = new ArrayList<>();
        for (int left = readCount(in); left > 0; left--) items.add(read(in));
        return items;
    }

    static String readText(ByteBuffer in) {
        return new String(readBytes(in), UTF_8);
    }

    static byte[] readBytes(ByteBuffer in) {
        byte[] bytes = new byte[readCount(in)];
        in.get(bytes);
        return bytes;
    }

    /** Each item takes at least a byte, so a count beyond what is left is damage and allocates nothing. */
    static int readCount(ByteBuffer in) {
        int count = in.getInt();
        if (count < 0 || count > in.remaining()) throw new IllegalArgumentException("a count of " + count);
        return count;
    }
}
