package twiddle.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import twiddle.catalog.Catalog;
import twiddle.data.Form;
import twiddle.data.Norm;
import twiddle.data.Plain;
import twiddle.param.ParamInfo;
import twiddle.processor.Plugin;
import twiddle.render.Inputs;
import twiddle.render.Job;
import twiddle.render.Renderer;
import twiddle.testing.External;
import twiddle.testing.Juce;

/** One plugin rendered by the whole engine, against JUCE's host and against a bare loop, all from memory. */
final class RenderBench {
    private static final int ROUNDS = 15;
    private static final int AUTOMATED = 8;

    private static final double BURST_SECONDS = 0.1;
    /** Every parameter stands here or moves about here: off its default, where some plugins do no work. */
    private static final double SETTING = 0.375;

    /** With the seconds of audio that take each about a tenth of a second. */
    private enum Subject {
        ZamComp(120),
        ZamEQ2(120),
        ZamDelay(120),
        ZamTube(5);

        final int seconds;

        Subject(int seconds) {
            this.seconds = seconds;
        }

        Path bundle() {
            return Path.of(Catalog.shared().find(name(), null).path());
        }

        Path library() {
            return bundle().resolve("Contents/x86_64-linux/" + this + ".so");
        }

        List<Long> ids() {
            try (Plugin plugin = Catalog.shared().load(Catalog.shared().find(name(), null))) {
                return plugin.parameters().visible().stream()
                        .filter(p -> p.is(ParamInfo.Flag.AUTOMATABLE) && !p.is(ParamInfo.Flag.READ_ONLY))
                        .filter(p -> !p.is(ParamInfo.Flag.PROGRAM_CHANGE))
                        .map(p -> Integer.toUnsignedLong(p.id()))
                        .toList();
            }
        }
    }

    private RenderBench() {}

    static void againstJuce() throws Exception {
        Path bare = Workshop.program("bare");
        for (Subject subject : Subject.values()) {
            String input = Workshop.noise(subject.seconds, subject.seconds);
            List<Long> ids = subject.ids();
            Inputs inMemory = Inputs.cached(Integer.MAX_VALUE);
            int moving = Math.min(AUTOMATED, ids.size());
            for (int block : List.of(64, 512)) {
                String name = subject + ", blocks of " + block;
                Spread.Round ours = () -> time(subject, input, inMemory, block, ids, 0);
                Spread still = ratio(ours, () -> time(ids, Juce.timing(), subject.bundle(), block, subject.seconds, 0));
                Report.row(name + ": time over JUCE's", still, "at most 1.05", still.median() <= 1.05);
                Report.row(
                        name + ": time over a bare loop's",
                        ratio(ours, () -> time(ids, bare, subject.library(), block, subject.seconds, subject.seconds)));
                Report.row(
                        name + ": time from a WAV file over time from memory",
                        ratio(() -> time(subject, input, Inputs.streamed(), block, ids, 0), ours));
                Spread automated = ratio(
                        () -> time(subject, input, inMemory, block, ids, moving),
                        () -> time(ids, Juce.timing(), subject.bundle(), block, subject.seconds, moving));
                Report.row(
                        name + ", " + moving + " automated: time over JUCE's",
                        automated,
                        "at most 1.0",
                        automated.median() <= 1);
            }
        }
    }

    private static Spread ratio(Spread.Round above, Spread.Round below) throws Exception {
        return Spread.ofBest(3, 5, above, below);
    }

    static void decayingTail() throws Exception {
        Path bare = Workshop.program("bare");
        for (Subject subject : Subject.values()) {
            String signal = Workshop.noise(subject.seconds, subject.seconds);
            String burst = Workshop.noise(BURST_SECONDS, subject.seconds);
            List<Long> ids = subject.ids();
            Inputs inMemory = Inputs.cached(Integer.MAX_VALUE);
            Spread ratio = Spread.over(
                    ROUNDS,
                    () -> time(subject, burst, inMemory, 512, ids, 0) / time(subject, signal, inMemory, 512, ids, 0));
            Report.row(
                    subject + ": time of a tail into silence over that of signal",
                    ratio,
                    "at most 1.0",
                    ratio.median() <= 1);
            Report.row(
                    subject + ": the same in a bare loop",
                    Spread.over(
                            ROUNDS,
                            () -> time(ids, bare, subject.library(), 512, subject.seconds, BURST_SECONDS)
                                    / time(ids, bare, subject.library(), 512, subject.seconds, subject.seconds)));
        }
    }

    private static double time(Subject subject, String input, Inputs inputs, int block, List<Long> ids, int moving) {
        Map<Object, Object> params = new LinkedHashMap<>();
        Map<Object, Object> automate = new LinkedHashMap<>();
        for (Long id : ids) {
            params.put(id, new Norm(SETTING));
            if (automate.size() < moving)
                automate.put(id, Form.of("between", new Norm(0.3), new Norm(0.45), Form.of("sine")));
        }
        Object link = Plain.map("plugin", subject.name(), "params", params, "automate", automate);
        Stopwatch stopwatch = new Stopwatch();
        Renderer.render(
                Job.of(Plain.map(
                        "chain", List.of(link), "input", input, "block", block, "curve-grid", block, "threads", 1)),
                inputs,
                stopwatch);
        return stopwatch.seconds();
    }

    private static double time(List<Long> ids, Object... command) {
        List<Object> words = new ArrayList<>(List.of(command));
        ids.forEach(id -> words.add(id + "=" + SETTING));
        return Workshop.figure(External.run(words.toArray()), "seconds");
    }
}
