package twiddle.front.repl;

import java.io.Writer;
import twiddle.base.Limit;

/** Collects printed text, and throws when there is too much: the only way to end the printing of an infinite value. */
public final class CappedWriter extends Writer {
    @Limit("Characters in a value that the REPL prints whole; a longer one is cut short")
    public static final int MAX_CHARACTERS = 1 << 20;

    private final StringBuilder text = new StringBuilder();

    /** An Error, so that it passes through a print method that catches exceptions. */
    public static final class Full extends Error {
        private static final long serialVersionUID = 1L;

        private Full() {
            super(null, null, false, false);
        }
    }

    @Override
    public void write(char[] characters, int start, int length) {
        int room = MAX_CHARACTERS - text.length();
        text.append(characters, start, Math.min(length, room));
        if (length > room) throw new Full();
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}

    @Override
    public String toString() {
        return text.toString();
    }
}
