package twiddle.processor.jvm;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.dsp.AudioBlock;
import twiddle.param.PackLayout;
import twiddle.param.PackParam;
import twiddle.param.PackStore;
import twiddle.param.ParamInfo;
import twiddle.processor.Block;
import twiddle.processor.Bus;
import twiddle.processor.Event;
import twiddle.processor.Events;
import twiddle.processor.MidiMessages;
import twiddle.processor.NoteExtras;

/**
 * What the user's code sees of a block. It has arrays of its own, so samples start at index 0 and nothing the code does
 * to them can reach another track. Audio thread.
 */
final class UserBlock implements AudioBlock, ExtendedNotes {
    private final float[][][] inputs;
    private final float[][][] outputs;
    private final PackParam[] params;
    private final PackStore store;
    private final double[] reals;
    private final Map<String, Integer> indexes = new HashMap<>();
    private final int[] messages = new int[Events.CAPACITY];
    private final @Nullable Event[] sources = new Event[Events.CAPACITY];
    private final ProcessorMidiOut midiOut;
    private final double sampleRate;
    private int messageCount;
    private int frames;
    private boolean playing;
    private double tempo;
    private double position;

    UserBlock(ProcessorInstance instance, PackLayout packs, PackStore store, ProcessorMidiOut midiOut) {
        this.store = store;
        this.midiOut = midiOut;
        sampleRate = instance.setup().sampleRate();
        inputs = buffers(instance.layout().inputs(), instance.setup().maxBlock());
        outputs = buffers(instance.layout().outputs(), instance.setup().maxBlock());
        params = packs.params().toArray(PackParam[]::new);
        reals = new double[params.length];
        Arrays.setAll(reals, store::real);
        for (ParamInfo p : packs.parameters().all())
            indexes.put(packs.parameters().key(p).name(), packs.indexOf(p.id()));
    }

    private static float[][][] buffers(List<Bus> buses, int frames) {
        return buses.stream().map(bus -> new float[bus.channels()][frames]).toArray(float[][][]::new);
    }

    /** The real value is worked out once here, and kept apart from the store so that it holds through the block. */
    void change(int id, double normalized) {
        int index = store.change(id, normalized);
        if (index >= 0) reals[index] = params[index].denormalize(normalized);
    }

    void takeEvents(Events events) {
        messageCount = 0;
        for (int i = 0; i < events.size(); i++) {
            Event event = events.get(i);
            if (event.kind == Event.PARAM) {
                change(event.id, event.value);
            } else {
                int message = MidiMessages.encode(event);
                if (message == MidiMessages.NONE) continue;
                sources[messageCount] = event;
                messages[messageCount++] = message;
            }
        }
    }

    void takeAudio(Block block) {
        frames = block.frames;
        playing = block.transport.playing;
        tempo = block.transport.tempo;
        position = block.transport.position;
        for (int bus = 0; bus < inputs.length; bus++) {
            float[][] given = block.inputs[bus];
            for (int channel = 0; channel < inputs[bus].length; channel++) {
                if (channel < given.length)
                    System.arraycopy(given[channel], block.offset, inputs[bus][channel], 0, frames);
                else Arrays.fill(inputs[bus][channel], 0, frames, 0f);
            }
        }
        for (float[][] bus : outputs) {
            for (float[] channel : bus) Arrays.fill(channel, 0, frames, 0f);
        }
    }

    void giveAudio(Block block) {
        for (int bus = 0; bus < outputs.length; bus++) {
            float[][] wanted = block.outputs[bus];
            for (int channel = 0; channel < wanted.length; channel++) {
                System.arraycopy(outputs[bus][channel], 0, wanted[channel], block.offset, frames);
            }
        }
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public float[] input(int bus, int channel) {
        return inputs[bus][channel];
    }

    @Override
    public float[] output(int bus, int channel) {
        return outputs[bus][channel];
    }

    @Override
    public double value(String key) {
        Integer index = indexes.get(key);
        if (index == null) throw new TwiddleException("Its pack has no parameter :" + key + ".");
        return reals[index];
    }

    @Override
    public double value(int index) {
        return reals[index];
    }

    @Override
    public int messages() {
        return messageCount;
    }

    @Override
    public @Nullable NoteExtras extras(int message) {
        Event source = sources[message];
        return source == null ? null : source.extras;
    }

    @Override
    public int noteId(int message) {
        Event source = sources[message];
        return source == null ? -1 : source.noteId;
    }

    @Override
    public int status(int message) {
        return messages[message] >> 16;
    }

    @Override
    public int data1(int message) {
        return messages[message] >> 8 & 0x7F;
    }

    @Override
    public int data2(int message) {
        return messages[message] & 0x7F;
    }

    @Override
    public void send(int frame, int status, int data1, int data2) {
        if (frame < 0
                || frame >= Math.max(frames, 1)
                || status < 0x80
                || status > 0xEF
                || ((data1 | data2) & ~0x7F) != 0) {
            throw new TwiddleException("Cannot send MIDI " + status + " " + data1 + " " + data2 + " at frame " + frame
                    + " of " + frames + ": a status is 128 to 239, and data is 0 to 127.");
        }
        midiOut.send(frame, status, data1, data2);
    }

    @Override
    public double sampleRate() {
        return sampleRate;
    }

    @Override
    public boolean playing() {
        return playing;
    }

    @Override
    public double tempo() {
        return tempo;
    }

    @Override
    public double position() {
        return position;
    }
}
