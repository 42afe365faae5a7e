package twiddle.front.cli;

import java.io.FileDescriptor;
import twiddle.base.Bundled;

/** Keeps the process's stdout for twiddle's own answers. */
public final class Stdout {
    private static boolean claimed;

    private Stdout() {}

    /** From now on only {@code System.out} reaches stdout. What plugins and child processes print goes to stderr. */
    public static synchronized void claim() {
        if (claimed) return;
        claimed = true;
        System.load(Bundled.helperLibrary().toString());
        moveAside(FileDescriptor.out);
    }

    /** Prints a line that holds a plugin's own text, which must not steer the terminal. */
    static void printPluginText(String line) {
        System.out.println(line.replaceAll("\\p{Cc}", " "));
    }

    private static native void moveAside(FileDescriptor out);
}
