package twiddle.front.kernel;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.dflib.jjava.jupyter.kernel.ReplacementOptions;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import twiddle.front.repl.Evaluator;
import twiddle.front.repl.FormOutline;

/** What a notebook asks about a cell's code, answered by the REPL's evaluator. Jupyter counts in code points. */
record CellRequests(Evaluator evaluator) {
    CellRequests {
        Clojure.var("clojure.core", "require").invoke(Clojure.read("twiddle.notebook"));
    }

    /** The last form's value as it is shown; empty for nil. */
    Optional<DisplayData> evaluate(String code) {
        AtomicBoolean hasValue = new AtomicBoolean();
        evaluator.evaluate(code, value -> hasValue.set(value != null));
        if (!hasValue.get()) return Optional.empty();
        DisplayData shown = new DisplayData();
        evaluator.load("clojure.core/*1", Evaluator.NO_FILE, List.of(), value -> {
            shown.putText(Evaluator.print(value));
            ((Map<?, ?>) notebook("views").invoke(value)).forEach((type, view) -> shown.putData((String) type, view));
        });
        return Optional.of(shown);
    }

    ReplacementOptions complete(String code, int cursor) {
        String before = code.substring(0, code.offsetByCodePoints(0, cursor));
        String word = FormOutline.of(before).word();
        return new ReplacementOptions(
                evaluator.completions(before), cursor - word.codePointCount(0, word.length()), cursor);
    }

    /** Of the name under the cursor, or else of the nearest function around it. */
    Optional<String> documentation(String code, int cursor) {
        int end = code.offsetByCodePoints(0, cursor);
        String restOfWord = code.substring(end).split("[\\s,()\\[\\]{}\";]", 2)[0];
        FormOutline outline = FormOutline.of(code.substring(0, end) + restOfWord);
        return Stream.concat(
                        Stream.of(outline.word()),
                        outline.open().stream().flatMap(words -> words.stream().limit(1)))
                .map(name -> (String) notebook("documentation").invoke(evaluator.namespace(), name))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static IFn notebook(String name) {
        return Clojure.var("twiddle.notebook", name);
    }
}
