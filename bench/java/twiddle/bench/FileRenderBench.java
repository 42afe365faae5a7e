package twiddle.bench;

import java.nio.file.Path;
import java.util.List;
import twiddle.catalog.Catalog;
import twiddle.data.Plain;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Renderer;
import twiddle.testing.External;
import twiddle.testing.Juce;

/** A render as a user runs it: default settings, from the call to the result, and from a file to a file. */
final class FileRenderBench {
    private static final int SECONDS = 60;
    private static final int DEFAULT_BLOCK = 512;

    private FileRenderBench() {}

    static void run() throws Exception {
        String input = Workshop.noise(SECONDS, SECONDS);
        Path rawInput = Workshop.folder().resolve("noise.f32");
        External.run("sox", input, "-t", "f32", rawInput);
        for (String name : List.of("ZamTube", "ZamComp", "ZamEQ2", "ZamDelay")) {
            String bundle = Catalog.shared().find(name, null).path();
            Object job = Plain.map(
                    "chain",
                    List.of(name),
                    "input",
                    input,
                    "out",
                    Workshop.folder().resolve("out.wav").toString());
            Path rawOutput = Workshop.folder().resolve("out.f32");
            Spread ratio = Spread.over(
                    5,
                    () -> seconds(() -> Renderer.render(Job.of(job), AudioSink.NONE))
                            / seconds(() -> External.run(Juce.host(), bundle, DEFAULT_BLOCK, rawInput, rawOutput)));
            Report.row(name + ", a minute from file to file with the defaults: time over JUCE's", ratio);
        }
    }

    private static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }
}
