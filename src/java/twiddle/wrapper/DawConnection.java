package twiddle.wrapper;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Optional;

/** The socket to the wrapper. One thread reads, and any may send. */
final class DawConnection {
    private static final int HEADER_BYTES = 16;

    private final InputStream in;
    private final OutputStream out;

    DawConnection(InputStream in, OutputStream out) {
        this.in = new BufferedInputStream(in);
        this.out = out;
    }

    /** Empty once the DAW has gone, or has no more instances. */
    Optional<DawMessage> read() {
        try {
            ByteBuffer header = read(HEADER_BYTES);
            ByteBuffer fields = read(header.getInt());
            return Optional.of(new DawMessage(header.getInt(), header.getInt(), header.getInt(), fields));
        } catch (IOException _) {
            return Optional.empty();
        }
    }

    private ByteBuffer read(int count) throws IOException {
        byte[] bytes = in.readNBytes(Math.max(0, count));
        if (bytes.length != count) throw new EOFException();
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Each field is an Integer, Boolean, Double, String or array of bytes. */
    void send(int type, int instance, Object... fields) {
        write(type, instance, 0, fields);
    }

    void reply(DawMessage question, Object... fields) {
        if (question.call() != 0) write(Protocol.MESSAGE_REPLY, question.instance(), question.call(), fields);
    }

    private void write(int type, int instance, int call, Object[] fields) {
        int room = Arrays.stream(fields)
                .mapToInt(field ->
                        field instanceof byte[] bytes ? bytes.length : Integer.BYTES + 2 * Protocol.TEXT_LENGTH)
                .sum();
        ByteBuffer message = ByteBuffer.allocate(HEADER_BYTES + room).order(ByteOrder.LITTLE_ENDIAN);
        message.putInt(0).putInt(type).putInt(instance).putInt(call);
        for (Object field : fields) put(message, field);
        message.putInt(0, message.position() - HEADER_BYTES);
        try {
            synchronized (this) {
                out.write(message.array(), 0, message.position());
            }
        } catch (IOException _) {
            // The DAW has gone, which the reading thread is about to find.
        }
    }

    private static void put(ByteBuffer message, Object field) {
        switch (field) {
            case Integer number -> message.putInt(number);
            case Boolean flag -> message.putInt(flag ? 1 : 0);
            case Double number -> message.putDouble(number);
            case byte[] bytes -> message.put(bytes);
            case String text -> {
                int count = Math.min(text.length(), Protocol.TEXT_LENGTH - 1);
                message.putInt(count);
                for (int i = 0; i < count; i++) message.putChar(text.charAt(i));
            }
            default -> throw new IllegalArgumentException(field.getClass().getName());
        }
    }
}
