package twiddle.front.repl;

import java.util.List;

/** What a prompt evaluates with: this process, or an instance of the wrapper in a DAW. */
public interface ReplBackend {
    /** Prints each value. A failure is printed, or thrown as a TwiddleException. */
    void evaluateAndPrint(String code);

    /** From another thread: ends the evaluation in progress, if there is one. */
    void interrupt();

    String namespace();

    /** What the word that ends this code could become. */
    List<String> completions(String code);
}
