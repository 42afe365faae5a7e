package twiddle.child;

import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Divides a pipe into messages: an int32 length, then that many bytes. One of no bytes is a sign of life. */
final class Framing {
    private Framing() {}

    static void write(byte[] message, OutputStream out) throws IOException {
        out.write(ByteBuffer.allocate(Integer.BYTES + message.length)
                .putInt(message.length)
                .put(message)
                .array());
        out.flush();
    }

    /** Takes memory only as bytes arrive, whatever length is claimed. */
    static byte[] read(DataInputStream in) throws IOException {
        int length = in.readInt();
        byte[] message = in.readNBytes(Math.max(length, 0));
        if (message.length != length) throw new EOFException();
        return message;
    }
}
