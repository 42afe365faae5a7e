package twiddle.wrapper;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import twiddle.base.SerialExecutor;
import twiddle.base.TwiddleException;
import twiddle.ffm.SharedMemory;
import twiddle.isolation.blocks.BlockServer;
import twiddle.isolation.blocks.GateSequence;
import twiddle.isolation.blocks.SharedBlock;
import twiddle.live.DawFormat;
import twiddle.live.DawPlayback;
import twiddle.processor.PluginEditor;
import twiddle.rack.Control;
import twiddle.rack.LoadedSet;
import twiddle.session.AudioPathWarmup;
import twiddle.session.DawOperations;
import twiddle.session.Session;

/** One instance in the DAW, with its session. It takes the DAW's messages in their order, on a thread of its own. */
public final class WrapperInstance {
    private static final Duration LOOK = Duration.ofMillis(100);

    /** Saving takes turns on the plugins' threads, so in a run of changes it is done only this often. */
    private static final long STATE_NANOS = 500_000_000;

    final int number;
    private final boolean instrument;
    private final DawConnection connection;
    private final Supplier<ConnectionAdvice> advice;
    private final Session session;
    private final DawOperations daw;
    private final ParameterBank bank;
    private final StateKeeper state;
    private final SerialExecutor work = new SerialExecutor("twiddle-instance");
    /** The DAW's main thread waits for texts, so they do not queue behind a plugin that is loading. */
    private final SerialExecutor texts = new SerialExecutor("twiddle-instance-texts");

    private final AtomicBoolean changed = new AtomicBoolean();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private volatile String track = "";
    private volatile boolean loaded;
    private volatile @Nullable WatchedBlocks blocks;
    private volatile @Nullable WrapperWindow window;

    // The instance's thread's own.
    private @Nullable BlockServer server;
    private @Nullable SharedMemory memory;
    private @Nullable LoadedSet followed;
    private long followedWiring;
    private boolean bankIsBehind;
    private boolean stateIsBehind;
    private boolean stateMayLackValue;
    private long stateGivenAt = System.nanoTime();

    WrapperInstance(DawMessage open, DawConnection connection, Supplier<ConnectionAdvice> advice) {
        this.connection = connection;
        this.advice = advice;
        number = open.instance();
        instrument = open.flag();
        session = Session.inDaw(open.text());
        daw = session.daw();
        bank = new ParameterBank(daw, connection, number);
        state = new StateKeeper(daw, bank, connection, number);
        daw.observe(this::noteChange, bank::edited, bank::touched);
        work.every(LOOK, this::follow);
    }

    public Session session() {
        return session;
    }

    public InstanceSummary summary() {
        List<String> plugins = daw.loadedSet().set().plugins().values().stream()
                .map(spec -> spec.info().name())
                .toList();
        return new InstanceSummary(number, track, instrument, plugins, state.problems());
    }

    /** Runs work once the DAW has removed it. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void onClose(Runnable then) {
        closed.thenRun(then);
    }

    /** Whether it has the DAW's state. A change that was made before would be lost. */
    boolean isLoaded() {
        return loaded;
    }

    /** Does not wait. */
    void receive(DawMessage message) {
        int type = message.type();
        boolean quick = type == Protocol.MESSAGE_FORMAT
                || type == Protocol.MESSAGE_PARSE
                || type == Protocol.MESSAGE_VIEW_CONSTRAIN;
        (quick ? texts : work).post(() -> {
            List<?> answer = List.of();
            try {
                answer = answer(message);
            } finally {
                connection.reply(message, answer.toArray());
            }
        });
    }

    private List<?> answer(DawMessage message) {
        switch (message.type()) {
            case Protocol.MESSAGE_TRACK -> track = message.text();
            case Protocol.MESSAGE_PREPARE -> {
                return List.of(prepare(message));
            }
            case Protocol.MESSAGE_LOAD -> load(message.integer(), message.rest());
            case Protocol.MESSAGE_SAVE -> {
                follow();
                state.publish(false);
            }
            case Protocol.MESSAGE_SET -> bank.set(message.integer(), message.real());
            case Protocol.MESSAGE_FORMAT -> {
                return ask(
                        message,
                        control ->
                                control.slot().conversions().text(control.info().id(), message.real()));
            }
            case Protocol.MESSAGE_PARSE -> {
                return ask(message, control -> control.normalize(message.text()));
            }
            case Protocol.MESSAGE_VIEW_OPEN -> {
                closeWindow();
                window = new WrapperWindow(Integer.toUnsignedLong(message.integer()), this, advice, connection);
            }
            case Protocol.MESSAGE_VIEW_CLOSE -> closeWindow();
            case Protocol.MESSAGE_VIEW_RESIZE ->
                Optional.ofNullable(window).ifPresent(open -> open.resize(size(message)));
            case Protocol.MESSAGE_VIEW_CONSTRAIN -> {
                return Optional.ofNullable(window)
                        .map(open -> open.constrain(size(message)))
                        .map(size -> List.of(size.width(), size.height()))
                        .orElse(List.of());
            }
            default ->
                throw new TwiddleException("The wrapper sent a message of the unknown type " + message.type() + ".");
        }
        return List.of();
    }

