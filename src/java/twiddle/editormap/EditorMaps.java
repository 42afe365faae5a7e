package twiddle.editormap;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Limit;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.editor.Picture;
import twiddle.editor.Point;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;

/**
 * Pictures and maps of one plugin's editor. Each is made from a copy, so the plugin itself is only asked for its state.
 *
 * @param size to give the editor, unscaled; null leaves it as it opens
 */
public record EditorMaps(Plugin plugin, @Nullable Size size) {
    @Limit("Seconds for one call that maps an editor, unless :seconds says otherwise; the next call goes on from there")
    public static final int MAP_SECONDS = 120;

    @Limit("Seconds that :seconds may allow a map")
    public static final int MAX_MAP_SECONDS = 3600;

    private static final String NOT_OPENED = " The editor had not opened yet.";

    /** The hints that the user saw last are the ones that they will type. */
    private static final Map<Plugin, Made> latestOfInstance = Collections.synchronizedMap(new WeakHashMap<>());

    private static final Map<PluginInfo, MappedPicture> latestOfClass = new ConcurrentHashMap<>();

    private record Made(
            MappedPicture mapped,
            PluginState state,
            @Nullable Size size) {}

    /** The map last given for this plugin, or else for another instance of it. With neither, it is mapped now. */
    public static MappedPicture latest(Plugin plugin) {
        Made made = latestOfInstance.get(plugin);
        MappedPicture mapped = made != null ? made.mapped : latestOfClass.get(plugin.info());
        if (mapped == null) return new EditorMaps(plugin, null).mapWithPicture(false);
        return mapped.map().hasEditor() ? mapped : listing(plugin);
    }

    private static MappedPicture listing(Plugin plugin) {
        EditorMap list = ParameterListing.map(plugin.parameters());
        return new MappedPicture(list, List.of(ParameterListing.picture(list)));
    }

    public static TwiddleException noEditor(Plugin plugin) {
        return new TwiddleException(plugin.info().name() + " has no editor. hints labels its parameter list instead.");
    }

    /** The editor as a PNG file's bytes. */
    public byte[] screenshot() {
        return complete(new MapTask.TakePicture()).png();
    }

    /** For each ID that the editor's finder gives: a point on it and its box. Empty if there is no finder. */
    public Object gridScan(int pitch) {
        return complete(new MapTask.ScanGrid(pitch)).result();
    }

    /** The parameter that follows when this ID is nudged, and all that moved. */
    public Object wiggle(long finderId) {
        return complete(new MapTask.WiggleId((int) finderId)).result();
    }

    /** What the mouse does at a point. */
    public Object probe(Point point) {
        return complete(new MapTask.ProbePoint(point)).result();
    }

    /** The map with a picture of the editor as it is. One that was cut short stays as it was, since to go on could take minutes. */
    public MappedPicture current() {
        Made last = latestOfInstance.get(plugin);
        if (last == null || !last.mapped.map().hasEditor() || !Objects.equals(last.size, size))
            return mapWithPicture(false);
        return !last.mapped.map().isWhole() || last.state.equals(plugin.save()) ? last.mapped : mapWithPicture(false);
    }

    public MappedPicture mapWithPicture(boolean afresh) {
        return mapWithPicture(afresh, MAP_SECONDS).requirePictures();
    }

    /** From the cache unless {@code afresh}. If time is up, or the editor crashes or hangs, the map has what was found. */
    public MappedPicture mapWithPicture(boolean afresh, int seconds) {
        PluginState state = plugin.save();
        Made last = latestOfInstance.get(plugin);
        if (!afresh && last != null && last.mapped.map().isWhole() && last.equals(new Made(last.mapped, state, size)))
            return last.mapped;
        MappedPicture mapped = run(new MapTask.MapControls(afresh), seconds)
                .map(this::mappedPictureOf)
                .orElseGet(() -> listing(plugin));
        if (mapped.pictures().isEmpty()) return mapped;
        if (!mapped.map().isWhole() && last != null && last.mapped.map().isWhole() && Objects.equals(last.size, size))
            return mapped;
        latestOfInstance.put(plugin, new Made(mapped, state, size));
        latestOfClass.put(plugin.info(), mapped);
        return mapped;
    }

    private MappedPicture mappedPictureOf(MapOutcome outcome) {
        if (outcome.png().length == 0) {
            String reason = outcome.failure() + NOT_OPENED;
            Notices.say("The map is empty. " + reason);
            return new MappedPicture(
                    new EditorMap(List.of(EditorPage.first(new Size(0, 0))), List.of(), true, reason), List.of());
        }
        Picture first = Picture.ofPng(outcome.png());
        StoredMap found = outcome.found().pages().isEmpty()
                ? StoredMap.nothing(
                        new Size(first.bounds().width(), first.bounds().height()))
                : outcome.found();
        StoredMap shown = found.withoutBarePages();
        MapCache cache = MapCache.of(plugin.info());
        if (outcome.failure() == null) {
            if (outcome.result().equals(true)) cache.keep(shown);
        } else if (cache.find(found.size()).filter(StoredMap::whole).isPresent()) {
            Notices.say("The map has only what was found so far. The earlier, whole one stays in the cache. "
                    + outcome.failure());
        } else {
            Notices.say("The map has only what was found so far, and mapping again goes on from there. "
                    + outcome.failure());
            if (!found.stepsDone().isEmpty()) cache.keep(found);
        }
        return new MappedPicture(
                new EditorMap(shown.pages(), shown.controls(), true, outcome.failure()),
                Stream.concat(Stream.of(first), shown.pngs().stream().map(Picture::ofPng))
                        .toList());
    }

    private MapOutcome complete(MapTask task) {
        MapOutcome outcome = run(task, MAP_SECONDS).orElseThrow(() -> noEditor(plugin));
        if (outcome.failure() != null) throw new TwiddleException(outcome.failure());
        return outcome;
    }

    /** Empty if the plugin has no editor. */
    private Optional<MapOutcome> run(MapTask task, int seconds) {
        if (plugin.feature(PluginEditor.class).isEmpty()) return Optional.empty();
        MapOutcome outcome = MapWorkerSupervisor.run(
                new MapRequest(task, plugin.info(), plugin.save(), size),
                MapWorkerSupervisor.MAX_SILENCE_SECONDS,
                Duration.ofSeconds(seconds));
        if (outcome.png().length > 0 || outcome.overdue()) return Optional.of(outcome);
        if (outcome.failure() != null) throw new TwiddleException(outcome.failure() + NOT_OPENED);
        return Optional.empty();
    }
}
