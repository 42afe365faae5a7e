package twiddle.session;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.SerialExecutor;
import twiddle.data.Key;
import twiddle.data.Ratio;
import twiddle.device.DeviceWishes;
import twiddle.device.Driver;
import twiddle.device.ExtraOutput;
import twiddle.engine.Knob;
import twiddle.live.DawFormat;
import twiddle.live.DawPlayback;
import twiddle.live.DawPosition;
import twiddle.live.MidiIn;
import twiddle.osc.OscSender;
import twiddle.pattern.Pattern;
import twiddle.pattern.Target;
import twiddle.planner.Part;
import twiddle.planner.PatternPart;
import twiddle.planner.Planner;
import twiddle.rack.LoadedSet;
import twiddle.rack.PatternBinder;
import twiddle.rack.Rack;
import twiddle.rack.Slot;
import twiddle.set.Binding;
import twiddle.set.Keys;
import twiddle.set.LiveSet;
import twiddle.set.Timing;

/** Plays the set: keeps the rack, the planner and the device in step with it. Changed on the change thread. */
final class LivePlayer implements AutoCloseable {
    private static final int USUAL_RATE = 48_000;

    final boolean inDaw;
    final Rack rack;
    final PatternBinder binder;
    final OutputDevice device;
    final Following following = new Following();

    private final SerialExecutor changeThread;
    private final Runnable onChange;
    private final AtomicLong wiringVersion = new AtomicLong();
    private volatile LiveEngine live;
    private volatile UnaryOperator<Timing> dawTiming = timing -> timing;
    private volatile @Nullable OscSender oscSender;
    private boolean listening;

    /** {@code onChange} hears of the changes that nobody asked for. */
    LivePlayer(boolean inDaw, SerialExecutor changeThread, Consumer<Slot> onLoad, Runnable onChange) {
        this.inDaw = inDaw;
        this.changeThread = changeThread;
        this.onChange = onChange;
        device = new OutputDevice(() -> changeThread.post(this::open));
        live = inDaw
                ? new LiveEngine(DawFormat.USUAL, Timing.DEFAULT, this::failed)
                : new LiveEngine(USUAL_RATE, Timing.DEFAULT, this::failed);
        if (inDaw) live.run();
        rack = new Rack(live.engine, live.playback.endpoints(), onLoad);
        if (inDaw) rack.postponeActivation();
        binder = new PatternBinder(rack);
    }

    LiveEngine liveEngine() {
        return live;
    }

    Planner planner() {
        return live.planner;
    }

    /** Rises whenever a pattern that was bound to the plugins has to be bound again. */
    long wiringVersion() {
        return wiringVersion.get();
    }

    /** After plugins or their parameters have changed. */
    void rebindPatterns() {
        wiringVersion.incrementAndGet();
        live.planner.rebind();
    }

    /** Opens the device if it is not open, and gives the engine that plays on it. */
    LiveEngine open() {
        if (inDaw || (live.isStarted() && live.engine.rate() == device.rate())) return live;
        return changeThread.call(() -> {
            if (!device.isOpen()) device.open();
            LiveEngine old = live;
            if (old.engine.rate() != device.rate())
                replaceEngine(new LiveEngine(device.rate(), timing(), this::failed));
            else rack.rewire(() -> {});
            device.play(live.playback);
            live.run();
            if (!old.equals(live)) resume(old);
            configureOutputs();
            return live;
        });
    }

    /** Activates every plugin afresh, as the DAW would. */
    DawPlayback prepare(DawFormat format, DawPosition position) {
        Planner earlier = live.planner;
        replaceEngine(new LiveEngine(format, set().timing(), this::failed));
        live.planner.takeOver(earlier);
        live.run();
        DawPlayback playback = new DawPlayback(live.playback, format, position);
        dawTiming = playback::timing;
        return playback;
    }

    /** The set's, or that of the DAW or the leader that it follows. */
    Timing timing() {
        return following.timing(dawTiming.apply(set().timing()));
    }

