package twiddle.session;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.builtin.BuiltIns;
import twiddle.catalog.Catalog;
import twiddle.catalog.CrashedBundles;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.data.Ratio;
import twiddle.param.ParamInfo;
import twiddle.preset.Presets;
import twiddle.preset.WrapperState;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.jvm.ProcessorType;
import twiddle.rack.BusLookup;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.rack.PluginSpecs;
import twiddle.rack.Rack;
import twiddle.rack.Slot;
import twiddle.set.Edits;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.PluginSpec;
import twiddle.set.Routing;
import twiddle.store.SavedSet;

/** Loads, replaces, bypasses and unloads the set's plugins. */
public final class PluginOperations {
    private final SetEditor setEditor;
    private final LivePlayer player;
    private final ParameterOperations params;

    PluginOperations(SetEditor setEditor, LivePlayer player, ParameterOperations params) {
        this.setEditor = setEditor;
        this.player = player;
        this.params = params;
    }

    /** Those that were found, and then the built-in processors. */
    public static List<PluginInfo> available() {
        return Stream.concat(Catalog.shared().plugins().stream(), BuiltIns.descriptions().stream())
                .toList();
    }

    /** Puts a plugin under a key. If that very plugin is there already, only :preset and :params are applied. */
    public PluginInfo load(Object name, Object what, @Nullable Object given) {
        Key key = Keys.own(name);
        Options options = new Options(
                given,
                "the options of plugin",
                "params",
                "preset",
                "class",
                "format",
                "precision",
                "isolated?",
                "samples");
        PluginSpec present = setEditor.set().plugins().get(key);
        PluginSpec spec = PluginSpecs.find(what, options);
        // A form that does not say where the plugin runs must not bring one that crashes back into this process.
        if (present != null
                && present.hosting().isIsolated()
                && present.info().equals(spec.info())
                && !options.has("isolated?")) spec = spec.hosted(present.hosting());
        if (setEditor.set().macros().containsKey(key))
            throw new TwiddleException(key + " is a macro. Choose another key.");
        if (present != null && present.isSamePluginAs(spec) && (what instanceof String || spec.equals(present))) {
            revive(key, options);
            Map<Control, Double> _ = params.resolve(key, options.entries("params"));
            options.string("preset").ifPresent(preset -> loadPreset(key, preset));
            if (options.has("samples")) setEditor.alter(key, slot -> slot.addSamples(options));
            params.set(key, options.entries("params"));
        } else {
            add(key, spec, options);
        }
        if (!options.flag("isolated?", true)) CrashedBundles.ofThisUser().remove(spec.info());
        return spec.info();
    }

    /** Loads on the caller's thread, so that a slow plugin does not delay other callers' changes. */
    void add(Key key, PluginSpec spec, Options options) {
        add(Slot.open(key, spec), spec, options);
    }

    /** The same with a state. */
    void add(Key key, PluginSpec spec, PluginState state) {
        Slot slot = Slot.open(key, spec);
        try {
            slot.load(plugin -> plugin.restore(state));
        } catch (RuntimeException e) {
            slot.close();
            throw e;
        }
        add(slot, spec, new Options(null, "nothing"));
    }

    private void add(Slot slot, PluginSpec spec, Options options) {
        Key key = slot.key();
        Map<Object, Object> values = new LinkedHashMap<>();
        try {
            options.string("preset").ifPresent(preset -> slot.load(plugin -> Presets.load(plugin, preset)));
            slot.addSamples(options);
            options.entries("params").forEach((name, value) -> {
                Control control = Control.of(slot, name).writable();
                values.put(control.address().param(), new Norm(control.normalize(value)));
            });
        } catch (RuntimeException e) {
            slot.close();
            throw e;
        }
        setEditor.change(
                List.of(slot),
                set -> replacing(set, slot, spec, values, !options.has("preset") && !options.has("samples")));
        warnOfSilencedPatterns(key);
    }

    /** The same plugin, found again or redefined, takes over the state and values of the one it replaces. */
    private SetChange replacing(LiveSet set, Slot slot, PluginSpec spec, Map<Object, Object> values, boolean inherit) {
        Key key = slot.key();
        PluginSpec old = set.plugins().get(key);
        // A plugin's builds in two formats number their parameters differently, and cannot read each other's states.
        boolean heir = inherit
                && old != null
                && old.info().name().equals(spec.info().name())
                && old.info().format().equals(spec.info().format());
        LiveSet before = heir ? SetEditor.withCurrentValues(setEditor.loadedSet(), key::equals) : set;
        SavedSet kept = new SavedSet(before, heir ? setEditor.stateOf(key, setEditor.loadedSet()) : Map.of());
        SavedSet inherited = old != null && old.version1() && heir ? Version1SetUpgrade.upgrade(kept, slot) : kept;
        SetChange change = new SetChange(inherited.set().edit(editor -> {
            editor.plugins.put(key, spec);
            editor.params.remove(key);
            if (!heir) editor.bypassed.remove(key);
            if (heir) editor.setParams(key, inheritedValues(slot, inherited.set()));
            editor.setParams(key, values);
            editor.sidechains.removeIf(sidechain -> sidechain.plugin().equals(key)
                    && LoadedSet.ifThere(() -> BusLookup.input(slot, sidechain.bus()))
                            .isEmpty());
            if (player.inDaw
                    && (old == null || !old.info().name().equals(spec.info().name())))
                DawRouting.connect(editor, slot, old);
        }));
        change.states.putAll(inherited.states());
        return change;
    }

