package twiddle.clap.audio;

import static twiddle.clap.abi.EventStructs.EventKinds.CLAP_EVENT_TRANSPORT;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_HAS_BEATS_TIMELINE;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_HAS_SECONDS_TIMELINE;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_HAS_TEMPO;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_HAS_TIME_SIGNATURE;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_IS_LOOP_ACTIVE;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_IS_PLAYING;
import static twiddle.clap.abi.EventStructs.TransportFlags.CLAP_TRANSPORT_IS_RECORDING;
import static twiddle.ffm.NativeMemory.putDouble;
import static twiddle.ffm.NativeMemory.putInt;
import static twiddle.ffm.NativeMemory.putLong;
import static twiddle.ffm.NativeMemory.putShort;

import java.util.List;
import twiddle.clap.abi.CoreStructs.AudioBuffer;
import twiddle.clap.abi.CoreStructs.ProcessT;
import twiddle.clap.abi.EventStructs.EventHeader;
import twiddle.clap.abi.EventStructs.EventTransport;
import twiddle.hosting.ChannelBuffers;
import twiddle.hosting.Teardown;
import twiddle.mainthread.PluginThread;
import twiddle.processor.Bus;
import twiddle.processor.Layout;
import twiddle.processor.Setup;
import twiddle.processor.Transport;

/** The call to a plugin's {@code process}, with its buffers and transport. For whichever thread has the {@link ProcessorAccess}. */
final class ClapProcess {
    /** CLAP counts beats and seconds in fixed point. */
    private static final double ONE = 0x1p31;

    private static final int ALWAYS_THERE = CLAP_TRANSPORT_HAS_TEMPO
            | CLAP_TRANSPORT_HAS_BEATS_TIMELINE
            | CLAP_TRANSPORT_HAS_SECONDS_TIMELINE
            | CLAP_TRANSPORT_HAS_TIME_SIGNATURE;

    final ChannelBuffers inputs;
    final ChannelBuffers outputs;
    private final long host;
    private final long data;
    private final long transport;
    private final double secondsPerFrame;
    private final EventList in;
    private long steadyTime;

    ClapProcess(HostState state, Setup setup, Layout layout, EventList in, EventList out, Teardown teardown) {
        host = state.address;
        this.in = in;
        secondsPerFrame = 1 / setup.sampleRate();
        boolean doubles = layout.doublePrecision();
        inputs = new ChannelBuffers(layout.inputs(), setup.maxBlock(), doubles, teardown);
        outputs = new ChannelBuffers(layout.outputs(), setup.maxBlock(), doubles, teardown);
        data = teardown.allocate(ProcessT.SIZE + EventTransport.SIZE);
        transport = data + ProcessT.SIZE;
        putLong(data + ProcessT.transport, transport);
        putLong(data + ProcessT.audio_inputs, describe(layout.inputs(), inputs, doubles, teardown));
        putLong(data + ProcessT.audio_outputs, describe(layout.outputs(), outputs, doubles, teardown));
        putInt(data + ProcessT.audio_inputs_count, layout.inputs().size());
        putInt(data + ProcessT.audio_outputs_count, layout.outputs().size());
        putLong(data + ProcessT.in_events, in.address);
        putLong(data + ProcessT.out_events, out.address);
        putInt(transport + EventHeader.size, (int) EventTransport.SIZE);
        putShort(transport + EventHeader.type, CLAP_EVENT_TRANSPORT);
        locate(new Transport());
    }

    private static long describe(List<Bus> buses, ChannelBuffers buffers, boolean doubles, Teardown teardown) {
        long first = teardown.allocate(AudioBuffer.SIZE * buses.size());
        for (int i = 0; i < buses.size(); i++) {
            long at = first + AudioBuffer.SIZE * i;
            putLong(at + (doubles ? AudioBuffer.data64 : AudioBuffer.data32), buffers.channelPointers(i));
            putInt(at + AudioBuffer.channel_count, buses.get(i).channels());
        }
        return first;
    }

    void locate(Transport now) {
        int flags = ALWAYS_THERE
                | (now.playing ? CLAP_TRANSPORT_IS_PLAYING : 0)
                | (now.recording ? CLAP_TRANSPORT_IS_RECORDING : 0);
        if (now.looping) {
            flags |= CLAP_TRANSPORT_IS_LOOP_ACTIVE;
            putLong(transport + EventTransport.loop_start_beats, fixed(now.loopStart));
            putLong(transport + EventTransport.loop_end_beats, fixed(now.loopEnd));
            putLong(transport + EventTransport.loop_start_seconds, fixed(now.loopStart * 60 / now.tempo));
            putLong(transport + EventTransport.loop_end_seconds, fixed(now.loopEnd * 60 / now.tempo));
        }
        putInt(transport + EventTransport.flags, flags);
        putLong(transport + EventTransport.song_pos_beats, fixed(now.position));
        putLong(transport + EventTransport.song_pos_seconds, fixed(now.frame * secondsPerFrame));
        putDouble(transport + EventTransport.tempo, now.tempo);
        putLong(transport + EventTransport.bar_start, fixed(now.barStart));
        putInt(transport + EventTransport.bar_number, (int)
                Math.rint(now.barStart * now.denominator / (4 * now.numerator)));
        putShort(transport + EventTransport.tsig_num, now.numerator);
        putShort(transport + EventTransport.tsig_denom, now.denominator);
    }

    private static long fixed(double value) {
        return (long) Math.rint(value * ONE);
    }

    void run(int frames) {
        putLong(data + ProcessT.steady_time, steadyTime);
        putInt(data + ProcessT.frames_count, frames);
        steadyTime += frames;
        outputs.fillBy(HostState.PROCESS_BLOCK, host, data, frames);
    }

    /** One frame outside the music, on silence. */
    void runUnheard(EventList events) {
        inputs.silence();
        putLong(data + ProcessT.in_events, events.address);
        putInt(transport + EventTransport.flags, ALWAYS_THERE);
        run(1);
        putLong(data + ProcessT.in_events, in.address);
        PluginThread.haltIfReplaced();
    }
}
