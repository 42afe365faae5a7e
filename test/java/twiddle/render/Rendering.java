package twiddle.render;

import twiddle.analysis.Clip;
import twiddle.testing.Fixtures;
import twiddle.testing.Jobs;

/** A render of a job written as EDN, with its samples. */
@SuppressWarnings("ArrayRecordComponent")
record Rendering(Rendered result, float[][] samples) {
    static Rendering of(String format, Object... values) {
        Preview preview = new Preview();
        Rendered result = Renderer.render(Job.of(Jobs.of(format, values)), preview);
        Clip clip = new Clip(Integer.MAX_VALUE);
        preview.play(clip);
        return new Rendering(result, clip.samples());
    }

    /** The keys that name a class of a fixture in test/native. */
    static String fixture(String source, String name) {
        return Jobs.text(":plugin %s :class \"%s\"", Fixtures.bundle(source), name);
    }
}