    boolean isOnJack() {
        return device.ask(Driver::name).filter("jack"::equals).isPresent();
    }

    void follow(Following.Choice choice) {
        open();
        startClock();
        following.begin(choice, live);
        configureOutputs();
        device.tell(Driver::grantWishes);
        if (!set().patterns().isEmpty()) following.warnIfStopped();
    }

    /** Stops following, and keeps the leader's last tempo. */
    void lead() {
        Timing last = following.end(set().timing());
        rack.apply(set().edit(editor -> editor.timing = last), Map.of(), Map.of(), List.of(), () -> {});
        configureOutputs();
        device.tell(Driver::grantWishes);
        onChange.run();
    }

    Optional<OscSender> oscSender() {
        return Optional.ofNullable(oscSender);
    }

    /** Closes the earlier one. */
    void sendOscThrough(@Nullable OscSender sender) {
        oscSender().ifPresent(OscSender::close);
        oscSender = sender;
        configureOutputs();
    }

    private void replaceEngine(LiveEngine next) {
        live.close();
        live = next;
        rack.moveTo(live.engine, live.playback.endpoints());
        configure();
    }

    /** Goes on from the next bar of the old engine. */
    private void resume(LiveEngine old) {
        if (old.planner.clock().isStarted()) live.planner.start((long) Math.ceil(old.planner.bar()), device.period());
        swap(Map.of(), new SetChange(set()));
        following.choice().ifPresent(this::follow);
        onChange.run();
    }

    void apply(SetChange change) {
        if (needsDevice(change.set)) open();
        LiveSet before = set();
        try {
            if (!change.values.isEmpty() || !change.states.isEmpty()) endOutgoingAutomation(change);
            rack.apply(change.set, change.states, change.values, change.loaded, this::rebindPatterns);
        } finally {
            configure();
            // If the rack refused the change, the old patterns stay, and those bound for it do not apply.
            if (!set().equals(change.set)) change.boundPatterns.clear();
            retime(before.timing(), set().timing(), change);
            swap(before.patterns(), change);
        }
    }

    /** If it ran on to the bar line, it would overwrite the values that the change sets now. */
    private void endOutgoingAutomation(SetChange change) {
        Map<Key, Optional<Part>> ending = new LinkedHashMap<>();
        set().patterns().forEach((key, pattern) -> {
            if (!pattern.equals(change.set.patterns().get(key))
                    && pattern.targets().stream().allMatch(Target.Param.class::isInstance))
                ending.put(key, Optional.empty());
        });
        if (ending.isEmpty()) return;
        // Should the change be refused, they start again.
        change.replayed.addAll(ending.keySet());
        live.planner.awaitBar(live.planner.swap(ending, Ratio.ZERO));
    }

    /** After a plugin has changed its latency, its buses or its parameters. */
    void rewire() {
        rack.rewire(this::rebindPatterns);
        configure();
        onChange.run();
    }

    private LiveSet set() {
        return rack.loadedSet().set();
    }

    private static boolean needsDevice(LiveSet set) {
        return !set.patterns().isEmpty()
                || !set.bindings().isEmpty()
                || set.midiClock()
                || !set.trackPorts().isEmpty()
                || usesInput(set)
                || set.midiRoutes().stream().anyMatch(route -> route.from().equals(Keys.MIDI_IN));
    }

    private static boolean usesInput(LiveSet set) {
        return set.sidechains().stream().anyMatch(sidechain -> sidechain.from().equals(Keys.INPUT))
                || set.tracks().values().stream()
                        .flatMap(track -> track.chain().stream())
                        .anyMatch(item -> item.key().equals(Keys.INPUT));
    }

    private void configureOutputs() {
        int latency = live.engine.patcher().latency();
        live.playback.setLatency(latency);
        live.playback.oscOut().sendThrough(oscSender);
        List<ExtraOutput> tracks = live.playback.trackOutputs().only(inDaw ? Set.of() : set().trackPorts());
        boolean master =
                following.choice().filter(Following.Choice::timebaseMaster).isPresent();
        device.tell(driver -> driver.wish(new DeviceWishes(latency, tracks, master)));
    }

