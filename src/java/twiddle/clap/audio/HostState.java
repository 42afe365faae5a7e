package twiddle.clap.audio;

import static twiddle.clap.abi.CoreStructs.Core.CLAP_PROCESS_ERROR;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_RESCAN_ALL;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_RESCAN_INFO;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_RESCAN_TEXT;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_PARAM_RESCAN_VALUES;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getLong;
import static twiddle.ffm.NativeMemory.getUtf8;
import static twiddle.ffm.NativeMemory.putInt;
import static twiddle.ffm.NativeMemory.putLong;

import java.lang.invoke.VarHandle;
import java.util.function.Consumer;
import twiddle.clap.abi.CoreStructs.HostT;
import twiddle.clap.abi.CoreStructs.PluginT;
import twiddle.hosting.Teardown;
import twiddle.mainthread.NativeCalls;

/** The {@code Host} of clap_host.c: CLAP's host, and after it what the plugin has asked for from any thread. */
public final class HostState {
    public static final int RESTART = 1;
    public static final int CALLBACK = 2;
    public static final int FLUSH = 4;
    public static final int TIMING = 8;
    public static final int DIRTY = 16;
    public static final int PORTS = 32;
    public static final int PORT_NAMES = 64;
    public static final int EDITOR_LOST = 128;
    private static final int PARAMETER_SHIFT = 8;
    public static final int VALUES = CLAP_PARAM_RESCAN_VALUES << PARAMETER_SHIFT;
    public static final int TEXTS = CLAP_PARAM_RESCAN_TEXT << PARAMETER_SHIFT;
    public static final int TITLES = CLAP_PARAM_RESCAN_INFO << PARAMETER_SHIFT;
    public static final int PARAMETER_LIST = CLAP_PARAM_RESCAN_ALL << PARAMETER_SHIFT;

    public static final int BLOCK = 4096;

    static final long PROCESS_BLOCK = NativeCalls.helper("twiddle_clap_process");
    private static final long TAKE_REQUESTS = NativeCalls.helper("twiddle_clap_take_requests");
    private static final long BECOME_MAIN = NativeCalls.helper("twiddle_clap_become_main_thread");
    private static final long ACT_AS_AUDIO = NativeCalls.helper("twiddle_clap_act_as_audio_thread");

    private static final long EXTENSIONS = HostT.SIZE;
    private static final long PLUGIN = 96;
    private static final long START_PROCESSING = 104;
    private static final long PROCESS = 112;
    private static final long REQUESTS = 160;
    private static final long PROCESSING = 164;
    private static final long STATUS = 168;
    private static final long LOG = 176;
    private static final int LOG_LINES = 8;
    private static final int LINE_BYTES = 256;
    private static final int LINE_READY = 2;

    public final long address;

    public HostState(long extensions, Teardown teardown) {
        address = teardown.allocate(LOG + (long) LOG_LINES * LINE_BYTES);
        putLong(address + EXTENSIONS, extensions);
    }

    public void serve(long plugin) {
        putLong(address + PLUGIN, plugin);
        putLong(address + START_PROCESSING, getLong(plugin + PluginT.start_processing));
        putLong(address + PROCESS, getLong(plugin + PluginT.process));
    }

    /** Gives those of these requests that the plugin has made, and forgets them. */
    public int take(int wanted) {
        return (getInt(address + REQUESTS) & wanted) == 0 ? 0 : (int) NativeCalls.call(TAKE_REQUESTS, address, wanted);
    }

    public void becomeMainThread() {
        NativeCalls.call(BECOME_MAIN, address);
    }

    /** The audio thread must be held off. */
    public void asAudioThread(Runnable work) {
        NativeCalls.call(ACT_AS_AUDIO, address, 1);
        try {
            work.run();
        } finally {
            NativeCalls.call(ACT_AS_AUDIO, address, 0);
        }
    }

    /** Tells whether processing had started, and has the next block start it again. */
    public boolean endProcessing() {
        boolean was = getInt(address + PROCESSING) != 0;
        putInt(address + PROCESSING, 0);
        return was;
    }

    boolean lastBlockFailed() {
        return getInt(address + STATUS) == CLAP_PROCESS_ERROR;
    }

    /** The warnings and errors that the plugin has logged since the last call. */
    public void drainLog(Consumer<String> to) {
        for (int i = 0; i < LOG_LINES; i++) {
            long line = address + LOG + (long) i * LINE_BYTES;
            if (getInt(line) != LINE_READY) continue;
            VarHandle.acquireFence();
            String text = getUtf8(line + Integer.BYTES, LINE_BYTES - Integer.BYTES);
            VarHandle.releaseFence();
            putInt(line, 0);
            to.accept(text);
        }
    }
}
