package twiddle.front.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluatorTest {
    private final Evaluator evaluator = new Evaluator();

    private String printed(String code) {
        List<String> values = new ArrayList<>();
        evaluator.evaluate(code, value -> values.add(Evaluator.print(value)));
        return String.join(" ", values);
    }

    @Test
    void stateCarriesOverFromOneEvaluationToTheNext() {
        assertThat(printed("1 2")).isEqualTo("1 2");
        assertThat(printed("[*1 *2]")).isEqualTo("[2 1]");
        assertThat(printed("(ns evaluator.elsewhere) ::here")).isEqualTo("nil :evaluator.elsewhere/here");
        assertThat(evaluator.namespace()).isEqualTo("evaluator.elsewhere");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"(/ 1 0)", "(nonsense)", "(let [x])", ")", "(+ 1", "(map inc [nil])", "((fn f [] (inc (f))))"})
    void anyErrorIsAtMostTwoLinesAndIsKept(String code) {
        assertThatThrownBy(() -> printed(code))
                .satisfies(failure -> assertThat(failure.getMessage().lines()).hasSizeBetween(1, 2));
        assertThat(printed("(instance? Throwable *e)")).isEqualTo("true");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(loop [] (recur))",
                "(Thread/sleep 1000000)",
                "(filter neg? (range))",
                "(loop [] (try (count (range)) (catch Exception _)) (recur))"
            })
    void anyEndlessEvaluationCanBeInterrupted(String code) throws InterruptedException {
        CountDownLatch started = new CountDownLatch(1);
        CompletableFuture<Void> run = CompletableFuture.runAsync(() -> evaluator.evaluate(":go " + code, value -> {
            started.countDown();
            Evaluator.print(value);
        }));
        started.await();
        evaluator.interrupt();
        assertThatThrownBy(run::join).cause().hasMessage("Interrupted.");
        assertThat(printed("(+ 1 2)")).isEqualTo("3");
    }

    @Test
    void onlyWhatPassesTheLimitIsCutShort() {
        assertThat(printed("(range 5000)")).endsWith("4999)");
        assertThat(printed("(apply str (repeat " + (CappedWriter.MAX_CHARACTERS - 2) + " 1))"))
                .endsWith("1\"");
        assertThat(printed("(apply str (repeat " + CappedWriter.MAX_CHARACTERS + " 1))"))
                .endsWith("1...");
        assertThat(printed("(repeat (repeat (range)))")).endsWith("...").hasSizeLessThan(20_000);
        assertThat(printed("((fn f [] (lazy-seq [(f)])))")).isEqualTo("((((((((#))))))))");
        assertThat(printed("*print-length*")).isEqualTo("nil");
    }

    @Test
    void completesNamesButNotInsideAString() {
        assertThat(evaluator.completions("(fast 2 (degr")).contains("degrade");
        assertThat(evaluator.completions("(clojure.string/upp")).containsExactly("clojure.string/upper-case");
        assertThat(evaluator.completions("(fast 2 \"degr")).isEmpty();
        assertThat(evaluator.completions("(nowhere/x")).isEmpty();
    }

    @Test
    void bracketsInStringsCommentsAndCharactersDoNotCount() {
        assertThat(List.of("", "(a \"(\")", "(a \\()", "(a) ; (", "(a \"\\\"\")", "a)"))
                .allMatch(code -> FormOutline.of(code).isComplete());
        assertThat(List.of("(a", "(a ; )", "\"a", "(a \\)", "{:a [1]", "(a \"\\\")"))
                .noneMatch(code -> FormOutline.of(code).isComplete());
    }
}
