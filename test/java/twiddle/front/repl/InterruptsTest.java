package twiddle.front.repl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.base.ChildJvm;
import twiddle.data.Edn;
import twiddle.testing.Program;

/** Ctrl-C at random moments, from the first evaluation of a new JVM on, where most classes are still to initialise. */
class InterruptsTest {
    /** Each takes the compiler and the libraries through other classes, and then never ends. */
    private static final List<String> WORK = List.of(
            "(defn f [^java.util.List l] (.forEach l identity)) (f [(.length (str (Math/abs -1)))])",
            "(defprotocol P (p [x])) (defrecord R [a] P (p [_] a)) (pr-str (p (->R (case 1 1 #{1/2} 2))))",
            "(defmulti m class) (defmethod m :default [x] (format \"%s\" x)) (m (java.time.Instant/now))",
            "(events (every 2 rev (fast 2 \"c4 [e4 g4](3,8)\"))) (dosync (alter (ref 0) inc))",
            "(require 'clojure.data) (clojure.data/diff (bean (java.util.Date.)) @(future (proxy [Object] [])))",
            "(with-out-str (prn (reify Runnable (run [_])) (re-seq #\"a+\" \"aa\") (map String/.length [\"a\"])))");

    private static final int INTERRUPTS = 12;

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aNewReplSurvivesThemAll(int seed) {
        // The interpreter alone is slow enough for the stop, which follows the interrupt by 0.1 s, to meet first uses.
        List<String> options = List.of(seed % 2 == 0 ? "-XX:TieredStopAtLevel=1" : "-Xint");
        assertThat(Program.output(ChildJvm.command(InterruptsTest.class, options, List.of("" + seed))))
                .isEqualTo("works\n");
    }

    public static void main(String[] arguments) throws InterruptedException {
        Random random = new Random(Long.parseLong(arguments[0]));
        Evaluator evaluator = new Evaluator();
        for (int round = 0; round < INTERRUPTS; round++) {
            String work = WORK.get(random.nextInt(WORK.size()));
            String code = work + " (loop [] (load-string " + Edn.write(work) + ") (recur))";
            CompletableFuture<Void> run = CompletableFuture.runAsync(() -> evaluator.evaluate(code, Evaluator::print));
            Thread.sleep(random.nextInt(30));
            while (!run.isDone()) evaluator.interrupt();
            assertThatThrownBy(run::join).cause().hasMessage("Interrupted.");
        }
        evaluator.evaluate(String.join(" ", WORK), Evaluator::print);
        evaluator.evaluate("(println (symbol (str 'wo 'rks)))", _ -> {});
        System.exit(0);
    }
}
