package twiddle.vst3;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.vst3.abi.Blocks.ContextNeeds.kNeedSystemTime;
import static twiddle.vst3.abi.Blocks.ProcessContext.kBarPositionValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kContTimeValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kPlaying;
import static twiddle.vst3.abi.Blocks.ProcessContext.kProjectTimeMusicValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kSystemTimeValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kTempoValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kTimeSigValid;
import static twiddle.vst3.abi.Components.ProcessModes.kOffline;
import static twiddle.vst3.abi.Components.ProcessModes.kRealtime;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample32;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample64;

import java.lang.foreign.FunctionDescriptor;
import java.lang.invoke.MethodHandle;
import twiddle.ffm.Native;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.processor.Transport;
import twiddle.vst3.abi.Blocks.ProcessContext;
import twiddle.vst3.abi.Blocks.ProcessData;
import twiddle.vst3.abi.Components.IAudioProcessor;

/** The call to a plugin's {@code process}, with its buffers and context. For whichever thread holds the token. */
final class ProcessCall {
    private static final MethodHandle PROCESS = Native.bind(
            Native.helpers(),
            "twiddle_process",
            FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final long NOTHING = Calls.helper("twiddle_addRef");
    private static final int ALWAYS_VALID =
            kProjectTimeMusicValid | kBarPositionValid | kTempoValid | kTimeSigValid | kContTimeValid;

    final BusBuffers inputs;
    final BusBuffers outputs;
    final EventOutput emitted;
    private final BlockList reported;
    private final ValueTable values;
    private final long function;
    private final long self;
    private final long data;
    private final long context;
    private final boolean needsClock;
    private final int inputBuses;
    private final int outputBuses;

    ProcessCall(Instance instance, Setup setup, Layout layout, ValueTable values, Teardown teardown) {
        this.values = values;
        function = instance.processor.function(IAudioProcessor.process);
        self = instance.processor.address();
        needsClock = (instance.contextNeeds() & kNeedSystemTime) != 0 && !setup.offline();
        inputs = new BusBuffers(
                layout.inputs(), setup.maxBlock(), layout.doublePrecision(), instance.foldsBuses, teardown);
        outputs = new BusBuffers(
                layout.outputs(), setup.maxBlock(), layout.doublePrecision(), instance.foldsBuses, teardown);
        emitted = new EventOutput(layout.eventOutput(), teardown);
        reported = BlockList.ofChanges(values.size() + 1, teardown);
        data = teardown.allocate(ProcessData.SIZE + ProcessContext.SIZE);
        context = data + ProcessData.SIZE;
        Mem.putInt(data + ProcessData.processMode, setup.offline() ? kOffline : kRealtime);
        Mem.putInt(data + ProcessData.symbolicSampleSize, layout.doublePrecision() ? kSample64 : kSample32);
        inputBuses = layout.inputs().size();
        outputBuses = layout.outputs().size();
        showBuses(inputBuses, outputBuses);
        Mem.putLong(data + ProcessData.inputs, inputs.descriptions);
        Mem.putLong(data + ProcessData.outputs, outputs.descriptions);
        Mem.putLong(data + ProcessData.outputParameterChanges, reported.address);
        Mem.putLong(data + ProcessData.outputEvents, emitted.list.address);
        Mem.putLong(data + ProcessData.processContext, context);
        Mem.putDouble(context + ProcessContext.sampleRate, setup.sampleRate());
        locate(new Transport());
    }

    /** Makes the native call with a function that does nothing in the plugin's place. */
    static void rehearse() {
        try {
            PROCESS.invokeExact(NOTHING, 0L, 0L, 0L, 0L, 0L, 0L);
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
    }

    void locate(Transport transport) {
        int state = ALWAYS_VALID | (transport.playing ? kPlaying : 0) | (needsClock ? kSystemTimeValid : 0);
        Mem.putInt(context + ProcessContext.state, state);
        if (needsClock) Mem.putLong(context + ProcessContext.systemTime, System.nanoTime());
        Mem.putLong(context + ProcessContext.projectTimeSamples, transport.frame);
        Mem.putLong(context + ProcessContext.continousTimeSamples, transport.continuousFrame);
        Mem.putDouble(context + ProcessContext.projectTimeMusic, transport.position);
        Mem.putDouble(context + ProcessContext.barPositionMusic, transport.barStart);
        Mem.putDouble(context + ProcessContext.tempo, transport.tempo);
        Mem.putInt(context + ProcessContext.timeSigNumerator, transport.numerator);
        Mem.putInt(context + ProcessContext.timeSigDenominator, transport.denominator);
    }

    void run(int frames, BlockList changes, BlockList events) {
        Mem.putInt(data + ProcessData.numSamples, frames);
        Mem.putLong(data + ProcessData.inputParameterChanges, changes.address);
        Mem.putLong(data + ProcessData.inputEvents, events.address);
        inputs.clearSilenceFlags();
        outputs.clearSilenceFlags();
        try {
            PROCESS.invokeExact(
                    function,
                    self,
                    data,
                    outputs.samples,
                    (long) outputs.activeChannels,
                    outputs.stride,
                    outputs.bytes(frames));
        } catch (Throwable t) {
            throw Native.rethrow(t);
        }
        if (reported.size() > 0) collectReported();
    }

    /** A block outside the music, on silence, whose sound and events go nowhere. */
    void runUnheard(int frames, BlockList changes, BlockList events) {
        inputs.silence();
        Mem.putInt(context + ProcessContext.state, Mem.getInt(context + ProcessContext.state) & ~kPlaying);
        // JUCE and Steinberg's SDK know a block that only carries parameters by its having no buses.
        if (frames == 0) showBuses(0, 0);
        run(frames, changes, events);
        showBuses(inputBuses, outputBuses);
        PluginThread.haltIfReplaced();
        emitted.list.clear();
    }

    private void showBuses(int in, int out) {
        Mem.putInt(data + ProcessData.numInputs, in);
        Mem.putInt(data + ProcessData.numOutputs, out);
    }

    private void collectReported() {
        for (int i = 0, count = reported.size(); i < count; i++) {
            long queue = reported.item(i);
            int place = values.find(Mem.getInt(queue + BlockList.QUEUE_ID));
            if (place == IntIndex.ABSENT || Mem.getInt(queue + BlockList.QUEUE_POINTS) == 0) continue;
            values.processed(place, ValueTable.unit(Mem.getDouble(queue + BlockList.QUEUE_VALUE)));
        }
        reported.resize(0);
    }
}