    private List<Object> ask(DawMessage message, Function<Control, Object> question) {
        return bank
                .control(message.integer())
                .flatMap(control -> LoadedSet.ifThere(() -> question.apply(control)))
                .stream()
                .toList();
    }

    private static PluginEditor.Size size(DawMessage message) {
        return new PluginEditor.Size(message.integer(), message.integer());
    }

    /** Gives the path of the memory through which blocks are to cross. */
    private String prepare(DawMessage message) {
        DawFormat format = new DawFormat(
                (int) Math.round(message.real()),
                message.integer(),
                message.flag(),
                message.integer(),
                message.integer(),
                message.integer());
        stopBlocks();
        if (!format.offline()) AudioPathWarmup.onceForDaw();
        DawPlayback playback = daw.prepare(format);
        bank.playOn(playback);
        WatchedBlocks watched = new WatchedBlocks(playback, bank, format);
        SharedMemory shared = new SharedMemory(SharedBlock.bytes(format.layout(), format.setup()));
        memory = shared;
        server = BlockServer.start(shared.path(), watched, format.layout(), format.setup(), new GateSequence());
        blocks = watched;
        sendTiming();
        return shared.path();
    }

    private void load(int loadNumber, byte[] bytes) {
        state.load(loadNumber, bytes);
        bankIsBehind = true;
        stateIsBehind = false;
        changed.set(false);
        follow();
        sendTiming();
        state.publish(false);
        loaded = true;
    }

    private void noteChange() {
        if (!changed.getAndSet(true)) work.post(this::follow);
    }

    /** Tells the wrapper what has changed. */
    private void follow() {
        if (changed.getAndSet(false)) {
            stateIsBehind = true;
            sendTiming();
        }
        // Values that MIDI controllers move are left out, as a plugin on its own does not report them either.
        LoadedSet now = daw.loadedSet();
        long wiring = daw.wiringVersion();
        if (bankIsBehind || !isSame(now, followed) || wiring != followedWiring) bankIsBehind = !bank.follow();
        followed = now;
        followedWiring = wiring;
        if (!loaded || !(stateIsBehind || stateMayLackValue) || System.nanoTime() - stateGivenAt < STATE_NANOS) return;
        // The wrapper sends a value that recent again after a crash, over what has changed since, until a later state
        // comes.
        stateMayLackValue = stateIsBehind && bank.wasSetWithin(STATE_NANOS);
        stateIsBehind = false;
        state.publish(true);
        stateGivenAt = System.nanoTime();
    }

    /** Loading a preset makes a set that is equal to the last, and yet another object. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(LoadedSet one, @Nullable LoadedSet other) {
        return one == other;
    }

    private void sendTiming() {
        long tail = daw.tail();
        connection.send(Protocol.MESSAGE_TIMING, number, daw.latency(), tail >= Integer.MAX_VALUE ? -1 : (int) tail);
    }

    /** For the watching thread, once in each {@link WatchedBlocks#TICK}. */
    void tick() {
        WatchedBlocks watched = blocks;
        if (watched == null || watched.tick()) daw.pause();
    }

    private void stopBlocks() {
        blocks = null;
        if (server != null) server.close();
        if (memory != null) memory.close();
        server = null;
        memory = null;
    }

    private void closeWindow() {
        WrapperWindow open = window;
        window = null;
        if (open != null) open.close();
    }

    /** The result tells when its plugins are unloaded and its recordings finished. */
    CompletableFuture<?> close() {
        work.post(() -> {
            try (session;
                    texts;
                    work) {
                closeWindow();
                stopBlocks();
                daw.pause();
            } finally {
                closed.complete(true);
            }
        });
        return closed;
    }
}
