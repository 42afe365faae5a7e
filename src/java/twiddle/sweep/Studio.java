package twiddle.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import twiddle.analysis.Features;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.render.AudioSink;
import twiddle.render.Inputs;
import twiddle.render.Job;
import twiddle.render.Rendered;
import twiddle.render.Renderer;
import twiddle.set.PluginSpec;

/** Answers requests. A point is an ordinary render, on instances that are made for it and closed after it. */
final class Studio {

    /** What a probe gives if it hears nothing before this. */
    static final double PROBED_SECONDS = 10;

    private static final int KEPT_SAMPLES = 4 << 20;

    private final Recipe recipe;
    private final Runnable pulse;
    private final Map<Object, Object> common;
    private final Resolver resolver;
    private final Inputs inputs = Inputs.cached(KEPT_SAMPLES);

    /** {@code pulse} is run as blocks are made, as a sign of life. */
    Studio(Recipe recipe, List<PluginSpec> plugins, Runnable pulse) {
        this.recipe = recipe;
        this.pulse = pulse;
        List<Object> chain = new ArrayList<>();
        for (Object link : Plain.list(recipe.render().get(Plan.CHAIN), ":chain")) {
            chain.add(Axis.with(Plain.entries(link, "A plugin"), new Key("plugin"), plugins.get(chain.size())));
        }
        common = Axis.with(recipe.render(), Plan.CHAIN, chain);
        common.putAll(Plain.map("threads", 1, "features", Features.of(recipe.features())));
        resolver = new Resolver(Plan.chain(new Options(Plain.map("chain", chain), "a sweep", "chain")), recipe.axes());
    }

    Reply answer(Request request) {
        try {
            return switch (request) {
                case Request.ListFreeParameters _ -> new Reply.FreeParameters(resolver.free());
                case Request.Resolve(var points) -> new Reply.Resolved(resolver.resolve(points, pulse));
                case Request.FindOnset(var point, double settle) -> new Reply.Onset(probe(job(point, settle)));
                case Request.Render(var point, double settle, String file) -> render(job(point, settle), file);
            };
        } catch (SweepFailure e) {
            return new Reply.Fatal(TwiddleException.describe(e));
        } catch (TwiddleException e) {
            String reason = TwiddleException.describe(e);
            return Thread.currentThread().isInterrupted() ? new Reply.Fatal(reason) : new Reply.Refused(reason);
        }
    }

    private Job job(ResolvedPoint point, double settle) {
        List<Object> shown = point.shown();
        List<Object> chain = new ArrayList<>();
        for (Object link : Plain.list(common.get(Plan.CHAIN), ":chain")) {
            chain.add(Axis.with(
                    Plain.entries(link, "A plugin"), Plan.PARAMS, point.params().get(chain.size())));
        }
        Map<Object, Object> job = Axis.with(common, Plan.CHAIN, chain);
        job.put(new Key("settle"), settle);
        for (int i = 0; i < shown.size(); i++) {
            Axis axis = recipe.axes().get(i);
            if (axis.kind() != Axis.Kind.PARAMETER) job = axis.set(job, shown.get(i));
        }
        return Job.of(job);
    }

    private double probe(Job job) {
        try {
            Renderer.render(job, inputs, new AudioSink() {
                private double rate;
                private long heard;

                @Override
                public void begin(int sampleRate, int channels) {
                    rate = sampleRate;
                }

                @Override
                public void working() {
                    pulse.run();
                }

                @Override
                public void write(float[][] samples, int offset, int frames) {
                    for (int i = offset; i < offset + frames; i++, heard++) {
                        if (heard >= PROBED_SECONDS * rate) throw new Heard(PROBED_SECONDS);
                        for (float[] channel : samples)
                            if (Math.abs(channel[i]) > Rendered.SILENCE) throw new Heard(heard / rate);
                    }
                }
            });
            return PROBED_SECONDS;
        } catch (Heard onset) {
            return onset.seconds;
        }
    }

    private Reply render(Job job, String file) {
        Optional<Path> out = file.isEmpty() ? Optional.empty() : Optional.of(Path.of(file));
        try (PointSink sink = new PointSink(out, job.bits(), recipe.sendsSamples(), pulse)) {
            Rendered rendered = renderOrBlameFiles(job, sink);
            long clipped = sink.commit();
            Map<Key, Object> features = new LinkedHashMap<>();
            rendered.features().forEach((column, value) -> {
                if (value != null) features.put(column, value);
            });
            return new Reply.Measurements(status(rendered, clipped), features, rendered.sampleRate(), sink.samples());
        }
    }

    /** A file that has gone, as with an unmounted disk, must not turn the rest of the sweep into failed rows. */
    private Rendered renderOrBlameFiles(Job job, PointSink sink) {
        try {
            return Renderer.render(job, inputs, sink);
        } catch (TwiddleException e) {
            Stream<Path> bundles = job.chain().orElseThrow().stream()
                    .map(link -> Path.of(link.spec().info().path()));
            if (Stream.concat(Sources.filesOf(job), bundles).allMatch(Files::isReadable)) throw e;
            throw new SweepFailure(e);
        }
    }

    private static String status(Rendered rendered, long clipped) {
        if (!rendered.warnings().isEmpty()) return "warning: " + String.join(" ", rendered.warnings());
        if (rendered.isSilent()) return "silent";
        return clipped > 0 ? "clipped: " + clipped + " samples" : Row.OK;
    }

    /** A failure that is no fault of the point. */
    static final class SweepFailure extends TwiddleException {
        SweepFailure(TwiddleException cause) {
            super(TwiddleException.describe(cause), cause);
        }
    }

    /** Ends a probe. */
    private static final class Heard extends RuntimeException {
        final double seconds;

        Heard(double seconds) {
            super(null, null, false, false);
            this.seconds = seconds;
        }
    }
}
