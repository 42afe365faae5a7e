package twiddle.testing;

import twiddle.analysis.Clip;
import twiddle.render.Job;
import twiddle.render.Preview;
import twiddle.render.Rendered;
import twiddle.render.Renderer;

/** A render of a job written as EDN, with its samples. */
@SuppressWarnings("ArrayRecordComponent")
public record Rendering(Rendered result, float[][] samples) {
    public static Rendering of(String format, Object... values) {
        Preview preview = new Preview();
        Rendered result = Renderer.render(Job.of(Jobs.of(format, values)), preview);
        Clip clip = new Clip(Integer.MAX_VALUE);
        preview.play(clip);
        return new Rendering(result, clip.samples());
    }

    /** The keys that name a class of a fixture in test/native. */
    public static String fixture(String source, String name) {
        return Jobs.text(":plugin %s :class \"%s\"", Fixtures.bundle(source), name);
    }
}
