package twiddle.osc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import twiddle.base.Limit;

/** Reads a packet, which anybody may have sent. */
final class OscPackets {
    @Limit("Depth of OSC bundles within bundles")
    static final int MAX_DEPTH = 8;

    /** The time tag that means at once. */
    static final long NOW = 1;

    private static final String BUNDLE = "#bundle";

    /** {@code timeTag} is as NTP has it: seconds since 1900, in 32.32 fixed point. */
    record Tagged(long timeTag, OscMessage message) {}

    private OscPackets() {}

    /** Its messages in order; empty if any of it is malformed. */
    static Optional<List<Tagged>> read(ByteBuffer packet) {
        List<Tagged> found = new ArrayList<>();
        try {
            element(packet.slice(), NOW, 0, found);
            return Optional.of(found);
        } catch (BufferUnderflowException | IllegalArgumentException _) {
            return Optional.empty();
        }
    }

    private static void element(ByteBuffer in, long timeTag, int depth, List<Tagged> out) {
        require(in.remaining() % 4 == 0);
        String head = string(in);
        if (!head.equals(BUNDLE)) {
            require(OscMessage.isAddress(head));
            out.add(new Tagged(timeTag, new OscMessage(head, in.hasRemaining() ? arguments(in) : List.of())));
            return;
        }
        require(depth < MAX_DEPTH);
        long own = in.getLong();
        while (in.hasRemaining())
            element(take(in, in.getInt()), own == 0 || own == NOW ? timeTag : own, depth + 1, out);
    }

    private static List<Object> arguments(ByteBuffer in) {
        String types = string(in);
        require(types.startsWith(","));
        List<Object> arguments = new ArrayList<>();
        for (int i = 1; i < types.length(); i++) {
            switch (types.charAt(i)) {
                case 'i' -> arguments.add((long) in.getInt());
                case 'h' -> arguments.add(in.getLong());
                case 'f' -> arguments.add(Double.valueOf(Float.toString(in.getFloat()))); // 0.1 stays 0.1
                case 'd' -> arguments.add(in.getDouble());
                case 's', 'S' -> arguments.add(string(in));
                case 'T', 'F' -> arguments.add(types.charAt(i) == 'T');
                case 'b' -> take(in, in.getInt());
                case 'c', 'r', 'm' -> take(in, Integer.BYTES);
                case 't' -> take(in, Long.BYTES);
                default -> require("NI[]".indexOf(types.charAt(i)) >= 0);
            }
        }
        return arguments;
    }

    private static String string(ByteBuffer in) {
        int length = 0;
        while (length < in.remaining() && in.get(in.position() + length) != 0) length++;
        return UTF_8.decode(take(in, length + 1).limit(length)).toString();
    }

    /** So many bytes, after which it goes on at a multiple of four. */
    private static ByteBuffer take(ByteBuffer in, int length) {
        require(length >= 0 && length <= in.remaining());
        ByteBuffer part = in.slice(in.position(), length);
        in.position((in.position() + length + 3) & -4);
        return part;
    }

    private static void require(boolean wellFormed) {
        if (!wellFormed) throw new IllegalArgumentException();
    }
}
