package twiddle.rack;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.engine.BypassCrossfade;
import twiddle.engine.Engine;
import twiddle.engine.Inlet;
import twiddle.engine.Node;
import twiddle.engine.Solo;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.param.Values;
import twiddle.processor.Changes;
import twiddle.processor.Mpe;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.SampleBank;
import twiddle.processor.Setup;
import twiddle.set.Keys;
import twiddle.set.PluginSpec;

/** What is loaded under one key: a plugin, or a fader, send or macro of the mixer. Any thread may read its values. */
public final class Slot implements AutoCloseable {
    private static final Pattern BEND_TITLE = Pattern.compile("(?i)bend|wheel|mpe|\\bpb");

    private static final double RATE_BEFORE_ACTIVATION = 48_000;

    private final Key key;
    private final Object origin;
    private final InstanceGroup instances;
    private final Conversions conversions;
    private final Inlet inlet = new Inlet();
    private final Microtuning microtuning = new Microtuning(this);
    private final Solo.@Nullable Switch solo;
    private final List<Node> nodes = new ArrayList<>();
    /** Those of the last activation, while they keep events for the next. */
    private final List<Node> predecessors = new ArrayList<>();

    private final List<BypassCrossfade> crossfades = new ArrayList<>();

    /** For each automated parameter, where it stood before: that is what gets saved and what a render starts from. */
    private final Map<Integer, Double> resting = new ConcurrentHashMap<>();

    private volatile Values values;
    private volatile boolean stale;
    private volatile @Nullable Setup setup;
    private int crossfadeLatency;
    private volatile boolean mpe;
    private boolean sidelined;

    Slot(Key key, Object origin, Plugin plugin) {
        this.key = key;
        this.origin = origin;
        instances = new InstanceGroup(plugin);
        // A JVM processor's conversions come from its pack, and need no correction.
        boolean corrected = origin instanceof PluginSpec spec
                && !spec.version1()
                && !plugin.info().isJvmProcessor();
        conversions = corrected ? new RecordedConversions(plugin) : plugin.conversions();
        values = new Values(plugin.parameters(), conversions);
        solo = Keys.isFader(key) ? new Solo.Switch(inlet) : null;
    }

    /** Loads a plugin, which is not yet in any rack. */
    public static Slot open(Key key, PluginSpec spec) {
        return new Slot(key, spec, PluginSpecs.load(spec));
    }

    public Key key() {
        return key;
    }

    /** For reading and for its editor. Changes go through the slot, which keeps any followers alike. */
    public Plugin plugin() {
        return instances.leader();
    }

    /** Empty for a plugin in this process. Never waits. */
    public Optional<OwnProcess> ownProcess() {
        return plugin() instanceof OwnProcess process ? Optional.of(process) : Optional.empty();
    }

    public Parameters parameters() {
        return values().parameters();
    }

    public Conversions conversions() {
        return conversions;
    }

    public Values values() {
        Parameters current = plugin().parameters();
        Values known = values;
        if (!known.parameters().equals(current)) {
            known = new Values(current, conversions);
            values = known;
        }
        return known;
    }

    /** Before values are shown: follows those that the plugin has changed without saying so. */
    public void refreshValues() {
        plugin().refreshValues();
    }

    /** The normalized value, leaving automation aside. */
    public double restingValue(int id) {
        return Objects.requireNonNullElseGet(resting.get(id), () -> plugin().value(id));
    }

    /** The state, leaving automation aside. */
    public PluginState state() {
        PluginState state = plugin().save();
        Map<Integer, Double> atRest = new HashMap<>(state.values());
        atRest.putAll(resting);
        return state.withValues(atRest);
    }

    /** Replaces the state wholesale, as loading a preset does. */
    public void load(Consumer<Plugin> action) {
        instances.all(action);
        microtuning.invalidate();
        resting.replaceAll((id, _) -> plugin().value(id));
        if (solo != null) solo.set(plugin().value(Fader.SOLO) >= 0.5);
    }

    /** Applies the option :samples, which is a folder or a vector of them. */
    public void addSamples(Options options) {
        Object given = options.find("samples").orElse(null);
        if (given == null) return;
        if (plugin().feature(SampleBank.class).isEmpty())
            throw new TwiddleException(this + " takes no :samples. Twiddle Sampler does.");
        for (Object folder : given instanceof List<?> several ? several : List.of(given)) {
            Path path = Plain.path(folder, "A folder of samples");
            instances.all(
                    plugin -> plugin.feature(SampleBank.class).orElseThrow().addFolder(path));
        }
    }

    /** The share of real time that its instances take, while it plays live. */
    public double processorLoad() {
        return nodes.stream().mapToDouble(node -> node.meter().nanosPerFrame()).sum() * sampleRate() / 1e9;
    }

    /** Automation may move a parameter again before it can be read, so the state says where it rests. */
    void restore(PluginState state) {
        load(plugin -> plugin.restore(state));
        resting.replaceAll(state.values()::getOrDefault);
    }

    /** Follows a change that the plugin made to itself. */
    public void edited(int id, double normalized) {
        resting.replace(id, normalized);
        noteChangeOf(id);
        instances.followers(follower -> follower.set(Changes.of(Map.of(id, normalized))));
    }

    /** Follows a wholesale change that the plugin made to itself. */
    public void refreshed() {
        microtuning.invalidate();
        if (instances.size() == 1) return;
        PluginState state = plugin().save();
        instances.followers(follower -> follower.restore(state));
    }

    /** Has the plugin activated afresh when the rack is next wired. Any thread. */
    public void markStale() {
        stale = true;
    }

