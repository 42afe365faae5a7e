package twiddle.render;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.engine.Clock;
import twiddle.media.AudioReader;
import twiddle.media.MidiFile;
import twiddle.planner.Bars;
import twiddle.render.Inputs.Input;
import twiddle.set.Keys;
import twiddle.set.Timing;
import twiddle.time.Timeline;

/**
 * A job's time worked out: its clock, and where the music ends, as a frame and as a bar.
 *
 * @param scores the MIDI files, by the plugin that plays each
 */
record Schedule(Clock clock, long frames, Ratio end, Map<Key, MidiFile> scores) {

    /** Opens each of the job's files, so that a bad one is named before any plugin is loaded. */
    static Schedule of(Job job, RenderSource source) {
        Map<Key, MidiFile> scores = new LinkedHashMap<>();
        for (ChainLink link : source.chain())
            link.midi()
                    .ifPresent(
                            file -> scores.put(link.key(), MidiFile.read(file, link.midiTrack(), link.midiChannel())));
        source.files().forEach((key, file) -> {
            if (!key.equals(Keys.INPUT))
                source.inputs().open(file, OptionalInt.empty()).close();
        });
        try (Input input = job.input()
                .map(file -> source.inputs().open(file, job.sampleRate()))
                .orElse(null)) {
            int rate = job.sampleRate().orElse(input == null ? AudioReader.DEFAULT_RATE : input.sampleRate());
            Timing timing = source.set().timing();
            Timeline timeline =
                    timeline(job, timing, rate, scores.values().stream().findFirst());
            long frames = length(job, timeline, input, List.copyOf(scores.values()));
            if (frames > (long) Job.MAX_SECONDS * rate) {
                throw new TwiddleException("The job is longer than the limit of " + Job.MAX_SECONDS + " seconds.");
            }
            if (frames <= 0) throw new TwiddleException("The job is shorter than one sample.");
            Clock clock = new Clock(
                    timeline, Math.round(job.preRoll() * rate), job.grid().orElse(timing.grid()));
            return new Schedule(clock, frames, job.bars().orElseGet(() -> Bars.atOrAfter(frames, timeline)), scores);
        }
    }

    private static Timeline timeline(Job job, Timing timing, int rate, Optional<MidiFile> score) {
        Timeline timeline = score.map(file -> MidiFilePart.timeline(
                        file, rate, job.meter(), job.tempos().isEmpty()))
                .orElseGet(() -> new Timeline(rate, timing.bpm(), job.meter().orElse(timing.meter())));
        Job.TempoPoint last = null;
        for (Job.TempoPoint point : job.tempos()) {
            timeline = last == null
                    ? timeline.withTempo(0, point.bpm(), 0)
                    : timeline.withTempo(last.bar(), point.bpm(), point.bar() - last.bar());
            last = point;
        }
        return timeline;
    }

    private static long length(Job job, Timeline timeline, @Nullable Input input, List<MidiFile> scores) {
        if (job.bars().isPresent()) return timeline.frameAt(job.bars().get().doubleValue());
        if (job.seconds().isPresent()) return Math.round(job.seconds().getAsDouble() * timeline.rate());
        if (input != null) return input.frames();
        double lastNote = job.chain().orElse(List.of()).stream()
                .mapToDouble(link -> TimedNote.lastEnd(link.notes()))
                .max()
                .orElse(0);
        return Math.max(
                Math.round(lastNote * timeline.rate()),
                timeline.frameAt(timeline.barAtQuarter(
                        scores.stream().mapToDouble(MidiFile::length).max().orElse(0))));
    }

    int rate() {
        return clock.timeline().rate();
    }
}
