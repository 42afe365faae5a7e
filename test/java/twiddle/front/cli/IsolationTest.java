package twiddle.front.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.data.Edn;
import twiddle.testing.Eventually;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.JackServer;
import twiddle.testing.Jobs;
import twiddle.testing.Nrepl;
import twiddle.testing.Program;
import twiddle.testing.Twiddle;

/** Isolated plugins through the command, under a JACK server and across crashes of twiddle itself. */
class IsolationTest {
    private static final int RATE = 48_000;
    private static final int BAR = RATE;

    @TempDir
    Path folder;

    private final String failing = Edn.write(Fixtures.bundle("failing"));

    @Test
    void theOtherTracksEqualTheirRenderWhileAPluginIsKilledStoppedAndCrashed()
            throws IOException, InterruptedException {
        try (JackServer jack = new JackServer(RATE, 1024);
                Program twiddle = new Program(jack.adopt(Twiddle.command(folder, "--headless")));
                Nrepl repl = new Nrepl(Twiddle.port(twiddle))) {
            repl.value("""
                    (bpm 240)
                    (plugin :good "Twiddle Synth")
                    (track :left :good {:pan -1})
                    (plugin :bad %s {:class "FailingSynth" :isolated? true :params {:level 0.25}})
                    (track :right :bad {:pan 1})
                    """.formatted(failing));
            String patterns = "(play {:a (notes :good \"c3 [eb3 g3] <bb3 c4> f3*3\") :b (notes :bad \"32*8\")})";
            Path take = folder.resolve("take.wav");
            ProcessBuilder recording = jack.command(
                    "jack_rec",
                    "-f",
                    take.toString(),
                    "-d",
                    "600",
                    "-b",
                    "32",
                    "-B",
                    "1048576",
                    "twiddle:out_1",
                    "twiddle:out_2");
            try (Program recorder = new Program(recording)) {
                Eventually.holds(
                        "it records",
                        () -> jack.connections("twiddle:out_2").size() == 2
                                && take.toFile().length() > RATE);
                repl.value(patterns);
                Random random = new Random(15);
                List<String> faults = new ArrayList<>(List.of("KILL", "STOP", "crash", "KILL", "STOP", "spin"));
                Collections.shuffle(faults, random);
                for (int i = 0; i < faults.size(); i++) {
                    Thread.sleep(300 + random.nextInt(700));
                    commit(faults.get(i), repl);
                    assertThat(repl.value("(ctl :right :gain 0) :done")).endsWith(":done");
                    awaitComeback(repl, i + 1);
                }
                long length = take.toFile().length();
                Eventually.holds("another second", () -> take.toFile().length() > length + 8 * RATE);
                recorder.signal("INT");
                recorder.finish("");
            }
            float[][] heard = Jobs.read(take);
            repl.value("(render {:bars " + (heard[0].length / BAR + 1) + " :out \"render.wav\"})");
            float[] rendered = Jobs.read(folder.resolve("render.wav"))[0];
            int shift = firstSound(heard[0]) - firstSound(rendered);
            assertThat(heard[0].length - shift).isGreaterThan(6 * BAR);
            assertThat(IntStream.range(shift, heard[0].length)
                            .filter(i -> Math.abs(heard[0][i] - rendered[i - shift]) > 1e-6)
                            .findFirst())
                    .as("the first sample that differs")
                    .isEmpty();
            assertThat(IntStream.range(1, heard[1].length)
                            .filter(i -> heard[1][i - 1] == 0 && heard[1][i] == 0.25f)
                            .count())
                    .as("times that its notes began")
                    .isGreaterThan(3);
            assertThat(Arrays.copyOfRange(heard[1], heard[1].length - RATE, heard[1].length))
                    .as("after the last fault")
                    .contains(0.25f);
        }
    }

    private static void commit(String fault, Nrepl repl) {
        if (fault.matches("[A-Z]+")) {
            External.run("kill", "-" + fault, repl.value("(:process-id (plugin-info :bad))"));
        } else if (fault.equals("crash")) {
            // A command could crash it before it has answered, and would then be given again.
            repl.value("(send-midi :bad [0x90 0 100])");
        } else {
            repl.value("(-> (twiddle.session.Session/shared) .plugins (.slot \"bad\") .plugin .conversions (.parse 0 \""
                    + fault + "\"))");
        }
    }

    /** Each third fault leaves it off. */
    private void awaitComeback(Nrepl repl, int count) {
        if (count % 3 == 0) {
            Eventually.holds("it is off", () -> repl.value("(:off (status))").equals("[:bad]"));
            repl.value("(plugin :bad " + failing + " {:class \"FailingSynth\"})");
        }
        Eventually.holds(repl::errors, Eventually.CAP, () -> repl.errors().split("is back", -1).length > count);
    }

    private static int firstSound(float[] samples) {
        return IntStream.range(0, samples.length)
                .filter(i -> Math.abs(samples[i]) > 0.01)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void noChildOutlivesAKillEvenIfItIsStopped() throws IOException {
        List<ProcessHandle> children = new ArrayList<>();
        try (Program twiddle = new Program(Twiddle.command(folder, "--headless", "--isolate", "--device", "silent"));
                Nrepl repl = new Nrepl(Twiddle.port(twiddle))) {
            repl.value("(plugin :a \"Twiddle Synth\") (plugin :b \"ZamComp\")");
            for (String key : List.of(":a", ":b")) {
                children.add(ProcessHandle.of(Long.parseLong(repl.value("(:process-id (plugin-info " + key + "))")))
                        .orElseThrow());
            }
            assertThat(Files.readString(Path.of("/proc/" + children.getFirst().pid() + "/maps")))
                    .contains("/memfd:twiddle-blocks (deleted)");
            assertThat(repl.value("(pr-str (current-set))")).doesNotContain("isolated");
            External.run("kill", "-STOP", children.getFirst().pid());
            // And one that is stopped while its JVM starts.
            ProcessHandle parent = children.getFirst().parent().orElseThrow();
            repl.send(Map.of("op", "eval", "code", "(plugin :c \"ZamComp\")"));
            Eventually.holds("a third starts", () -> {
                parent.children()
                        .filter(child -> !children.contains(child)
                                && child.info().command().orElse("").endsWith("/java"))
                        .forEach(children::add);
                return children.size() == 3;
            });
            External.run("kill", "-STOP", children.getLast().pid());
            twiddle.signal("KILL");
        }
        // One that nobody has waited for yet is listed, but has no command.
        Eventually.holds(
                "they are gone",
                () -> children.stream().allMatch(child -> child.info().command().isEmpty()));
    }

    @Test
    void aPluginThatCrashedTwiddleIsIsolatedUntilThatIsUndone() {
        String load = "(plugin :bad " + failing + " {:class \"FailingSynth\" %s})";
        String ask = " (:isolated? (plugin-info :bad))";
        assertThat(eval(load.formatted(":params {:fatal true}") + "(status) (Thread/sleep 100000)")
                        .status())
                .isNotZero();

        Program.Result next = eval(load.formatted("") + ask);
        assertThat(next.err()).contains("Last time, a plugin crashed: failing", "{:isolated? false} undoes that");
        assertThat(next.out()).isEqualTo("true\n");
        assertThat(eval("[" + load.formatted("") + ask + load.formatted(":isolated? false") + ask + "]")
                        .out())
                .isEqualTo("[:bad true :bad false]\n");
        assertThat(eval(load.formatted("") + ask).out()).isEqualTo("false\n");
    }

    private Program.Result eval(String forms) {
        return Program.run(Twiddle.command(folder, "--device", "silent", "eval", forms));
    }
}
