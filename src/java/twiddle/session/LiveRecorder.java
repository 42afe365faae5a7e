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
import twiddle.live.RecordingGroup;
import twiddle.media.Recording;
import twiddle.rack.Slot;
import twiddle.set.Keys;

/** Records live output to disk. Its state is the change thread's. */
public final class LiveRecorder {
    private record Running(LiveEngine live, RecordingGroup recordings, Map<Key, RecordingGroup.Tap> taps) {}

    private final SetEditor setEditor;
    private final LivePlayer player;
    private @Nullable Running running;
    private @Nullable Object lastResult;

    LiveRecorder(SetEditor setEditor, LivePlayer player) {
        this.setEditor = setEditor;
        this.player = player;
        setEditor.observe(this::follow);
    }

    /** From now on or, with :bars, for that many from the next bar. With :stems? each track gets a file too. */
    public List<Path> start(Object file, @Nullable Object given) {
        Path path = Plain.path(file, "A file name");
        Options options = new Options(given, "the options of record", "bars", "stems?");
        double bars = options.number("bars", 0, 0.001, PatternOperations.MAX_BARS);
        if (bars > 0 && player.inDaw)
            throw new TwiddleException(
                    "In a DAW the bars may stop or loop, so record takes no :bars. Leave it out, or record the track in the DAW.");
        boolean stems = options.flag("stems?", false);
        return setEditor.changeThread.call(() -> {
            follow();
            if (running != null) throw new TwiddleException("A recording is running. End it with (stop-recording).");
            LiveEngine live = player.open();
            Map<Key, RecordingGroup.Tap> taps = open(path, stems, live.engine.rate());
            // A moment ahead, so that the audio thread has the recordings before that bar.
            double from = Math.ceil(live.planner.barIn(live.engine.rate() / 50));
            RecordingGroup recordings = new RecordingGroup(
                    List.copyOf(taps.values()), bars == 0 ? Double.NaN : from, from + bars, live.engine.maxBlock());
            running = new Running(live, recordings, taps);
            follow();
            live.playback.record(recordings);
            return taps.values().stream()
                    .map(tap -> tap.file().progress().file())
                    .toList();
        });
    }

    private Map<Key, RecordingGroup.Tap> open(Path path, boolean stems, int rate) {
        Map<Key, RecordingGroup.Tap> taps = new LinkedHashMap<>();
        try {
            taps.put(Keys.MASTER, new RecordingGroup.Tap(Recording.start(path, rate, Period.CHANNELS), true));
            for (Key track : stems ? setEditor.set().allTracks().keySet() : List.<Key>of()) {
                String name =
                        String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "") + "-" + track.name() + ".wav";
                taps.computeIfAbsent(
                        track,
                        _ -> new RecordingGroup.Tap(
                                Recording.start(path.resolveSibling(name), rate, Period.CHANNELS), false));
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
        if (now.recordings.isOver() || !now.live.equals(player.liveEngine())) {
            finish();
            Notices.say(
                    now.recordings.isOver()
                            ? "The recording is complete."
                            : "The recording has ended, as the sample rate changed.");
            return;
        }
        Patcher patcher = now.live.engine.patcher();
        now.taps.forEach((track, tap) -> {
            Slot fader = setEditor.loadedSet().slots().get(Keys.fader(track));
            Node node = fader == null ? null : fader.node();
            tap.listenTo(node, node == null ? 0 : patcher.delayInto(node));
        });
    }

    /** Ends the recording and tells what it holds, also if it has ended by itself. */
    public Object stop() {
        return setEditor.changeThread.call(() -> {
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
        running.live.playback.record(null);
        List<Recording.Result> files =
                running.taps.values().stream().map(tap -> tap.file().close()).toList();
        running = null;
        Map<Object, Object> result = Plain.entries(files.getFirst().data(), "A recording");
        if (files.size() > 1) result.putAll(Plain.map("stems", files.subList(1, files.size())));
        lastResult = result;
    }
}
