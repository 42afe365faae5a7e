package twiddle.pattern.notation;

import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;

/** A fault in mini-notation, shown with a caret under its column. It has a cause when the syntax was sound. */
final class NotationException extends TwiddleException {
    private static final long serialVersionUID = 1L;
    private static final int SHOWN_EACH_SIDE = 60;

    NotationException(String problem, String text, int at, @Nullable TwiddleException cause) {
        super(problem + "\n" + excerpt(text, at), cause);
    }

    private static String excerpt(String text, int at) {
        int lineBegin = text.lastIndexOf('\n', at - 1) + 1;
        int lineEnd = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
        int begin = Math.max(lineBegin, at - SHOWN_EACH_SIDE);
        int end = Math.min(lineEnd, at + SHOWN_EACH_SIDE);
        String before = (begin > lineBegin ? "..." : "") + text.substring(begin, at);
        String line = before + text.substring(at, end) + (end < lineEnd ? "..." : "");
        return "  " + line.replaceAll("\\p{Cc}", " ") + "\n  " + " ".repeat(before.codePointCount(0, before.length()))
                + "^";
    }
}