    /** Whether it gave NaN or infinity, and has been silent since. */
    public boolean isMuted() {
        return nodes.stream().anyMatch(Node::isMuted);
    }

    /** Lets a fader or send sound again. A plugin needs a restart. */
    public void unmute() {
        nodes.forEach(Node::unmute);
    }

    /** The node of the first instance, while it is in a patch. */
    public @Nullable Node node() {
        return nodes.isEmpty() ? null : nodes.getFirst();
    }

    boolean isFrom(@Nullable Object wanted) {
        return origin.equals(wanted);
    }

    boolean hasFollowers() {
        return instances.size() > 1;
    }

    Inlet inlet() {
        return inlet;
    }

    Solo.@Nullable Switch solo() {
        return solo;
    }

    void set(Map<Integer, Double> normalized, Changes.Gate gate) {
        Changes changes = new Changes(normalized, gate);
        instances.all(plugin -> plugin.set(changes));
        normalized.forEach(resting::replace);
        if (microtuning.method().centsUp() > 0) normalized.keySet().forEach(this::noteChangeOf);
        Double soloed = normalized.get(Fader.SOLO);
        if (solo != null && soloed != null) solo.set(soloed >= 0.5);
    }

    private void noteChangeOf(int id) {
        if (parameters()
                .byId(id)
                .filter(p -> BEND_TITLE.matcher(p.title()).find())
                .isPresent()) microtuning.invalidate();
    }

    public Microtuning microtuning() {
        return microtuning;
    }

    boolean isOffline() {
        Setup now = setup;
        return now != null && now.offline();
    }

    double sampleRate() {
        Setup now = setup;
        return now == null ? RATE_BEFORE_ACTIVATION : now.sampleRate();
    }

    boolean isMpe() {
        return mpe;
    }

    void setAutomated(Set<Integer> ids) {
        resting.keySet().retainAll(ids);
        for (int id : ids) resting.computeIfAbsent(id, plugin()::value);
    }

    /** Whether it was activated as something other than what is now wanted of it. */
    boolean needsRestart(Setup wanted) {
        return setup != null && (stale || !wanted.equals(setup));
    }

    /** Before a restart in the same engine: its events wait in these nodes, and are played late instead of lost. */
    List<Node> holdEvents() {
        nodes.forEach(Node::holdEvents);
        predecessors.addAll(nodes);
        return List.copyOf(nodes);
    }

    /** Activates it afresh, once its nodes are no longer heard. If it refuses, it is sidelined. */
    void restart(Setup wanted, Engine engine) {
        nodes.clear();
        crossfades.clear();
        try {
            nodes(Math.max(1, predecessors.size()), wanted, engine);
            sidelined = false;
        } catch (TwiddleException e) {
            sidelined = true;
            Notices.say(this + " is left out, as it did not start again. " + e.getMessage());
        } finally {
            predecessors.clear();
        }
    }

    /** Whether sound must pass it by until it is restarted. */
    public boolean isSidelined() {
        return sidelined;
    }

    /** The first {@code count} instances as nodes, made and activated where they are not yet. */
    List<Node> nodes(int count, Setup wanted, Engine engine) {
        if (nodes.isEmpty()) stale = false;
        setup = wanted;
        while (nodes.size() < count) {
            Plugin member = instances.member(nodes.size());
            if (mpe) member.feature(Mpe.class).ifPresent(feature -> feature.enable(true));
            Processor processor = member.activate(wanted);
            if (member.layout().eventInput() && solo == null)
                processor = new Retuner(processor, microtuning, wanted.offline());
            Node node = engine.node(
                    processor, member.layout(), member.parameters().all().size());
            if (nodes.size() < predecessors.size()) node.succeed(predecessors.get(nodes.size()));
            nodes.add(node);
        }
        inlet.lead(nodes);
        return List.copyOf(nodes.subList(0, count));
    }

    /** Lets go of the instances that the patch now playing does not use. */
    void settle(Set<Node> inUse) {
        nodes.retainAll(inUse);
        while (crossfades.size() > nodes.size()) crossfades.removeLast();
        inlet.lead(nodes);
        instances.settle(nodes.size());
    }

    void setMpe(boolean on) {
        if (on == mpe) return;
        instances.all(plugin -> plugin.feature(Mpe.class).ifPresent(feature -> feature.enable(on)));
        mpe = on;
        microtuning.invalidate();
    }

    /** The plugin's own bypass parameter. */
    public @Nullable ParamInfo bypassParameter() {
        return parameters().all().stream()
                .filter(p -> p.is(ParamInfo.Flag.BYPASS))
                .findFirst()
                .orElse(null);
    }

    /** Crossfades to the input over some frames, or with null back again. {@code unheard} instances need no fade. */
    void bypass(@Nullable Integer fade, int fadeBack, boolean unheard, Engine engine) {
        if (fade == null && crossfades.isEmpty()) return;
        int latency = plugin().layout().latency();
        boolean alreadyOn = fade != null && (unheard || (latency != crossfadeLatency && !crossfades.isEmpty()));
        if (latency != crossfadeLatency) crossfades.clear();
        crossfadeLatency = latency;
        for (Node node : nodes.subList(crossfades.size(), nodes.size())) {
            crossfades.add(new BypassCrossfade(node.inputChannels(0), latency, engine.maxFrames(), alreadyOn));
            node.bypassWith(crossfades.getLast());
        }
        crossfades.forEach(crossfade -> crossfade.set(fade != null, fade == null ? fadeBack : fade));
    }

    /** As messages name it: ":comp (ZamComp)". */
    @Override
    public String toString() {
        return key + " (" + plugin().info().name() + ")";
    }

    @Override
    public void close() {
        instances.close();
    }
}
