package twiddle.pattern.notation;

import java.math.BigInteger;
import java.util.function.Supplier;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.HapValues;

/** A place in mini-notation, and the reading of its words and numbers. */
final class NotationCursor {
    static final int END = -1;

    private static final String WORD_SIGNS = ".#-_+%:♯♭";

    private final String text;
    private int at;

    NotationCursor(String text) {
        this.text = text;
    }

    int position() {
        return at;
    }

    int peek() {
        return at < text.length() ? text.codePointAt(at) : END;
    }

    NotationCursor skipSpace() {
        while (Character.isWhitespace(peek()) || Character.isSpaceChar(peek())) at++;
        return this;
    }

    boolean take(String expected) {
        if (!text.startsWith(expected, at)) return false;
        at += expected.length();
        return true;
    }

    /** Leaves the space too if something else follows it. */
    boolean takeAfterSpace(String expected) {
        int from = at;
        if (skipSpace().take(expected)) return true;
        at = from;
        return false;
    }

    /** Takes a sign that could begin a word, if it stands alone. */
    boolean takeAlone(char sign) {
        int from = at;
        if (word().equals(String.valueOf(sign))) return true;
        at = from;
        return false;
    }

    boolean atDigit() {
        return (peek() >= '0' && peek() <= '9')
                || (peek() == '.' && at + 1 < text.length() && Character.isDigit(text.charAt(at + 1)));
    }

    /** Empty if none starts here. */
    String word() {
        int from = at;
        while ((Character.isLetterOrDigit(peek()) || WORD_SIGNS.indexOf(peek()) >= 0) && !text.startsWith("..", at)) {
            at += Character.charCount(peek());
        }
        return text.substring(from, at);
    }

    /** The text up to the closing quote, the opening one having been taken. */
    String quoted() {
        int from = at;
        int end = text.indexOf('\'', from);
        if (end < 0) throw error(from - 1, "This ' is never closed.");
        at = end + 1;
        return text.substring(from, end);
    }

    /** What a word stands for: a number, a boolean, a note or just itself. */
    static Object value(String word) {
        if (word.equals("true") || word.equals("false")) return Boolean.valueOf(word);
        if (Character.isLetter(word.charAt(0))) return HapValues.word(word);
        if (word.matches("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]+)([eE][-+]?[0-9]+)?")) {
            return Plain.number(Double.valueOf(word), "A number");
        }
        if (!word.matches("[-+]?[0-9]{1,40}%[0-9]{1,40}")) return word;
        int sign = word.indexOf('%');
        return Ratio.of(new BigInteger(word.substring(0, sign)), new BigInteger(word.substring(sign + 1)));
    }

    NotationException error(int position, String problem) {
        return new NotationException(problem, text, position, null);
    }

    NotationException expected(String what) {
        String found = peek() == END
                ? "the pattern ends"
                : Character.isISOControl(peek())
                        ? "found a control character"
                        : "found \"" + Character.toString(peek()) + "\"";
        return error(at, "Expected " + what + ", but " + found + ".");
    }

    /** Builds something, and points any refusal at the place where it was written. */
    <T> T blaming(int position, Supplier<T> build) {
        try {
            return build.get();
        } catch (NotationException e) {
            throw e;
        } catch (TwiddleException e) {
            throw new NotationException(TwiddleException.describe(e), text, position, e);
        }
    }
}
