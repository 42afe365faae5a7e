package twiddle.front.repl;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when a form goes on to another line, and which word is under the cursor. */
final class FormParser implements Parser {
    @Override
    public ParsedLine parse(String line, int cursor, ParseContext context) {
        if (context == ParseContext.ACCEPT_LINE && !FormOutline.of(line).isComplete()) {
            throw new EOFError(-1, -1, "The form is not finished.");
        }
        int end = Math.min(cursor, line.length());
        return new Line(line, end, FormOutline.of(line.substring(0, end)).word());
    }

    /** A backslash belongs to Clojure. */
    @Override
    public boolean isEscapeChar(char character) {
        return false;
    }

    private record Line(String line, int cursor, String word) implements CompletingParsedLine {
        @Override
        public List<String> words() {
            return List.of(word);
        }

        @Override
        public int wordIndex() {
            return 0;
        }

        @Override
        public int wordCursor() {
            return word.length();
        }

        @Override
        public int rawWordCursor() {
            return word.length();
        }

        @Override
        public int rawWordLength() {
            return word.length();
        }

        @Override
        public CharSequence escape(CharSequence candidate, boolean complete) {
            return candidate;
        }
    }
}
