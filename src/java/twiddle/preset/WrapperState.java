package twiddle.preset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import twiddle.base.AtomicFile;
import twiddle.base.Limit;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;

/**
 * The state of the VST3 MCP Wrapper, little-endian.
 *
 * <pre>
 * "VMCW"  uint32 version 1  uint32 path length  the plugin's path in UTF-8  its component state, to the end
 * </pre>
 *
 * @param path empty where the wrapper held no plugin
 */
public record WrapperState(String path, PluginState state) {
    @Limit("Bytes in the plugin path of a VST3 MCP Wrapper state")
    public static final int MAX_PATH_BYTES = 4096;

    private static final String MAGIC = "VMCW";

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 12;

    /** The format holds only the component's state, so the rest is dropped. */
    public WrapperState {
        requireShort(path.getBytes(UTF_8).length, "A wrapper state");
        state = new PluginState(state.component(), new byte[0], Map.of());
    }

    public static WrapperState of(Plugin plugin) {
        Presets.requireNative(plugin);
        return new WrapperState(plugin.info().path(), plugin.save());
    }

    public static WrapperState read(Path file) {
        return parse(UserFiles.bytes(file), file.toString());
    }

    public static boolean isOne(byte[] bytes) {
        return Presets.startsWith(bytes, MAGIC);
    }

    public String bundleName() {
        return Presets.bundleName(path);
    }

    /** {@code source} names the bytes in messages. */
    public static WrapperState parse(byte[] bytes, String source) {
        if (!isOne(bytes)) {
            throw new TwiddleException(source + " is no state of the VST3 MCP Wrapper: it does not start with VMCW.");
        }
        if (bytes.length < HEADER_BYTES) throw new TwiddleException(source + " is truncated inside its header.");
        ByteBuffer in = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(MAGIC.length());
        long version = Integer.toUnsignedLong(in.getInt());
        if (version != VERSION) {
            throw new TwiddleException(
                    source + " is a wrapper state of version " + version + ", and twiddle reads version 1.");
        }
        long length = Integer.toUnsignedLong(in.getInt());
        requireShort(length, source);
        if (length > in.remaining()) throw new TwiddleException(source + " is truncated inside its plugin path.");
        int end = HEADER_BYTES + (int) length;
        try {
            return new WrapperState(
                    UTF_8.newDecoder().decode(in.limit(end)).toString(),
                    new PluginState(Arrays.copyOfRange(bytes, end, bytes.length), new byte[0], Map.of()));
        } catch (CharacterCodingException e) {
            throw new TwiddleException(source + " is damaged: its plugin path is not UTF-8.", e);
        }
    }

    private static void requireShort(long pathBytes, String source) {
        if (pathBytes > MAX_PATH_BYTES) {
            throw new TwiddleException(source + " has a plugin path of " + pathBytes + " bytes, over the limit of "
                    + MAX_PATH_BYTES + ".");
        }
    }

    public byte[] bytes() {
        byte[] name = path.getBytes(UTF_8);
        return ByteBuffer.allocate(HEADER_BYTES + name.length + state.component().length)
                .order(LITTLE_ENDIAN)
                .put(MAGIC.getBytes(UTF_8))
                .putInt(VERSION)
                .putInt(name.length)
                .put(name)
                .put(state.component())
                .array();
    }

    public void write(Path file) {
        AtomicFile.write(file, bytes());
    }
}
