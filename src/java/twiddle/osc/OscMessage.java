package twiddle.osc;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.data.Plain;

/** One message. Its arguments are Long, Double, String or Boolean; those of other types are left out when it is read. */
public record OscMessage(String address, List<Object> arguments) {
    @Limit("Characters in an OSC address")
    static final int MAX_ADDRESS = 255;

    /** A user's address, checked. */
    public static String address(@Nullable Object value) {
        if (value instanceof String text && isAddress(text)) return text;
        throw Plain.expected(
                "An OSC address",
                "text that starts with a slash and has no space, as in \"/kick\", of up to " + MAX_ADDRESS
                        + " characters",
                value);
    }

    static boolean isAddress(String text) {
        return text.startsWith("/")
                && text.length() <= MAX_ADDRESS
                && text.chars().noneMatch(c -> c == ' ' || Character.isISOControl(c));
    }

    /** With the 32-bit numbers that every receiver knows. A Boolean becomes 1 or 0. */
    public byte[] bytes() {
        StringBuilder types = new StringBuilder(",");
        ByteArrayOutputStream values = new ByteArrayOutputStream();
        for (Object argument : arguments) {
            types.append(argument instanceof Double ? 'f' : argument instanceof String ? 's' : 'i');
            values.writeBytes(
                    switch (argument) {
                        case Double number -> word(Float.floatToIntBits(number.floatValue()));
                        case Number whole -> word(whole.intValue());
                        case Boolean on -> word(on ? 1 : 0);
                        default -> padded(argument.toString());
                    });
        }
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        all.writeBytes(padded(address));
        all.writeBytes(padded(types.toString()));
        all.writeBytes(values.toByteArray());
        return all.toByteArray();
    }

    private static byte[] word(int bits) {
        return ByteBuffer.allocate(Integer.BYTES).putInt(bits).array();
    }

    private static byte[] padded(String text) {
        byte[] bytes = text.replace("\0", "").getBytes(UTF_8);
        return Arrays.copyOf(bytes, (bytes.length + 4) & -4);
    }
}
