package twiddle.bench;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** The time to start, against Clojure's own on the same JDK. */
final class StartBench {
    private StartBench() {}

    static void run() throws Exception {
        String clojure = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(".*/(clojure|spec\\.alpha|core\\.specs\\.alpha)-[^/]*\\.jar"))
                .collect(Collectors.joining(File.pathSeparator));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Spread ratio = Spread.over(
                21,
                () -> time(Twiddle.script(Workshop.folder(), "eval", "1"))
                        / time(new ProcessBuilder(java, "-cp", clojure, "clojure.main", "-e", "1")));
        Report.row("`bin/twiddle eval 1`: time over `clojure.main -e 1`", ratio, "at most 1.5", ratio.median() <= 1.5);
    }

    private static double time(ProcessBuilder command) {
        long began = System.nanoTime();
        String printed = Program.output(command);
        if (!printed.strip().equals("1")) throw new AssertionError("It printed " + printed);
        return (double) (System.nanoTime() - began);
    }
}
