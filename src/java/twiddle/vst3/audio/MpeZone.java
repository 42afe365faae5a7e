package twiddle.vst3.audio;

import static twiddle.vst3.abi.Base.Results.kInvalidArgument;
import static twiddle.vst3.abi.Base.Results.kResultOk;

import twiddle.vst3.abi.Hosts.IVst3WrapperMPESupport;

/** Which channels carry one note each. The user turns MPE on; the plugin may move the zone, or ask for plain MIDI. */
public final class MpeZone {
    private volatile boolean enabled;
    private volatile boolean translated = true;

    /** A bit for each member channel. */
    private volatile int members = 0xFFFE;

    public void enable(boolean on) {
        enabled = on;
    }

    /** Whether this channel's controllers are to become note expression. */
    boolean translates(int channel) {
        return enabled && translated && (members >> channel & 1) != 0;
    }

    public int invoke(IVst3WrapperMPESupport method, long a, long b, long c) {
        if (method == IVst3WrapperMPESupport.setMPEInputDeviceSettings) return move((int) a, (int) b, (int) c);
        translated = (byte) a != 0;
        return kResultOk;
    }

    private int move(int master, int begin, int end) {
        if (((master | begin | end) & ~15) != 0) return kInvalidArgument;
        members = ((2 << Math.max(begin, end)) - (1 << Math.min(begin, end))) & ~(1 << master);
        return kResultOk;
    }
}
