package twiddle.engine;

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import twiddle.base.StringConstants;
import twiddle.processor.Block;
import twiddle.processor.Changes;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.Layout;
import twiddle.processor.Processor;
import twiddle.processor.Setup;
import twiddle.time.Meter;
import twiddle.time.Segment;
import twiddle.time.Timeline;

/**
 * Makes the next block of sound from the current graph and plan. A device's audio thread or a render's loop calls
 * {@link #process}; any thread may call the rest.
 */
public final class Engine implements AutoCloseable {
    private final int rate;
    private final int maxBlock;
    private final int maxFrames;
    private final boolean offline;
    private final AtomicReference<@Nullable NextClock> nextClock = new AtomicReference<>();
    private final Queue<Changes.Gate> gates = new ConcurrentLinkedQueue<>();
    private final Queue<Cue.Message> sent = new ConcurrentLinkedQueue<>();
    private final AtomicLong late = new AtomicLong();
    private final AtomicLong dropped = new AtomicLong();
    private final PendingEventHeap soloChanges;
    private final Dispatch dispatch;
    private final Patcher patcher;
    private final LiveLoad load;
    private volatile Handover<CuePlan> plans;
    private volatile @Nullable OutsideClock outside;
    private volatile @Nullable GraphThreads threads;
    private volatile boolean running;
    private volatile boolean silenceAsked;
    private Graph graph;
    private Clock clock;

    private volatile long frame;

    private record NextClock(
            Handover<CuePlan> plans, @Nullable OutsideClock outside) {}

    public Engine(Clock clock, int maxBlock, boolean offline) {
        this(clock, null, clock.timeline().rate(), maxBlock, offline);
    }

    /** One that follows an {@link #outsideClock}. */
    public static Engine following(int rate, int grid, int maxBlock, boolean offline) {
        return new Engine(OutsideClock.inTicks(grid), new OutsideClock(rate), rate, maxBlock, offline);
    }

    private Engine(Clock clock, @Nullable OutsideClock outside, int rate, int maxBlock, boolean offline) {
        this.outside = outside;
        this.rate = rate;
        this.maxBlock = maxBlock;
        this.offline = offline;
        maxFrames = Setup.of(rate, maxBlock, offline).maxFrames();
        load = new LiveLoad(rate);
        this.clock = clock;
        plans = new Handover<>(new CuePlan(clock, List.of()));
        if (outside != null) outside.begin(plans);
        if (!offline) {
            StringConstants.prepare(
                    OutsideClock.class,
                    Clock.class,
                    AtomicReference.class,
                    Cue.class,
                    AudioConnection.class,
                    Knob.Reach.class,
                    Timeline.class,
                    Segment.class,
                    Meter.class);
        }
        soloChanges = new PendingEventHeap(0, offline);
        patcher = new Patcher(this);
        graph = patcher.graph();
        dispatch = new Dispatch(clock, graph);
    }

    public int rate() {
        return rate;
    }

    /** The most frames that a plugin gets at once. */
    public int maxBlock() {
        return maxBlock;
    }

    /**
     * The most frames that {@link #process} makes at once. Offline that is several blocks, which each node takes in a
     * row, so that they share what it costs to go through the plan and the graph. Plugins see the same calls.
     */
    public int maxFrames() {
        return maxFrames;
    }

    public boolean isOffline() {
        return offline;
    }

    public Handover<CuePlan> plans() {
        return plans;
    }

    public @Nullable OutsideClock outsideClock() {
        return outside;
    }

    public Patcher patcher() {
        return patcher;
    }

    /** Events that were planned after their time had passed. */
    public long lateEvents() {
        return late.get();
    }

    /** Events that found the event heap full. */
    public long droppedEvents() {
        return dropped.get();
    }

    public Node node(Processor processor, Layout layout, int parameters) {
        return new Node(processor, layout, parameters, maxBlock, maxFrames, offline, dropped);
    }

    /** A node that is no plugin, and needs no division into blocks. */
    Node terminal(Processor processor, Layout layout) {
        return new Node(processor, layout, 0, maxFrames, maxFrames, offline, dropped);
    }

    /** Says whether a device is calling {@link #process}. Only then are changes of patch crossfaded and waited for. */
    public void setRunning(boolean isRunning) {
        running = isRunning;
        if (!isRunning) openGates();
    }

    public boolean isRunning() {
        return running;
    }

    /** Opens the gate between two blocks. */
    public void open(Changes.Gate gate) {
        gates.add(gate);
        if (!running) openGates();
    }

    /** Delivers an event at the start of the next block. The queue has no bound, so nothing is lost. */
    public void send(Inlet to, Event event) {
        sent.add(new Cue.Message(0, to, event));
    }

    /** Ends every sounding note at the next block. */
    public void releaseNotes() {
        silenceAsked = true;
    }

