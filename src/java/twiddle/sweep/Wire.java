package twiddle.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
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
import twiddle.data.Form;
import twiddle.data.Key;
import twiddle.data.Literal;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.data.Tagged;

/**
 * Plain data and samples as bytes, between two processes of one build: a letter for the type, then the value. EDN
 * would cost each worker the start of Clojure's runtime, which is more than all the rest of its start.
 */
public final class Wire {
    private Wire() {}

    public static byte[] bytes(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(value, new DataOutputStream(bytes));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static Object value(byte[] bytes) {
        try {
            return read(new DataInputStream(new ByteArrayInputStream(bytes)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void write(Object value, DataOutputStream out) throws IOException {
        switch (value) {
            case Boolean flag -> typed('B', out).writeBoolean(flag);
            case Long _, Integer _ -> typed('L', out).writeLong(((Number) value).longValue());
            case Ratio ratio ->
                writeAll(
                        List.of(
                                ratio.numerator().toString(),
                                ratio.denominator().toString()),
                        typed('R', out));
            case Number number -> typed('D', out).writeDouble(number.doubleValue());
            case Norm norm -> typed('N', out).writeDouble(norm.value());
            case String _, Path _ -> writeText(value.toString(), typed('S', out));
            case Key key -> writeText(key.name(), typed('K', out));
            case Literal literal -> write(literal.literal(), out);
            case Tagged tagged -> write(tagged.value(), writeText(tagged.tag(), typed('T', out)));
            case Form form -> writeAll(form.arguments(), writeText(form.head(), typed('F', out)));
            case Set<?> set -> writeAll(set, typed('#', out));
            case Collection<?> items -> writeAll(items, typed('[', out));
            case Map<?, ?> map -> writeAll(map.values(), writeAll(map.keySet(), typed('{', out)));
            case float[] samples -> {
                ByteBuffer bytes = ByteBuffer.allocate(samples.length * Float.BYTES);
                bytes.asFloatBuffer().put(samples);
                writeBytes(bytes.array(), typed('A', out));
            }
            default -> throw Plain.expected("A value in a sweep", "plain data", value);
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

    private static DataOutputStream writeText(String text, DataOutputStream out) throws IOException {
        writeBytes(text.getBytes(UTF_8), out);
        return out;
    }

    private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static Object read(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 'B' -> in.readBoolean();
            case 'L' -> in.readLong();
            case 'D' -> in.readDouble();
            case 'N' -> new Norm(in.readDouble());
            case 'S' -> readText(in);
            case 'K' -> new Key(readText(in));
            case 'T' -> new Tagged(readText(in), read(in));
            case 'F' -> new Form(readText(in), readAll(in));
            case '#' -> new LinkedHashSet<>(readAll(in));
            case '[' -> readAll(in);
            case 'R' -> {
                List<Object> parts = readAll(in);
                yield Ratio.of(new BigInteger((String) parts.get(0)), new BigInteger((String) parts.get(1)));
            }
            case '{' -> {
                List<Object> keys = readAll(in);
                List<Object> values = readAll(in);
                Map<Object, Object> map = new LinkedHashMap<>();
                for (int i = 0; i < keys.size(); i++) map.put(keys.get(i), values.get(i));
                yield map;
            }
            case 'A' -> {
                ByteBuffer bytes = ByteBuffer.wrap(readBytes(in));
                float[] samples = new float[bytes.remaining() / Float.BYTES];
                bytes.asFloatBuffer().get(samples);
                yield samples;
            }
            default -> throw new IOException("garbled message");
        };
    }

    private static List<Object> readAll(DataInputStream in) throws IOException {
        List<Object> items = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) items.add(read(in));
        return items;
    }

    private static String readText(DataInputStream in) throws IOException {
        return new String(readBytes(in), UTF_8);
    }

    private static byte[] readBytes(DataInputStream in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return bytes;
    }
}