    /** Those of the old instance that the new one takes: a new definition may have dropped or narrowed a parameter. */
    private static Map<Object, Object> inheritedValues(Slot heir, LiveSet now) {
        Map<Object, Object> values = new LinkedHashMap<>(now.params().getOrDefault(heir.key(), Map.of()));
        values.entrySet()
                .removeIf(value -> LoadedSet.ifThere(
                                () -> Control.of(heir, value.getKey()).normalize(value.getValue()))
                        .isEmpty());
        return values;
    }

    /** Whether the set has a plugin that this machine lacks. */
    public boolean anyIsMissing() {
        return setEditor.set().plugins().values().stream().anyMatch(PluginSpec::missing);
    }

    private void warnOfSilencedPatterns(Key key) {
        setEditor.set().patterns().forEach((name, pattern) -> {
            if (pattern.targets().stream().noneMatch(target -> target.plugin().equals(key))) return;
            try {
                var _ = player.binder.bindOrThrow(pattern);
            } catch (TwiddleException e) {
                Notices.say("Some of the pattern " + name + " is silent now. " + e.getMessage());
            }
        });
    }

    private void revive(Key key, Options options) {
        setEditor.loadedSet().slot(key).ownProcess().filter(OwnProcess::isOff).ifPresent(process -> {
            // An old value may be what crashes it, so the new ones go first if they can be read without the plugin.
            LoadedSet.ifThere(() -> params.resolve(key, options.entries("params")))
                    .ifPresent(params::set);
            process.restart();
        });
        setEditor.changeThread.run(() -> {
            Slot slot = setEditor.loadedSet().slot(key);
            if (!slot.isMuted() && !slot.isSidelined()) return;
            slot.markStale();
            player.rewire();
        });
    }

    /** Crossfades every instance of a JVM processor to its new definition. */
    void redefine(ProcessorType type) {
        setEditor.set().plugins().forEach((key, spec) -> {
            if (spec.type() == null || !spec.info().name().equals(type.name())) return;
            add(key, PluginSpecs.of(type), new Options(null, "nothing"));
        });
    }

    /** Removes a plugin or macro, with its routes and bindings and the patterns that play nothing else. */
    public void unload(Object name) {
        Key key = Key.of(name);
        setEditor.change(set -> {
            if (!set.plugins().containsKey(key) && !set.macros().containsKey(key)) {
                throw Routing.unknownPlugin(key, set.plugins().keySet());
            }
            SetChange change = new SetChange(Edits.withoutPlugin(set, key));
            change.quant = Ratio.ZERO;
            return change;
        });
    }

    public void bypass(Object name, Object state, @Nullable Object given) {
        Slot slot = slot(name);
        boolean on = Plain.flag(state, "The bypass");
        int fade = new Options(given, "the options of bypass", "fade")
                .integer("fade", Rack.BYPASS_FADE, 1, LiveSet.MAX_BYPASS_FADE);
        ParamInfo own = slot.bypassParameter();
        if (own != null) params.set(slot.key(), Map.of(Integer.toUnsignedLong(own.id()), new Norm(on ? 1 : 0)));
        else setEditor.edit(editor -> editor.bypassed.compute(slot.key(), (_, _) -> on ? fade : null));
    }

    public void loadPreset(Object name, Object fileOrProgram) {
        String preset = Plain.string(fileOrProgram, "A preset");
        Key key = Key.of(name);
        Map<Control, Double> resting =
                LoadedSet.ifThere(() -> restingAfter(key, preset)).orElse(Map.of());
        setEditor.alter(key, slot -> {
            slot.load(plugin -> Presets.load(plugin, preset));
            if (resting.keySet().stream().allMatch(control -> control.slot().equals(slot)))
                setEditor.rack().set(resting);
        });
    }

    /**
     * Where a preset leaves the automated parameters. They are read from a copy, since in the plugin itself the
     * patterns may move them again before they can be read.
     */
    private Map<Control, Double> restingAfter(Key key, String preset) {
        LoadedSet loadedSet = setEditor.loadedSet();
        Slot slot = loadedSet.slot(key);
        Set<Integer> automated = loadedSet.automated().getOrDefault(slot, Set.of());
        if (automated.isEmpty()) return Map.of();
        try (Plugin copy = slot.plugin().sibling()) {
            copy.restore(slot.state());
            Presets.load(copy, preset);
            Map<Control, Double> resting = new LinkedHashMap<>();
            for (int id : automated) {
                slot.parameters()
                        .byId(id)
                        // Choosing a program would overwrite the preset.
                        .filter(info -> !info.is(ParamInfo.Flag.PROGRAM_CHANGE))
                        .ifPresent(info -> resting.put(new Control(slot, info), copy.value(id)));
            }
            return resting;
        }
    }

    public void savePreset(Object name, Object file) {
        Presets.save(slot(name).plugin(), Plain.path(file, "A file name"));
    }

    /** Loads the plugin that a VST3 MCP Wrapper state names, with that state. */
    public PluginInfo loadWrapped(Object name, Object file) {
        String path = WrapperState.read(Plain.path(file, "A file name")).path();
        if (path.isEmpty()) throw new TwiddleException(file + " was saved by a wrapper that held no plugin.");
        return load(name, path, Plain.map("preset", file));
    }

    /** The slot of a plugin, as opposed to a part of the mixer. */
    public Slot slot(Object name) {
        Key key = Key.of(name);
        LoadedSet loadedSet = setEditor.loadedSet();
        if (!loadedSet.set().plugins().containsKey(key))
            throw Routing.unknownPlugin(key, loadedSet.set().plugins().keySet());
        return loadedSet.slot(key);
    }
}
