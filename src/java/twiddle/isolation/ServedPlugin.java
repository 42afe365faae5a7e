package twiddle.isolation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.catalog.Formats;
import twiddle.child.MethodCall;
import twiddle.isolation.HostMessages.Edited;
import twiddle.isolation.HostMessages.Happened;
import twiddle.isolation.HostMessages.NewLayout;
import twiddle.isolation.HostMessages.NewParameters;
import twiddle.isolation.HostMessages.PluginNews;
import twiddle.isolation.HostMessages.Touched;
import twiddle.isolation.blocks.BlockServer;
import twiddle.isolation.blocks.GateSequence;
import twiddle.param.Conversions;
import twiddle.param.Parameters;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/** In the child: one instance of the plugin, which answers the parent's calls and tells the parent what it does. */
final class ServedPlugin implements InstanceCalls, Plugin.Listener {
    private record Active(Processor processor, Layout layout, Setup setup) {}

    private final Consumer<PluginNews> parent;
    private final GateSequence gates;
    private volatile @Nullable Plugin loaded;
    private volatile @Nullable Active active;
    private volatile @Nullable BlockServer server;
    private @Nullable Parameters describedParameters;
    private @Nullable Layout describedLayout;

    ServedPlugin(Consumer<PluginNews> parent, GateSequence gates) {
        this.parent = parent;
        this.gates = gates;
    }

    /** Whatever the call changes is told before its result is. */
    byte[] answer(MethodCall call) {
        try {
            if (call.isFor(InstanceCalls.class)) return call.applyTo(InstanceCalls.class, this);
            if (call.isFor(Conversions.class)) return call.applyTo(Conversions.class, plugin().conversions());
            if (call.isFor(EditorCalls.class))
                return call.applyTo(EditorCalls.class, new ServedEditor(feature(PluginEditor.class), parent));
            Class<?> type =
                    PLAIN_FEATURES.stream().filter(call::isFor).findFirst().orElseThrow();
            return call.applyTo(type, feature(type));
        } finally {
            describeChanges();
        }
    }

    private Plugin plugin() {
        Plugin plugin = loaded;
        if (plugin == null) throw new TwiddleException("The plugin has been unloaded.");
        return plugin;
    }

    private <T> T feature(Class<T> type) {
        return plugin().feature(type)
                .orElseThrow(() -> new TwiddleException(plugin().info().name() + " no longer has that feature."));
    }

    private synchronized void describeChanges() {
        Plugin plugin = loaded;
        if (plugin == null) return;
        Parameters parameters = plugin.parameters();
        Layout layout = plugin.layout();
        if (!parameters.equals(describedParameters)) parent.accept(new NewParameters(parameters.all()));
        if (!layout.equals(describedLayout)) parent.accept(new NewLayout(layout));
        describedParameters = parameters;
        describedLayout = layout;
    }

    @Override
    public void load(PluginInfo info) {
        Plugin plugin = Formats.loader(info).get();
        loaded = plugin;
        plugin.listen(this);
    }

    @Override
    public synchronized void describe() {
        describedParameters = null;
        describedLayout = null;
    }

    @Override
    public double value(int id) {
        return plugin().value(id);
    }

    @Override
    public void refreshValues() {
        plugin().refreshValues();
    }

    @Override
    public void set(Map<Integer, Double> values, long gate) {
        plugin().set(new Changes(values, gate == 0 ? Changes.Gate.OPEN : gates.standIn(gate)));
    }

    @Override
    public List<Converted> convertAll(int id, List<Double> positions) {
        Conversions conversions = plugin().conversions();
        return conversions.batch(() -> positions.stream()
                .map(at -> new Converted(conversions.text(id, at), conversions.toPlain(id, at)))
                .toList());
    }

    @Override
    public Map<Integer, Texts> recordTexts(int wanted, Set<Integer> known) {
        Map<Integer, Texts> all = new HashMap<>();
        plugin().recordTexts(wanted, known)
                .forEach((id, table) -> all.put(id, new Texts(table.steps(), table.texts())));
        return all;
    }

    @Override
    public long currentTail() {
        return plugin().currentTail();
    }

    @Override
    public Activated activate(Setup setup) {
        Processor processor = plugin().activate(setup);
        stopServing();
        Layout layout = plugin().layout();
        active = new Active(processor, layout, setup);
        return new Activated(layout, processor.mergesControllers());
    }

    @Override
    public void serve(String path) {
        Active now = Objects.requireNonNull(active);
        server = BlockServer.start(path, now.processor, now.layout, now.setup, gates);
    }

    private void stopServing() {
        BlockServer old = server;
        server = null;
        if (old != null) old.close();
    }

    @Override
    public PluginState save() {
        return plugin().save();
    }

    @Override
    public void restore(PluginState state) {
        plugin().restore(state);
    }

    @Override
    public void awaitListener() {
        plugin().awaitListener();
    }

    @Override
    public boolean hasFeature(int feature) {
        return plugin().feature(FEATURES.get(feature)).isPresent();
    }

    @Override
    public OptionalInt controlledParameter(int kind, int channel, int bank, int number) {
        return feature(MidiControls.class).parameter(control(kind, channel, bank, number));
    }

    @Override
    public boolean hearsControl(int kind, int channel, int bank, int number) {
        return feature(MidiControls.class).hears(control(kind, channel, bank, number));
    }

    private static Event control(int kind, int channel, int bank, int number) {
        Event control = new Event().set(kind, channel, number, 0);
        control.id = bank;
        return control;
    }

    @Override
    public boolean learnsControls() {
        return feature(MidiControls.class).learns();
    }

    @Override
    public void close() {
        Plugin plugin = loaded;
        loaded = null;
        if (plugin != null) plugin.close();
        stopServing();
    }

    boolean isLoaded() {
        return loaded != null;
    }

    private void tell(PluginNews news) {
        describeChanges();
        parent.accept(news);
    }

    @Override
    public void edited(int id, double normalized) {
        tell(new Edited(id, normalized));
    }

    @Override
    public void touched(int id, boolean held) {
        tell(new Touched(id, held));
    }

    @Override
    public void refreshed() {
        tell(Happened.REFRESHED);
    }

    @Override
    public void stateChanged() {
        tell(Happened.STATE_CHANGED);
    }

    @Override
    public void latencyChanged() {
        tell(Happened.LATENCY_CHANGED);
    }

    @Override
    public void needsActivation() {
        tell(Happened.NEEDS_ACTIVATION);
    }
}
