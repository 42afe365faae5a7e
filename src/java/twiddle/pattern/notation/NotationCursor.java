package twiddle.pattern.notation;

import java.math.BigInteger;
import java.util.function.Supplier;
import twiddle.base.TwiddleException;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.pattern.HapValues;
import twiddle.pattern.Lengths;
import twiddle.pattern.functions.Intervals;

/** A place in mini-notation, and the reading of its words and numbers. */
final class NotationCursor {
    static final int END = -1;

    private static final String WORD_SIGNS = ".#-_+%:♯♭^°&";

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

    /** Whether a word such as h starts here, which is no note. */
    boolean atLength() {
        int from = at;
        String word = word();
        at = from;
        return Lengths.of(word).isPresent() && value(word) instanceof String;
    }

    /** Empty if none starts here. */
    String word() {
        int from = at;
        while ((Character.isLetterOrDigit(peek()) || WORD_SIGNS.indexOf(peek()) >= 0) && !text.startsWith("..", at)) {
            at += Character.charCount(peek());
        }
        String word = text.substring(from, at);
        at = from + lengthOfFirst(word);
        return text.substring(from, at);
    }

    /** Rests may be written with no space between them, and so may a note or number and the _ that lengthens it. */
    private static int lengthOfFirst(String word) {
        if (word.length() < 2) return word.length();
        if (word.chars().allMatch(c -> c == '-' || c == '_')) return 1;
        int end = word.length();
        while (word.charAt(end - 1) == '_') end--;
        return end < word.length() && !(value(word.substring(0, end)) instanceof String) ? end : word.length();
    }

    /** After a word, a quote always starts a chord's name. After a bracket it may also start quoted text. */
    boolean atChord(boolean afterWord) {
        if (peek() != '\'') return false;
        int from = at++;
        boolean named = peek() == '<' || peek() == '[' || Intervals.isChord(word());
        at = from;
        return afterWord || named || text.indexOf('\'', from + 1) < 0;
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
