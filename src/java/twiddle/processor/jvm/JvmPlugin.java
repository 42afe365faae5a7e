package twiddle.processor.jvm;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.param.Conversions;
import twiddle.param.PackLayout;
import twiddle.param.PackParam;
import twiddle.param.PackStore;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.Layout;
import twiddle.processor.Plugin;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.SampleBank;
import twiddle.processor.Setup;

/** A JVM processor as a plugin. Its lock orders the callers, and the audio thread never takes it. */
final class JvmPlugin implements Plugin {
    private static final byte[] NOTHING = {};

    /** Until it is activated, a processor is set up like this, so that it can answer for its latency and state. */
    private static final Setup PROVISIONAL = Setup.of(48_000, 512, true);

    private final Definition definition;
    private final PackLayout packs;
    private final PackStore values;
    private final SampleBank bank = new CurrentBank();
    private volatile ProcessorInstance instance;
    private volatile Listener listener = new Listener() {};
    private @Nullable ProcessorActivation run;
    private boolean closed;

    JvmPlugin(Definition definition) {
        this.definition = definition;
        instance = ProcessorInstance.of(definition, PROVISIONAL, NOTHING);
        packs = definition.attempt("give its pack", () -> {
            Object pack = instance.processor().pack();
            return PackLayout.of(pack instanceof String text ? Edn.read(text, "The pack") : pack);
        });
        values = new PackStore(packs);
    }

    @Override
    public PluginInfo info() {
        Layout layout = layout();
        boolean instrument = layout.eventInput()
                && layout.inputs().isEmpty()
                && !layout.outputs().isEmpty();
        return new PluginInfo(
                PluginInfo.JVM,
                definition.name(),
                "",
                Integer.toString(packs.version()),
                instrument ? "Instrument" : "Fx",
                "",
                "",
                instrument);
    }

    @Override
    public Parameters parameters() {
        return packs.parameters();
    }

    @Override
    public Conversions conversions() {
        return packs.conversions();
    }

    @Override
    public double value(int id) {
        int index = packs.indexOf(id);
        return index < 0 ? 0 : values.normalized(index);
    }

    @Override
    public synchronized void set(Changes changes) {
        if (run != null) run.send(changes);
        for (int i = 0; i < changes.size(); i++) values.change(changes.id(i), changes.value(i));
    }

    @Override
    public Layout layout() {
        return instance.layout();
    }

    @Override
    public synchronized Processor activate(Setup setup) {
        if (closed) throw new TwiddleException("The processor " + definition.name() + " has been unloaded.");
        ProcessorInstance fresh = ProcessorInstance.of(definition, setup, ownState());
        retire();
        instance = fresh;
        run = new ProcessorActivation(fresh, packs, values, reason -> listener.failed(reason));
        Watchdog.watch(run);
        return run;
    }

    private void retire() {
        if (run == null) return;
        run.retire();
        Watchdog.forget(run);
        run = null;
    }

    private byte[] ownState() {
        return definition.attempt(
                "save its state", () -> instance.processor().saveState().clone());
    }

    @Override
    public synchronized PluginState save() {
        Map<Key, Double> reals = new LinkedHashMap<>();
        Map<Integer, Double> positions = new LinkedHashMap<>();
        for (PackParam p : packs.params()) {
            double position = value(p.id());
            positions.put(p.id(), position);
            reals.put(keyOf(p), p.denormalize(position));
        }
        return new PluginState(new SavedState(packs.version(), reals, ownState()).toBytes(), NOTHING, positions);
    }

    private Key keyOf(PackParam p) {
        return parameters().key(parameters().byId(p.id()).orElseThrow());
    }

    @Override
    public void restore(PluginState state) {
        if (state.component().length == 0) {
            set(Changes.of(state.values()));
            return;
        }
        SavedState saved = SavedState.read(state.component());
        packs.checkVersion(saved.version());
        Map<Integer, Double> positions = new LinkedHashMap<>();
        for (PackParam p : packs.params()) {
            double real = saved.reals().getOrDefault(keyOf(p), p.fallback(saved.version()));
            // The normalized value is exact to the last bit, but means the same only if the mapping has not changed.
            Double exact = state.values().get(p.id());
            positions.put(p.id(), exact != null && p.denormalize(exact) == real ? exact : p.normalize(real));
        }
        Layout before = layout();
        load(saved.own(), Changes.of(positions));
        listener.refreshed();
        if (!layout().equals(before)) listener.latencyChanged();
    }

    /** State goes into a new instance, so the user's code needs no locks, and a refusal leaves the old one playing. */
    private synchronized void load(byte[] own, Changes changes) {
        if (!Arrays.equals(own, ownState())) instance = ProcessorInstance.of(definition, instance.setup(), own);
        set(changes);
        if (run != null) run.use(instance.processor());
    }

    @Override
    public <T> Optional<T> feature(Class<T> type) {
        boolean has = type == SampleBank.class && instance.processor() instanceof SampleBank;
        return has ? Optional.of(type.cast(bank)) : Optional.empty();
    }

    /** Stays the same while one instance of the processor takes the place of another. */
    private final class CurrentBank implements SampleBank {
        @Override
        public Optional<Sound> find(String name) {
            return ((SampleBank) instance.processor()).find(name);
        }

        @Override
        public void addFolder(Path folder) {
            synchronized (JvmPlugin.this) {
                ((SampleBank) instance.processor()).addFolder(folder);
            }
        }
    }

    @Override
    public Plugin sibling() {
        return definition.create();
    }

    @Override
    public void listen(Listener replacement) {
        listener = replacement;
    }

    @Override
    public synchronized void close() {
        closed = true;
        retire();
    }
}
