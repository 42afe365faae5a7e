package twiddle.editormap;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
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
    /** The hints that the user saw last are the ones that they will type. */
    private static final Map<Plugin, Made> latestOfInstance = Collections.synchronizedMap(new WeakHashMap<>());

    private static final Map<PluginInfo, EditorMap> latestOfClass = new ConcurrentHashMap<>();

    private record Made(
            MappedPicture mapped,
            PluginState state,
            @Nullable Size size) {}

    /** The map last given for this plugin, or else for another instance of it. With neither, it is mapped now. */
    public static EditorMap latest(Plugin plugin) {
        Made made = latestOfInstance.get(plugin);
        EditorMap map = made != null ? made.mapped.map() : latestOfClass.get(plugin.info());
        if (map == null)
            return new EditorMaps(plugin, null).mapWithPicture(false).map();
        return map.hasEditor() ? map : ParameterListing.map(plugin.parameters());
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

    /** From the cache unless {@code afresh}. If the editor crashes or hangs, the map has what was found until then. */
    public MappedPicture mapWithPicture(boolean afresh) {
        PluginState state = plugin.save();
        Made last = latestOfInstance.get(plugin);
        if (!afresh
                && last != null
                && last.mapped.map().isCacheable()
                && last.equals(new Made(last.mapped, state, size))) return last.mapped;
        MappedPicture mapped = run(new MapTask.MapControls(afresh, AreaProbe.MAX_SECONDS))
                .map(this::mappedPictureOf)
                .orElseGet(() -> {
                    EditorMap list = ParameterListing.map(plugin.parameters());
                    return new MappedPicture(list, ParameterListing.picture(list));
                });
        latestOfInstance.put(plugin, new Made(mapped, state, size));
        latestOfClass.put(plugin.info(), mapped.map());
        return mapped;
    }

    private MappedPicture mappedPictureOf(MapOutcome outcome) {
        Picture picture = Picture.ofPng(outcome.png());
        Size found = new Size(picture.bounds().width(), picture.bounds().height());
        EditorMap map = new EditorMap(found, outcome.controls(), true, outcome.failure());
        if (map.incomplete() != null) Notices.say("The map has only what was found so far. " + map.incomplete());
        else if (outcome.result().equals(true)) MapCache.of(plugin.info()).keep(map);
        return new MappedPicture(map, picture);
    }

    private MapOutcome complete(MapTask task) {
        MapOutcome outcome = run(task).orElseThrow(() -> noEditor(plugin));
        if (outcome.failure() != null) throw new TwiddleException(outcome.failure());
        return outcome;
    }

    /** Empty if the plugin has no editor. */
    private Optional<MapOutcome> run(MapTask task) {
        if (plugin.feature(PluginEditor.class).isEmpty()) return Optional.empty();

        MapOutcome outcome = MapWorkerSupervisor.run(
                new MapRequest(task, plugin.info(), plugin.save(), size), MapWorkerSupervisor.MAX_SILENCE_SECONDS);
        if (outcome.png().length > 0) return Optional.of(outcome);
        if (outcome.failure() != null) throw new TwiddleException(outcome.failure());
        return Optional.empty();
    }
}