    /** Once, between blocks: lets the work be spread over more threads. Live, they are used while the set is heavy. */
    public void enlist(int extraThreads) {
        GraphThreads enlisted = new GraphThreads(graph, clock, extraThreads, offline);
        if (!offline) enlisted.rehearse(this);
        threads = enlisted;
    }

    /**
     * For the planner: offers plans that go on from those in force, in ticks or, with no outside clock, in frames. They
     * are in force once {@link #plans} gives them.
     */
    public void offerClock(Handover<CuePlan> next, @Nullable OutsideClock nextOutside) {
        nextClock.set(new NextClock(next, nextOutside));
    }

    /** False if it is too late. */
    public boolean withdrawClock() {
        return nextClock.getAndSet(null) != null;
    }

    /** By the thread that processes, between blocks. Tells whether a clock was on offer. */
    public boolean takeUpClock() {
        NextClock next = nextClock.get() == null ? null : nextClock.getAndSet(null);
        if (next == null) return false;
        CuePlan plan = next.plans.claim(next.outside == null ? frame : 0);
        long from = next.outside == null
                ? frame - plan.clock.origin()
                : next.outside.takeOver(plans.claim(0).clock, frame, next.plans);
        for (CueSequence sequence : plan.sequences) sequence.skipTo(from);
        clock = plan.clock;
        outside = next.outside;
        plans = next.plans;
        return true;
    }

    /** By the thread that processes, between blocks: plays a cue that is no pattern's, at this frame or a later one. */
    public void playAt(long at, Cue cue, NoteLength length) {
        takeUpPatch();
        dispatch.playUnplanned(cue, Math.max(at, frame), length);
    }

    /** The engine frame of the next block. */
    public long frame() {
        return frame;
    }

    /** The clock of the last block. By the thread that processes. */
    public Clock clock() {
        return clock;
    }

    /** The same, or the outside clock if there is one. */
    public BlockClock blockClock() {
        OutsideClock other = outside;
        return other == null ? clock : other;
    }

    /** The next frames, at most {@link #maxFrames}, by channel. The arrays are the engine's: read them, soon. */
    public float[][] process(int frames) {
        return process(frames, Block.NO_DEADLINE);
    }

    /** The same, for frames that are needed by a {@link System#nanoTime}. */
    public float[][] process(int frames, long deadline) {
        OutsideClock outside = this.outside;
        CuePlan plan = outside == null ? plans.claim(frames) : null;
        if (plan != null) clock = plan.clock;
        takeUpPatch();
        openGates();
        if (outside == null) {
            long start = frame - clock.origin();
            playCues(plan, start, start + frames, frames);
        } else {
            plan = outside.advance(plans, graph, frame, frames, deadline);
            playCues(plan, outside.firstTick(), outside.endTick(), frames);
        }
        runSteps(frames, deadline);
        graph.endBlock(frames);
        long next = frame + frames;
        frame = next;
        return graph.output.block.inputs[0];
    }

    /** By the thread that processes, before it turns a knob itself: the nodes of a new patch take no events until this. */
    public void takeUpPatch() {
        Graph next = patcher.graph();
        if (!next.equals(graph)) next.takeOver(graph);
        graph = next;
    }

    /** By the thread that processes. */
    public boolean hasPatterns() {
        return plans.claim(0).sequences.length > 0;
    }

    private void runSteps(int frames, long deadline) {
        GraphThreads several = threads;
        if (several != null && (offline || load.isHeavy())) {
            load.add(several.run(graph, blockClock(), frame, frames, deadline), frames);
            return;
        }
        long began = System.nanoTime();
        for (int step = 0; step < graph.steps.length; step++) graph.run(step, blockClock(), frame, frames, deadline);
        load.add(System.nanoTime() - began, frames);
    }

    private void playCues(@Nullable CuePlan plan, long start, long end, int frames) {
        if (silenceAsked) {
            silenceAsked = false;
            for (NodeStep step : graph.steps) step.node.schedule.releaseNow(null);
        }
        graph.solo.beginBlock(frame, soloChanges);
        dispatch.use(blockClock(), graph);
        for (int i = 0; i < Events.CAPACITY; i++) {
            Cue.Message message = sent.poll();
            if (message == null) break;
            dispatch.play(message, start, sent);
        }
        for (int i = 0; plan != null && i < plan.sequences.length; i++) {
            int missed = plan.sequences[i].play(start, end, dispatch);
            if (missed > 0) late.addAndGet(missed);
        }
        graph.solo.follow(frame + frames, soloChanges);
    }

    private void openGates() {
        for (Changes.Gate gate = gates.poll(); gate != null; gate = gates.poll()) gate.open();
    }

    @Override
    public void close() {
        setRunning(false);
        OutsideClock other = outside;
        if (other != null) other.close();
        GraphThreads several = threads;
        if (several != null) several.close();
    }
}
