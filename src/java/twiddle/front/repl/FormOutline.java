package twiddle.front.repl;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * How a piece of Clojure stands at its end, as far as editing needs to know. It evaluates nothing and never fails.
 *
 * @param open the words so far in each unclosed bracket, innermost first
 * @param word the unfinished word at the very end, or ""
 */
public record FormOutline(List<List<String>> open, String word, boolean inString) {
    public static FormOutline of(String code) {
        Deque<List<String>> open = new ArrayDeque<>();
        StringBuilder word = new StringBuilder();
        for (int at = 0; at < code.length(); at++) {
            char c = code.charAt(at);
            if (c == '\\') {
                at++; // a character literal, such as \(
            } else if (!endsWord(c)) {
                word.append(c);
            } else {
                if (!word.isEmpty() && !open.isEmpty()) open.getFirst().add(word.toString());
                word.setLength(0);
                switch (c) {
                    case '(', '[', '{' -> open.push(new ArrayList<>());
                    case ')', ']', '}' -> open.poll();
                    case ';' -> at = code.indexOf('\n', at) < 0 ? code.length() : code.indexOf('\n', at);
                    case '"' -> at = closingQuote(code, at);
                    default -> {}
                }
                if (at < 0) return new FormOutline(List.copyOf(open), "", true);
            }
        }
        return new FormOutline(List.copyOf(open), word.toString(), false);
    }

    /** Whether Enter should evaluate it. A stray closing bracket counts as complete: the reader will explain. */
    public boolean isComplete() {
        return open.isEmpty() && !inString;
    }

    private static boolean endsWord(char c) {
        return Character.isWhitespace(c) || "()[]{}\";,'`~@^".indexOf(c) >= 0;
    }

    private static int closingQuote(String code, int opening) {
        for (int at = opening + 1; at < code.length(); at++) {
            if (code.charAt(at) == '"') return at;
            if (code.charAt(at) == '\\') at++;
        }
        return -1;
    }
}