    private void configure() {
        configureOutputs();
        LoadedSet loadedSet = rack.loadedSet();
        List<MidiIn.Bound> bound = new ArrayList<>();
        for (Binding binding : loadedSet.set().bindings()) {
            LoadedSet.ifThere(() -> new Knob(List.copyOf(loadedSet
                            .reaches(loadedSet.control(binding.target()))
                            .values())))
                    .ifPresent(knob -> bound.add(new MidiIn.Bound(binding.channel(), binding.controller(), knob)));
        }
        live.playback.midiIn().bind(bound);
        live.playback.midiOut().setClock(loadedSet.set().midiClock());
        live.playback.setLimiting(loadedSet.set().limiter());
        if (loadedSet.set().midiClock()) startClock();
        if (!listening && !inDaw && usesInput(loadedSet.set())) {
            listening = true;
            changeThread.post(() -> device.ask(LivePlayer::listen));
        }
    }

    private static Driver listen(Driver driver) {
        driver.openInput();
        return driver;
    }

    void startClock() {
        if (live.isStarted()) live.planner.start(0, device.period());
    }

    private void retime(Timing before, Timing after, SetChange change) {
        Planner planner = live.planner;
        boolean leads = following.choice().isEmpty();
        if (!leads) following.retime(before, after, change);
        boolean newTempo = leads && (change.setsTempo || before.bpm() != after.bpm());
        if (newTempo || before.grid() != after.grid()) {
            planner.retime(
                    (timeline, bar) -> newTempo ? timeline.withTempo(bar, after.bpm(), change.rampBars) : timeline,
                    after.grid(),
                    change.tempoQuant);
        }
        if (leads && !before.meter().equals(after.meter())) {
            planner.retime((timeline, bar) -> timeline.withMeter(bar, after.meter()), after.grid(), Ratio.ONE);
        }
    }

    private void swap(Map<Key, Pattern> before, SetChange change) {
        Map<Key, Pattern> after = set().patterns();
        Set<Key> replayed = change.replayed;
        Map<Key, Optional<Part>> changes = new LinkedHashMap<>();
        before.keySet().stream()
                .filter(key -> !after.containsKey(key))
                .forEach(key -> changes.put(key, Optional.empty()));
        for (Key key : replayed) changes.put(key, Optional.empty());
        after.forEach((key, pattern) -> {
            if (!replayed.contains(key) && pattern.equals(before.get(key))) return;
            changes.put(
                    key,
                    Optional.of(
                            Objects.requireNonNullElseGet(change.boundPatterns.get(key), () -> binder.bind(pattern))));
        });
        if (changes.isEmpty()) return;
        if (!after.isEmpty()) startClock();
        if (before.isEmpty() && !after.isEmpty()) following.warnIfStopped();
        live.planner.swap(changes, change.quant);
    }

    private void failed(Planner.Failure failure) {
        Notices.say("The pattern " + failure.key() + " failed, and "
                + (failure.fallback() == null ? "has stopped. " : "its last good version plays. ") + failure.reason());
        changeThread.post(() -> {
            Pattern current = set().patterns().get(failure.key());
            if (!(failure.part() instanceof PatternPart part) || !part.source().equals(current)) return;
            LiveSet corrected = set().edit(editor -> {
                if (failure.fallback() instanceof PatternPart good) editor.patterns.put(failure.key(), good.source());
                else editor.patterns.remove(failure.key());
            });
            rack.apply(corrected, Map.of(), Map.of(), List.of(), () -> {});
            onChange.run();
        });
    }

    @Override
    public void close() {
        live.fallSilent();
        following.close();
        device.close();
        oscSender().ifPresent(OscSender::close);
        live.close();
        rack.close();
    }
}
