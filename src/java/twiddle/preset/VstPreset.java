package twiddle.preset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.processor.PluginState;

/**
 * Steinberg's .vstpreset format, little-endian.
 *
 * <pre>
 * "VST3"  int32 version  32 hex digits of class ID  int64 offset of the list
 * the data of the chunks
 * "List"  int32 count  then for each chunk: 4-letter ID  int64 offset  int64 size
 * </pre>
 *
 * The chunks are Comp (the component's state), Cont (the controller's) and Info (XML). We add Twv1, which other hosts
 * skip: pairs of int32 ID and float64 normalized value, for plugins that leave parameters out of their state.
 *
 * @param pluginName from the Info chunk; empty where it does not say
 */
record VstPreset(String classId, String pluginName, PluginState state) {
    @Limit("Chunks in a .vstpreset file")
    static final int MAX_CHUNKS = 128;

    static final String MAGIC = "VST3";

    private static final int VERSION = 1;
    private static final int CLASS_ID = 8;
    private static final int LIST_OFFSET = 40;
    private static final int HEADER_BYTES = 48;
    private static final int LIST_HEADER_BYTES = 8;
    private static final int ENTRY_BYTES = 20;
    private static final int VALUE_BYTES = Integer.BYTES + Double.BYTES;
    private static final byte[] NONE = {};

    byte[] bytes() {
        Map<String, byte[]> chunks = new LinkedHashMap<>();
        chunks.put("Comp", state.component());
        if (state.controller().length > 0) chunks.put("Cont", state.controller());
        chunks.put("Twv1", encode(state.values()));
        // Last, where Steinberg's code needs it in order to edit it.
        chunks.put("Info", MetaInfo.write(pluginName));
        int list = HEADER_BYTES
                + chunks.values().stream().mapToInt(chunk -> chunk.length).sum();
        ByteBuffer out = ByteBuffer.allocate(list + LIST_HEADER_BYTES + chunks.size() * ENTRY_BYTES)
                .order(LITTLE_ENDIAN);
        out.put(ascii(MAGIC)).putInt(VERSION).put(ascii(classId)).putLong(list);
        chunks.values().forEach(out::put);
        out.put(ascii("List")).putInt(chunks.size());
        long offset = HEADER_BYTES;
        for (var chunk : chunks.entrySet()) {
            out.put(ascii(chunk.getKey())).putLong(offset).putLong(chunk.getValue().length);
            offset += chunk.getValue().length;
        }
        return out.array();
    }

    /** {@code source} names the bytes in messages. */
    static VstPreset parse(byte[] bytes, String source) {
        if (bytes.length < HEADER_BYTES) throw damaged(source, "it ends inside its header");
        ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
        String classId = text(in, CLASS_ID, LIST_OFFSET - CLASS_ID).toUpperCase(Locale.ROOT);
        if (!text(in, 0, 4).equals(MAGIC) || !classId.matches("\\p{XDigit}{32}")) {
            throw damaged(source, "its header names no plugin");
        }
        Map<String, byte[]> chunks = chunks(in, source);
        byte[] component = chunks.get("Comp");
        if (component == null) {
            throw new TwiddleException(source + " holds no state of a whole plugin"
                    + (chunks.containsKey("Prog") ? ", only one program of a list" : "")
                    + ". Save it again as a preset for the whole plugin.");
        }
        Map<Integer, Double> values = decode(chunks.getOrDefault("Twv1", NONE), source);
        return new VstPreset(
                classId,
                MetaInfo.pluginName(chunks.getOrDefault("Info", NONE)),
                new PluginState(component, chunks.getOrDefault("Cont", NONE), values));
    }

    private static Map<String, byte[]> chunks(ByteBuffer in, String source) {
        long list = in.getLong(LIST_OFFSET);
        if (list < HEADER_BYTES
                || list > in.limit() - LIST_HEADER_BYTES
                || !text(in, (int) list, 4).equals("List")) {
            throw damaged(source, "its list of contents is missing");
        }
        int count = in.position((int) list + 4).getInt();
        if (count < 0 || count > MAX_CHUNKS) {
            throw damaged(source, "it lists " + count + " chunks, and the limit is " + MAX_CHUNKS);
        }
        if (count * ENTRY_BYTES > in.remaining()) throw damaged(source, "it ends inside its list of contents");
        Map<String, byte[]> chunks = new HashMap<>();
        for (int i = 0, at = in.position(); i < count; i++, at += ENTRY_BYTES) {
            String id = text(in, at, 4);
            long offset = in.getLong(at + 4);
            long size = in.getLong(at + 12);
            if (offset < 0 || size < 0 || size > in.limit() - offset) {
                throw damaged(source, "chunk " + (i + 1) + " lies outside the file");
            }
            if (id.matches("Comp|Cont|Info|Prog|Twv1")) {
                chunks.computeIfAbsent(id, _ -> copy(in, (int) offset, (int) size));
            }
        }
        return chunks;
    }

    private static byte[] encode(Map<Integer, Double> values) {
        ByteBuffer out = ByteBuffer.allocate(values.size() * VALUE_BYTES).order(LITTLE_ENDIAN);
        new TreeMap<>(values).forEach((id, value) -> out.putInt(id).putDouble(value));
        return out.array();
    }

    private static Map<Integer, Double> decode(byte[] bytes, String source) {
        Map<Integer, Double> values = new HashMap<>();
        for (ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN); in.remaining() >= VALUE_BYTES; ) {
            int id = in.getInt();
            double value = in.getDouble();
            if (!(value >= 0 && value <= 1)) throw damaged(source, "it gives a parameter the value " + value);
            values.put(id, value);
        }
        return values;
    }

    private static TwiddleException damaged(String source, String evidence) {
        return new TwiddleException(source + " is a truncated or damaged preset: " + evidence + ".");
    }

    private static String text(ByteBuffer in, int at, int count) {
        return new String(copy(in, at, count), ISO_8859_1);
    }

    private static byte[] copy(ByteBuffer in, int at, int count) {
        byte[] bytes = new byte[count];
        in.get(at, bytes);
        return bytes;
    }

    private static byte[] ascii(String text) {
        return text.getBytes(ISO_8859_1);
    }
}
