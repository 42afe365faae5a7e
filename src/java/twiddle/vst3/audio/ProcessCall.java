package twiddle.vst3.audio;

import static twiddle.vst3.abi.Blocks.ContextNeeds.kNeedSystemTime;
import static twiddle.vst3.abi.Blocks.ProcessContext.kBarPositionValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kContTimeValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kCycleActive;
import static twiddle.vst3.abi.Blocks.ProcessContext.kCycleValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kPlaying;
import static twiddle.vst3.abi.Blocks.ProcessContext.kProjectTimeMusicValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kRecording;
import static twiddle.vst3.abi.Blocks.ProcessContext.kSystemTimeValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kTempoValid;
import static twiddle.vst3.abi.Blocks.ProcessContext.kTimeSigValid;
import static twiddle.vst3.abi.Components.ProcessModes.kOffline;
import static twiddle.vst3.abi.Components.ProcessModes.kRealtime;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample32;
import static twiddle.vst3.abi.Components.SymbolicSampleSizes.kSample64;

import twiddle.ffm.NativeMemory;
import twiddle.hosting.IntIndex;
import twiddle.hosting.Teardown;
import twiddle.hosting.ValueTable;
import twiddle.mainthread.NativeCalls;
import twiddle.mainthread.PluginThread;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.processor.Transport;
import twiddle.vst3.abi.Blocks.ProcessContext;
import twiddle.vst3.abi.Blocks.ProcessData;
import twiddle.vst3.abi.Components.IAudioProcessor;
import twiddle.vst3.module.PluginInstance;

/** The call to a plugin's {@code process}, with its buffers and context. For whichever thread has the {@link ProcessorAccess}. */
final class ProcessCall {
    private static final long NOTHING = NativeCalls.helper("twiddle_addRef");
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
    private final boolean offline;
    private final int inputBuses;
    private final int outputBuses;

    ProcessCall(PluginInstance instance, Setup setup, Layout layout, ValueTable values, Teardown teardown) {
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
        offline = setup.offline();
        NativeMemory.putInt(data + ProcessData.symbolicSampleSize, layout.doublePrecision() ? kSample64 : kSample32);
        inputBuses = layout.inputs().size();
        outputBuses = layout.outputs().size();
        showBuses(inputBuses, outputBuses);
        NativeMemory.putLong(data + ProcessData.inputs, inputs.descriptions);
        NativeMemory.putLong(data + ProcessData.outputs, outputs.descriptions);
        NativeMemory.putLong(data + ProcessData.outputParameterChanges, reported.address);
        NativeMemory.putLong(data + ProcessData.outputEvents, emitted.list.address);
        NativeMemory.putLong(data + ProcessData.processContext, context);
        NativeMemory.putDouble(context + ProcessContext.sampleRate, setup.sampleRate());
        locate(new Transport());
    }

    /** Makes the native call with a function that does nothing in the plugin's place. */
    static void rehearse(BusBuffers outputs) {
        outputs.fillBy(NOTHING, 0, 0, 1);
    }

    void locate(Transport transport) {
        int state = ALWAYS_VALID | (transport.playing ? kPlaying : 0) | (needsClock ? kSystemTimeValid : 0);
        if (transport.recording) state |= kRecording;
        if (transport.looping) {
            state |= kCycleActive | kCycleValid;
            NativeMemory.putDouble(context + ProcessContext.cycleStartMusic, transport.loopStart);
            NativeMemory.putDouble(context + ProcessContext.cycleEndMusic, transport.loopEnd);
        }
        NativeMemory.putInt(context + ProcessContext.state, state);
        NativeMemory.putInt(data + ProcessData.processMode, offline || transport.offline ? kOffline : kRealtime);
        if (needsClock) NativeMemory.putLong(context + ProcessContext.systemTime, System.nanoTime());
        NativeMemory.putLong(context + ProcessContext.projectTimeSamples, transport.frame);
        NativeMemory.putLong(context + ProcessContext.continousTimeSamples, transport.continuousFrame);
        NativeMemory.putDouble(context + ProcessContext.projectTimeMusic, transport.position);
        NativeMemory.putDouble(context + ProcessContext.barPositionMusic, transport.barStart);
        NativeMemory.putDouble(context + ProcessContext.tempo, transport.tempo);
        NativeMemory.putInt(context + ProcessContext.timeSigNumerator, transport.numerator);
        NativeMemory.putInt(context + ProcessContext.timeSigDenominator, transport.denominator);
    }

    void run(int frames, BlockList changes, BlockList events) {
        NativeMemory.putInt(data + ProcessData.numSamples, frames);
        NativeMemory.putLong(data + ProcessData.inputParameterChanges, changes.address);
        NativeMemory.putLong(data + ProcessData.inputEvents, events.address);
        inputs.clearSilenceFlags();
        outputs.clearSilenceFlags();
        outputs.fillBy(function, self, data, frames);
        if (reported.size() > 0) collectReported();
    }

    /** A block outside the music, on silence, whose sound and events go nowhere. */
    void runUnheard(int frames, BlockList changes, BlockList events) {
        inputs.silence();
        NativeMemory.putInt(
                context + ProcessContext.state, NativeMemory.getInt(context + ProcessContext.state) & ~kPlaying);
        // JUCE and Steinberg's SDK know a block that only carries parameters by its having no buses.
        if (frames == 0) showBuses(0, 0);
        run(frames, changes, events);
        showBuses(inputBuses, outputBuses);
        PluginThread.haltIfReplaced();
        emitted.list.clear();
    }

    private void showBuses(int in, int out) {
        NativeMemory.putInt(data + ProcessData.numInputs, in);
        NativeMemory.putInt(data + ProcessData.numOutputs, out);
    }

    private void collectReported() {
        for (int i = 0, count = reported.size(); i < count; i++) {
            long queue = reported.item(i);
            int place = values.find(NativeMemory.getInt(queue + BlockList.QUEUE_ID));
            if (place == IntIndex.ABSENT || NativeMemory.getInt(queue + BlockList.QUEUE_POINTS) == 0) continue;
            values.processed(place, ValueTable.unit(NativeMemory.getDouble(queue + BlockList.QUEUE_VALUE)));
        }
        reported.resize(0);
    }
}
