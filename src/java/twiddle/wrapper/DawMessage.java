package twiddle.wrapper;

import java.nio.ByteBuffer;

/** A message from the wrapper, whose fields are read in their order. */
record DawMessage(int type, int instance, int call, ByteBuffer fields) {
    int integer() {
        return fields.getInt();
    }

    boolean flag() {
        return fields.getInt() != 0;
    }

    double real() {
        return fields.getDouble();
    }

    String text() {
        char[] units = new char[Math.clamp(fields.getInt(), 0, Protocol.TEXT_LENGTH)];
        for (int i = 0; i < units.length; i++) units[i] = fields.getChar();
        return new String(units);
    }

    byte[] rest() {
        byte[] bytes = new byte[fields.remaining()];
        fields.get(bytes);
        return bytes;
    }
}
