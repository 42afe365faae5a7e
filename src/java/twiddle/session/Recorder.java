package twiddle.session;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.device.Period;
import twiddle.engine.Node;
import twiddle.engine.Patcher;
import twiddle.live.Reel;
import twiddle.media.Recording;
import twiddle.rack.Slot;
import twiddle.set.Keys;

/** Records live output to disk. Its state is the conductor's. */
public final class Recorder {
    private record Running(Stage stage, Reel reel, Map<Key, Reel.Tap> taps) {}

    private final Desk desk;
    private final Show show;
    private @Nullable Running running;
    private @Nullable Object lastResult;

    Recorder(Desk desk, Show show) {
        this.desk = desk;
        this.show = show;
        desk.observe(this::follow);
    }

    /** From now on or, with :bars, for that many from the next bar. With :stems? each track gets a file too. */
    public List<Path> start(Object file, @Nullable Object given) {
        Path path = Plain.path(file, "A file name");
        Options options = new Options(given, "the options of record", "bars", "stems?");
        double bars = options.number("bars", 0, 0.001, Players.MAX_BARS);
        boolean stems = options.flag("stems?", false);
        return desk.conductor.call(() -> {
            follow();
            if (running != null) throw new TwiddleException("A recording is running. End it with (stop-recording).");
            Stage stage = show.open();
            Map<Key, Reel.Tap> taps = open(path, stems, stage.engine.rate());
            // A moment ahead, so that the audio thread has the reel before that bar.
            double from =
                    Math.ceil(stage.planner.clock().barAt(stage.engine.plans().claimed() + stage.engine.rate() / 50));
            Reel reel = new Reel(
                    List.copyOf(taps.values()), bars == 0 ? Double.NaN : from, from + bars, stage.engine.maxBlock());
            running = new Running(stage, reel, taps);
            follow();
            stage.playback.record(reel);
            return taps.values().stream()
                    .map(tap -> tap.file().progress().file())
                    .toList();
        });
    }

    private Map<Key, Reel.Tap> open(Path path, boolean stems, int rate) {
        Map<Key, Reel.Tap> taps = new LinkedHashMap<>();
        try {
            taps.put(Keys.MASTER, new Reel.Tap(Recording.start(path, rate, Period.CHANNELS), true));
            for (Key track : stems ? desk.set().allTracks().keySet() : List.<Key>of()) {
                String name =
                        String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "") + "-" + track.name() + ".wav";
                taps.computeIfAbsent(
                        track,
                        _ -> new Reel.Tap(Recording.start(path.resolveSibling(name), rate, Period.CHANNELS), false));
            }
        } catch (RuntimeException e) {
            taps.values().forEach(tap -> tap.file().close());
            throw e;
        }
        return taps;
    }

    /** Keeps the taps on their tracks, and ends a recording whose time is up or whose sample rate has gone. */
    void follow() {
        Running now = running;
        if (now == null) return;
        if (now.reel.isOver() || !now.stage.equals(show.stage())) {
            finish();
            Notices.say(
                    now.reel.isOver()
                            ? "The recording is complete."
                            : "The recording has ended, as the sample rate changed.");
            return;
        }
        Patcher patcher = now.stage.engine.patcher();
        now.taps.forEach((track, tap) -> {
            Slot fader = desk.panel().slots().get(Keys.fader(track));
            Node node = fader == null ? null : fader.node();
            tap.listenTo(node, node == null ? 0 : patcher.delayInto(node));
        });
    }

    /** Ends the recording and tells what it holds, also if it has ended by itself. */
    public Object stop() {
        return desk.conductor.call(() -> {
            finish();
            if (lastResult == null)
                throw new TwiddleException("Nothing has been recorded. Start with (record \"take.wav\").");
            return lastResult;
        });
    }

    /** What is safely on disk so far, while a recording runs. */
    @Nullable
    Object progress() {
        follow();
        return running == null
                ? null
                : running.taps.values().iterator().next().file().progress();
    }

    void finish() {
        if (running == null) return;
        running.stage.playback.record(null);
        List<Recording.Result> files =
                running.taps.values().stream().map(tap -> tap.file().close()).toList();
        running = null;
        Map<Object, Object> result = Plain.entries(files.getFirst().data(), "A recording");
        if (files.size() > 1) result.putAll(Plain.map("stems", files.subList(1, files.size())));
        lastResult = result;
    }
}
