package twiddle.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import twiddle.base.UserFiles;

/**
 * Runs a page's {@code ```clojure} blocks in order, in one namespace that has twiddle.core's names. Return them from a
 * {@code @TestFactory}. A block with more on its opening line, such as {@code ```clojure untested}, is left out.
 *
 * <p>After a form, {@code ;; => value} states its result, and {@code ;; throws text} part of its error message. Either
 * may go on over more comment lines. In a value, {@code ...} stands for any one item, or at the end of a collection
 * for the rest, and a decimal need only agree to the places written.
 */
public final class DocExamples {
    private static final String EXAMPLES = "twiddle.testing.examples";
    private static final Pattern BLOCK = Pattern.compile("(?ms)^```clojure\\n(.*?)^```");

    private DocExamples() {}

    /** The page is relative to the project: "docs/patterns.md". */
    public static List<DynamicTest> of(String page) {
        String text = UserFiles.text(Path.of(page));
        Object namespace = ClojureSources.function(EXAMPLES, "fresh-namespace").invoke();
        List<DynamicTest> tests = BLOCK.matcher(text)
                .results()
                .map(block -> dynamicTest(
                        page + ":" + text.substring(0, block.start(1)).lines().count(),
                        () -> ClojureSources.function(EXAMPLES, "run-block").invoke(namespace, block.group(1))))
                .toList();
        assertThat(tests).as("examples in %s", page).isNotEmpty();
        return tests;
    }
}
