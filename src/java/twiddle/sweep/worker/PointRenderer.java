package twiddle.sweep.worker;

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
import twiddle.sweep.InputFileMonitor;
import twiddle.sweep.SweepJob;
import twiddle.sweep.design.Axis;
import twiddle.sweep.results.ResultRow;

/** Answers requests. A point is an ordinary render, on instances that are made for it and closed after it. */
final class PointRenderer {

    /** What a probe gives if it hears nothing before this. */
    static final double PROBED_SECONDS = 10;

    private static final int KEPT_SAMPLES = 4 << 20;

    private final WorkerSettings settings;
    private final Runnable pulse;
    private final Map<Object, Object> common;
    private final PointResolver resolver;
    private final Inputs inputs = Inputs.cached(KEPT_SAMPLES);

    /** {@code pulse} is run as blocks are made, as a sign of life. */
    PointRenderer(WorkerSettings settings, List<PluginSpec> plugins, Runnable pulse) {
        this.settings = settings;
        this.pulse = pulse;
        List<Object> chain = new ArrayList<>();
        for (Object link : Plain.list(settings.render().get(SweepJob.CHAIN), ":chain")) {
            chain.add(Axis.with(Plain.entries(link, "A plugin"), new Key("plugin"), plugins.get(chain.size())));
        }
        common = Axis.with(settings.render(), SweepJob.CHAIN, chain);
        common.putAll(Plain.map("threads", 1, "features", Features.of(settings.features())));
        resolver = new PointResolver(
                SweepJob.chain(new Options(Plain.map("chain", chain), "a sweep", "chain")), settings.axes());
    }

    WorkerReply answer(WorkerRequest request) {
        try {
            return switch (request) {
                case WorkerRequest.ListFreeParameters _ -> new WorkerReply.FreeParameters(resolver.free());
                case WorkerRequest.Resolve(var points) -> new WorkerReply.Resolved(resolver.resolve(points, pulse));
                case WorkerRequest.ListUnits(var point) -> new WorkerReply.Units(resolver.units(point));
                case WorkerRequest.FindOnset(var point, double settle) ->
                    new WorkerReply.Onset(probe(job(point, settle)));
                case WorkerRequest.Render(var point, double settle, String file) -> render(job(point, settle), file);
            };
        } catch (SweepFailure e) {
            return new WorkerReply.Fatal(TwiddleException.describe(e));
        } catch (TwiddleException e) {
            String reason = TwiddleException.describe(e);
            return Thread.currentThread().isInterrupted()
                    ? new WorkerReply.Fatal(reason)
                    : new WorkerReply.Refused(reason);
        }
    }

    private Job job(ResolvedPoint point, double settle) {
        List<Object> shown = point.shown();
        List<Object> chain = new ArrayList<>();
        for (Object link : Plain.list(common.get(SweepJob.CHAIN), ":chain")) {
            chain.add(Axis.with(
                    Plain.entries(link, "A plugin"),
                    SweepJob.PARAMS,
                    point.params().get(chain.size())));
        }
        Map<Object, Object> job = Axis.with(common, SweepJob.CHAIN, chain);
        job.put(new Key("settle"), settle);
        for (int i = 0; i < shown.size(); i++) {
            Axis axis = settings.axes().get(i);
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

    private WorkerReply render(Job job, String file) {
        Optional<Path> out = file.isEmpty() ? Optional.empty() : Optional.of(Path.of(file));
        try (PointAudioSink sink = new PointAudioSink(out, job.bits(), settings.sendsSamples(), pulse)) {
            Rendered rendered = renderOrBlameFiles(job, sink);
            long clipped = sink.commit();
            Map<Key, Object> features = new LinkedHashMap<>();
            rendered.features().forEach((column, value) -> {
                if (value != null) features.put(column, value);
            });
            return new WorkerReply.Measurements(
                    status(rendered, clipped), features, rendered.sampleRate(), sink.samples());
        }
    }

    /** A file that has gone, as with an unmounted disk, must not turn the rest of the sweep into failed rows. */
    private Rendered renderOrBlameFiles(Job job, PointAudioSink sink) {
        try {
            return Renderer.render(job, inputs, sink);
        } catch (TwiddleException e) {
            Stream<Path> bundles = job.chain().orElseThrow().stream()
                    .map(link -> Path.of(link.spec().info().path()));
            if (Stream.concat(InputFileMonitor.filesOf(job), bundles).allMatch(Files::isReadable)) throw e;
            throw new SweepFailure(e);
        }
    }

    private static String status(Rendered rendered, long clipped) {
        if (!rendered.warnings().isEmpty()) return "warning: " + String.join(" ", rendered.warnings());
        if (rendered.isSilent()) return "silent";
        return clipped > 0 ? "clipped: " + clipped + " samples" : ResultRow.OK;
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
