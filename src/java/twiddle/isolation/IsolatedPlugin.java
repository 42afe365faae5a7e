package twiddle.isolation;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import twiddle.param.Conversions;
import twiddle.param.ParamInfo;
import twiddle.param.Parameters;
import twiddle.param.TextTable;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Layout;
import twiddle.processor.MidiControls;
import twiddle.processor.Mpe;
import twiddle.processor.OwnProcess;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.processor.Processor;
import twiddle.processor.Setup;

/**
 * A plugin in a child process. Its siblings share that process. While the process is away, values can still be read, set
 * and saved; other calls wait for it to come back.
 */
public final class IsolatedPlugin implements Plugin, OwnProcess {
    private final PluginInfo info;
    private final HostSupervisor host;
    private final int number;
    private final InstanceCaller caller;
    private final InstanceCalls calls;
    private final InstanceCalls callsIfAnswering;
    private final InstanceCalls briefCalls;
    private final Conversions conversions;
    private final InstanceMirror mirror;
    private final AtomicBoolean closed = new AtomicBoolean();

    private IsolatedPlugin(PluginInfo info, HostSupervisor host) {
        this.info = info;
        this.host = host;
        number = host.newNumber();
        caller = new InstanceCaller(host, number);
        calls = caller.retrying(InstanceCalls.class);
        callsIfAnswering = caller.ifAnswering(InstanceCalls.class);
        briefCalls = caller.briefly(InstanceCalls.class);
        conversions = new IsolatedConversions(caller.retrying(Conversions.class), calls);
        mirror = new InstanceMirror(info, host, caller, this::save);
    }

    /** A new instance in a new process, of a plugin that the catalog has found. */
    public static Plugin load(PluginInfo info) {
        return new IsolatedPlugin(info, new HostSupervisor(info.name())).open();
    }

    @Override
    public Plugin sibling() {
        return new IsolatedPlugin(info, host).open();
    }

    private Plugin open() {
        host.add(number, mirror);
        try {
            caller.once(InstanceCalls.class).load(info);
        } catch (RuntimeException e) {
            host.remove(number);
            throw e;
        }
        mirror.loaded = true;
        return this;
    }

    @Override
    public PluginInfo info() {
        return info;
    }

    @Override
    public Parameters parameters() {
        return mirror.parameters();
    }

    @Override
    public Layout layout() {
        return mirror.layout();
    }

    @Override
    public Conversions conversions() {
        return conversions;
    }

    /** In the child, since it takes a thousand calls for each parameter. */
    @Override
    public Map<Integer, TextTable> recordTexts(int wanted, Set<Integer> recorded) {
        Map<Integer, TextTable> tables = new HashMap<>();
        calls.recordTexts(wanted, recorded)
                .forEach((id, texts) -> tables.put(
                        id, TextTable.read(new TextTable(texts.steps(), new TreeMap<>(texts.byPlace())).data())));
        return tables;
    }

    @Override
    public double value(int id) {
        return orElse(
                () -> HostReportChecks.normalized(callsIfAnswering.value(id)),
                () -> mirror.known
                        .current()
                        .values()
                        .getOrDefault(
                                id,
                                mirror.parameters()
                                        .byId(id)
                                        .map(ParamInfo::defaultNormalized)
                                        .orElse(0.0)));
    }

    @Override
    public void refreshValues() {
        ifAnswered(callsIfAnswering::refreshValues);
    }

    @Override
    public void set(Changes changes) {
        Map<Integer, Double> values = changes.toMap();
        synchronized (mirror.settingValues) {
            ifAnswered(() -> briefCalls.set(values, changes.isDue() ? 0 : host.gates.add(changes.gate())));
            values.forEach(mirror.known.values::put);
        }
    }

    @Override
    public long currentTail() {
        return orElse(callsIfAnswering::currentTail, () -> mirror.layout().tail());
    }

    @Override
    public PluginState save() {
        return orElse(() -> mirror.known.replace(callsIfAnswering::save), mirror.known::current);
    }

    @Override
    public void restore(PluginState state) {
        mirror.known.replace(() -> {
            if (!host.isOff()) caller.once(InstanceCalls.class).restore(state);
            return state;
        });
    }

    private static <T> T orElse(Supplier<T> call, Supplier<T> whileAway) {
        try {
            return call.get();
        } catch (HostUnavailable _) {
            return whileAway.get();
        }
    }

    private static void ifAnswered(Runnable call) {
        try {
            call.run();
        } catch (HostUnavailable _) {
            // The next process starts from what is known here.
        }
    }

    @Override
    public Processor activate(Setup setup) {
        return mirror.activate(setup);
    }

    @Override
    public void listen(Listener replacement) {
        mirror.listener.replace(replacement);
    }

    @Override
    public void awaitListener() {
        ifAnswered(callsIfAnswering::awaitListener);
    }

    @Override
    public <T> Optional<T> feature(Class<T> type) {

        int place = InstanceCalls.FEATURES.indexOf(type);
        if (place < 0 || !calls.hasFeature(place)) return Optional.empty();
        if (type == PluginEditor.class) return Optional.of(type.cast(mirror.editor));
        if (type == MidiControls.class) return Optional.of(type.cast(new RemoteMidiControls(calls)));
        return Optional.of(type == Mpe.class ? type.cast((Mpe) this::enableMpe) : caller.retrying(type));
    }

    private void enableMpe(boolean on) {
        mirror.mpe = on;
        caller.retrying(Mpe.class).enable(on);
    }

    private record RemoteMidiControls(InstanceCalls calls) implements MidiControls {
        @Override
        public OptionalInt parameter(Event control) {
            return calls.controlledParameter(control.kind, control.channel, control.id, control.number);
        }

        @Override
        public boolean hears(Event control) {
            return calls.hearsControl(control.kind, control.channel, control.id, control.number);
        }

        @Override
        public boolean learns() {
            return calls.learnsControls();
        }
    }

    @Override
    public Optional<Long> processId() {
        return host.ifRunning().map(HostConnection::processId);
    }

    @Override
    public long lateBlocks() {
        return mirror.lateBlocks.get();
    }

    @Override
    public boolean isOff() {
        return host.isOff();
    }

    @Override
    public void restart() {
        host.restart();
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) return;
        mirror.retire();
        try {
            ifAnswered(briefCalls::close);
        } finally {
            host.remove(number);
            mirror.editor.dismissed().join();
        }
    }
}
