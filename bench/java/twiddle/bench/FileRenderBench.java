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

    private static final int DEFAULT_BLOCK = 512;

    private FileRenderBench() {}

    static void run() throws Exception {
        for (String name : List.of("ZamTube", "ZamComp", "ZamEQ2", "ZamDelay"))
            Report.row(
                    name + ", a minute from file to file with the defaults: time over JUCE's",
                    ratio(name, 60, DEFAULT_BLOCK));
        Spread small = ratio("ZamEQ2", 300, 64);
        Report.row("ZamEQ2, five minutes in blocks of 64: time over JUCE's", small, "under 1.0", small.median() < 1);
    }

    private static Spread ratio(String name, int length, int block) throws Exception {
        String input = Workshop.noise(length, length);
        Path rawInput = Workshop.folder().resolve("noise.f32");
        External.run("sox", input, "-t", "f32", rawInput);
        String bundle = Catalog.shared().find(name, null).path();
        Object job = Plain.map(
                "chain",
                List.of(name),
                "input",
                input,
                "block",
                block,
                "out",
                Workshop.folder().resolve("out.wav").toString());
        Path rawOutput = Workshop.folder().resolve("out.f32");
        return Spread.over(
                5,
                () -> seconds(() -> Renderer.render(Job.of(job), AudioSink.NONE))
                        / seconds(() -> External.run(Juce.host(), bundle, block, rawInput, rawOutput)));
    }

    private static double seconds(Runnable work) {
        long began = System.nanoTime();
        work.run();
        return (System.nanoTime() - began) / 1e9;
    }
}
