package twiddle.clap;

import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_EXT_GUI;
import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_EXT_THREAD_CHECK;
import static twiddle.clap.abi.LoopStructs.LoopConstants.CLAP_EXT_TIMER_SUPPORT;
import static twiddle.clap.abi.LoopStructs.MoreLoopConstants.CLAP_EXT_LOG;
import static twiddle.clap.abi.LoopStructs.MoreLoopConstants.CLAP_EXT_POSIX_FD_SUPPORT;
import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_EXT_TAIL;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_AUDIO_PORTS;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_LATENCY;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_NOTE_PORTS;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_EXT_PRESET_LOAD;
import static twiddle.clap.abi.SettingStructs.MoreSettingConstants.CLAP_EXT_PRESET_LOAD_COMPAT;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_EXT_PARAMS;
import static twiddle.clap.abi.SettingStructs.SettingConstants.CLAP_EXT_STATE;
import static twiddle.ffm.NativeMemory.putInt;
import static twiddle.ffm.NativeMemory.putLong;

import java.lang.foreign.Arena;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import twiddle.base.Libraries;
import twiddle.clap.abi.CoreStructs.HostT;
import twiddle.clap.abi.LoopStructs.HostGui;
import twiddle.clap.abi.LoopStructs.HostLog;
import twiddle.clap.abi.LoopStructs.HostPosixFdSupport;
import twiddle.clap.abi.LoopStructs.HostThreadCheck;
import twiddle.clap.abi.LoopStructs.HostTimerSupport;
import twiddle.clap.abi.PortStructs.HostAudioPorts;
import twiddle.clap.abi.PortStructs.HostLatency;
import twiddle.clap.abi.PortStructs.HostNotePorts;
import twiddle.clap.abi.PortStructs.HostTail;
import twiddle.clap.abi.SettingStructs.HostParams;
import twiddle.clap.abi.SettingStructs.HostPresetLoad;
import twiddle.clap.abi.SettingStructs.HostStateT;
import twiddle.mainthread.NativeCalls;

/** The functions and names that twiddle shows to every CLAP plugin. */
final class HostTables {
    static final long YES = helper("yes");
    static final long NO = helper("no");
    private static final long NAME = text("twiddle");
    private static final long VERSION = text(Libraries.ownVersion());
    private static final long EMPTY = text("");

    /** Pairs of an ID and its table, ended by a null. */
    static final long EXTENSIONS = extensions();

    private static final long GET_EXTENSION = helper("get_extension");
    private static final long REQUEST_RESTART = helper("request_restart");
    private static final long REQUEST_PROCESS = helper("request_process");
    private static final long REQUEST_CALLBACK = helper("request_callback");

    private HostTables() {}

    static void fill(long host) {
        introduce(host, HostT.name);
        putLong(host + HostT.get_extension, GET_EXTENSION);
        putLong(host + HostT.request_restart, REQUEST_RESTART);
        putLong(host + HostT.request_process, REQUEST_PROCESS);
        putLong(host + HostT.request_callback, REQUEST_CALLBACK);
    }

    /** Writes CLAP's version at the start of a struct, and from a field on the name, vendor, URL and version. */
    static void introduce(long struct, long nameField) {
        putInt(struct, 1);
        putInt(struct + Integer.BYTES, 2);
        long[] texts = {NAME, NAME, EMPTY, VERSION};
        for (int i = 0; i < texts.length; i++) putLong(struct + nameField + (long) Long.BYTES * i, texts[i]);
    }

    private static long extensions() {
        Map<String, Long> all = new LinkedHashMap<>();
        all.put(
                CLAP_EXT_THREAD_CHECK,
                table(Map.of(
                        HostThreadCheck.is_main_thread,
                        helper("is_main_thread"),
                        HostThreadCheck.is_audio_thread,
                        helper("is_audio_thread"))));
        all.put(CLAP_EXT_LOG, table(Map.of(HostLog.log, helper("log"))));
        all.put(
                CLAP_EXT_PARAMS,
                table(Map.of(
                        HostParams.rescan,
                        helper("rescan_params"),
                        HostParams.clear,
                        NO,
                        HostParams.request_flush,
                        helper("request_flush"))));
        all.put(CLAP_EXT_STATE, table(Map.of(HostStateT.mark_dirty, helper("mark_dirty"))));
        all.put(CLAP_EXT_LATENCY, table(Map.of(HostLatency.changed, helper("timing_changed"))));
        all.put(CLAP_EXT_TAIL, table(Map.of(HostTail.changed, helper("timing_changed"))));
        all.put(
                CLAP_EXT_AUDIO_PORTS,
                table(Map.of(
                        HostAudioPorts.is_rescan_flag_supported, YES, HostAudioPorts.rescan, helper("rescan_audio"))));
        all.put(
                CLAP_EXT_NOTE_PORTS,
                table(Map.of(
                        HostNotePorts.supported_dialects,
                        helper("dialects"),
                        HostNotePorts.rescan,
                        helper("rescan_notes"))));
        all.put(
                CLAP_EXT_GUI,
                table(Map.of(
                        HostGui.resize_hints_changed,
                        NO,
                        HostGui.request_resize,
                        Callback.REQUEST_RESIZE.function(),
                        HostGui.request_show,
                        NO,
                        HostGui.request_hide,
                        NO,
                        HostGui.closed,
                        helper("editor_closed"))));
        all.put(
                CLAP_EXT_TIMER_SUPPORT,
                table(Map.of(
                        HostTimerSupport.register_timer,
                        Callback.REGISTER_TIMER.function(),
                        HostTimerSupport.unregister_timer,
                        Callback.UNREGISTER_TIMER.function())));
        all.put(
                CLAP_EXT_POSIX_FD_SUPPORT,
                table(Map.of(
                        HostPosixFdSupport.register_fd,
                        Callback.REGISTER_FD.function(),
                        HostPosixFdSupport.modify_fd,
                        Callback.MODIFY_FD.function(),
                        HostPosixFdSupport.unregister_fd,
                        Callback.UNREGISTER_FD.function())));
        long presets = table(Map.of(
                HostPresetLoad.on_error,
                Callback.PRESET_ERROR.function(),
                HostPresetLoad.loaded,
                helper("mark_dirty")));
        all.put(CLAP_EXT_PRESET_LOAD, presets);
        all.put(CLAP_EXT_PRESET_LOAD_COMPAT, presets);
        LongStream pairs =
                all.entrySet().stream().flatMapToLong(each -> LongStream.of(text(each.getKey()), each.getValue()));
        return Arena.global()
                .allocateFrom(
                        JAVA_LONG, LongStream.concat(pairs, LongStream.of(0)).toArray())
                .address();
    }

    /** From each function's offset. */
    private static long table(Map<Long, Long> functions) {
        long table = Arena.global().allocate(JAVA_LONG, functions.size()).address();
        functions.forEach((offset, function) -> putLong(table + offset, function));
        return table;
    }

    private static long helper(String name) {
        return NativeCalls.helper("twiddle_clap_" + name);
    }

    private static long text(String text) {
        return Arena.global().allocateFrom(text).address();
    }
}
