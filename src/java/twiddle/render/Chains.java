package twiddle.render;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Ratio;
import twiddle.pattern.Pattern;
import twiddle.pattern.Target;
import twiddle.planner.ParamSink;
import twiddle.preset.Presets;
import twiddle.rack.BusLookup;
import twiddle.rack.Control;
import twiddle.rack.Rack;
import twiddle.rack.Slot;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Sidechain;
import twiddle.set.Track;

/** Turns a job's chain into a set of one track, and sets its plugins up. */
final class Chains {
    private static final Key TRACK = new Key("chain");

    private Chains() {}

    /** Finds the plugins, and loads none. */
    static RenderSource piece(Job job, List<ChainLink> chain, Inputs inputs) {
        Map<Key, JobSound> files = new HashMap<>();
        List<Track.ChainItem> stages = new ArrayList<>();
        job.input().ifPresent(file -> {
            files.put(Keys.INPUT, file);
            stages.add(new Track.ChainItem(Keys.INPUT, null));
        });
        LiveSet set = LiveSet.EMPTY.edit(editor -> {
            for (ChainLink link : chain) {
                editor.plugins.put(link.key(), link.spec());
                stages.add(new Track.ChainItem(link.key(), null));
                link.sidechain().ifPresent(file -> files.put(Keys.file(link.key()), file));
                for (Pattern pattern : link.patterns()) {
                    editor.patterns.put(new Key(link.key().name() + "/" + editor.patterns.size()), pattern);
                }
            }
            editor.tracks.put(TRACK, Track.EMPTY.withChain(stages));
        });
        return new RenderSource(set, Map.of(), chain, files, inputs, true);
    }

    /** Loads the chain's plugins into {@code slots}, and returns the set with what only they can tell. */
    static LiveSet load(RenderSource source, List<Slot> slots) {
        return source.set().edit(editor -> {
            for (ChainLink link : source.chain()) {
                Slot slot = Slot.open(link.key(), Objects.requireNonNull(editor.plugins.get(link.key())));
                slots.add(slot);
                link.options().string("preset").ifPresent(preset -> slot.load(plugin -> Presets.load(plugin, preset)));
                slot.addSamples(link.options());
                Map<Object, Object> params = new LinkedHashMap<>(link.options().entries("params"));
                for (Pattern pattern : link.patterns()) params.putAll(openingValue(slot, pattern));
                for (SampledCurve curve : link.curves()) params.put(curve.parameter(), curve.first());
                if (link.options().flag("bypass", false)) {
                    var own = slot.bypassParameter();
                    if (own == null) editor.bypassed.put(link.key(), Rack.BYPASS_FADE);
                    else params.put(Integer.toUnsignedLong(own.id()), new Norm(1));
                }
                editor.setParams(link.key(), params);
                if (link.sidechain().isPresent()) {
                    editor.sidechains.add(
                            new Sidechain(link.key(), BusLookup.firstAuxInput(slot), Keys.file(link.key())));
                }
            }
        });
    }

    /** An automated parameter is set to its first value beforehand, so that the plugin does not glide to it. */
    private static Map<Object, Object> openingValue(Slot slot, Pattern pattern) {
        Map<Object, Object> values = new HashMap<>();
        for (Target target : pattern.targets()) {
            if (!(target instanceof Target.Param param)
                    || pattern.hasFunction()
                    || pattern.traits().locked().contains(param.name())) continue;
            Control control = Control.of(slot, param.name());
            ParamSink.valueAt(pattern, Ratio.ZERO, slot.values().scale(control.info()))
                    .ifPresent(value -> values.put(param.name(), new Norm(value)));
        }
        return values;
    }
}
