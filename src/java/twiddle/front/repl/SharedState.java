package twiddle.front.repl;

import twiddle.base.Stopper;

/**
 * Tells from a stack whether stopping its thread could spoil something that later evaluations need. The thread is
 * suspended meanwhile and may hold any lock, so this uses only arrays and strings.
 */
final class SharedState {
    /** Work that must not be left half done, however deep the calls that it makes. */
    private static final String[] UNFINISHED_WORK = {"clojure.core$load_lib", "nrepl.transport", "nrepl.bencode"};
    /** The parts of twiddle's Java that keep nothing between evaluations. */
    private static final String[] OWN_STATELESS = {"twiddle.front.", "twiddle.pattern.", "twiddle.data."};
    /** These recover when something that they call throws, but not from a throw between their own instructions. */
    private static final String[] GUARDED_BY_OWN_CODE = {
        "java.",
        "jdk.",
        "sun.",
        "clojure.lang.Agent",
        "clojure.lang.Delay",
        "clojure.lang.DynamicClassLoader",
        "clojure.lang.LazySeq",
        "clojure.lang.LockingTransaction",
        "clojure.lang.MultiFn",
        "clojure.lang.Ref"
    };
    /** Those of the JDK in which a user's computation may spend all of its time. */
    private static final String[] COMPUTING = {"java.math.", "java.util.regex.", "java.lang.String", "java.lang.Math"};

    private SharedState() {}

    static boolean isInUse(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            if (isAmong(frame, UNFINISHED_WORK) || isOwnStateful(frame)) return true;
        }
        if (stack.length == 0 || Stopper.isWait(stack[0])) return false;
        int innermost = 0;
        while (innermost < stack.length - 1 && isAmong(stack[innermost], COMPUTING)) innermost++;
        return isAmong(stack[innermost], GUARDED_BY_OWN_CODE);
    }

    private static boolean isOwnStateful(StackTraceElement frame) {
        return frame.getClassName().startsWith("twiddle.")
                && !isAmong(frame, OWN_STATELESS)
                && String.valueOf(frame.getFileName()).endsWith(".java");
    }

    private static boolean isAmong(StackTraceElement frame, String[] prefixes) {
        for (String prefix : prefixes) {
            if (frame.getClassName().startsWith(prefix)) return true;
        }
        return false;
    }
}
