package twiddle.clap;

import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_EXT_AUDIO_PORTS_CONFIG;
import static twiddle.clap.abi.PortStructs.MorePortConstants.CLAP_EXT_NOTE_NAME;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_AUDIO_PORT_IS_MAIN;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_AUDIO_PORT_SUPPORTS_64BITS;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_AUDIO_PORTS;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_EXT_NOTE_PORTS;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_CLAP;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI2;
import static twiddle.clap.abi.PortStructs.PortConstants.CLAP_NOTE_DIALECT_MIDI_MPE;
import static twiddle.ffm.NativeMemory.getByte;
import static twiddle.ffm.NativeMemory.getInt;
import static twiddle.ffm.NativeMemory.getShort;
import static twiddle.ffm.NativeMemory.getUtf8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import twiddle.clap.abi.PortStructs.AudioPortInfo;
import twiddle.clap.abi.PortStructs.AudioPortsConfig;
import twiddle.clap.abi.PortStructs.NoteName;
import twiddle.clap.abi.PortStructs.NotePortInfo;
import twiddle.clap.abi.PortStructs.PluginAudioPorts;
import twiddle.clap.abi.PortStructs.PluginAudioPortsConfig;
import twiddle.clap.abi.PortStructs.PluginNoteName;
import twiddle.clap.abi.PortStructs.PluginNotePorts;
import twiddle.ffm.ScratchMemory;
import twiddle.hosting.HostChecks;
import twiddle.processor.Bus;
import twiddle.processor.Layout;

/** A plugin's audio and note ports. Main thread. */
final class ClapPorts {
    private static final int NAME_BYTES = 256;
    private static final int KNOWN_DIALECTS =
            CLAP_NOTE_DIALECT_CLAP | CLAP_NOTE_DIALECT_MIDI | CLAP_NOTE_DIALECT_MIDI_MPE | CLAP_NOTE_DIALECT_MIDI2;

    private final ClapInstance instance;

    /** The widths of the main ports before another configuration was chosen. */
    private @Nullable List<Integer> preferred;

    private record Port(String name, int channels, int flags) {}

    private List<Port> inputs = List.of();
    private List<Port> outputs = List.of();
    private int inputDialects;
    private int outputDialects;

    ClapPorts(ClapInstance instance) {
        this.instance = instance;
        scan();
    }

    /** CLAP allows this only while the plugin is inactive, or once it has asked for it. */
    void scan() {
        inputs = audioPorts(true);
        outputs = audioPorts(false);
        inputDialects = dialects(true);
        outputDialects = dialects(false);
    }

    /** With no latency or tail. Every port is always given buffers, so one that is not active is silent or unheard. */
    Layout describe(Set<Integer> auxInputs, Set<Integer> auxOutputs, boolean doubles) {
        List<Port> all = Stream.concat(inputs.stream(), outputs.stream()).toList();
        boolean canDouble =
                !all.isEmpty() && all.stream().allMatch(port -> (port.flags & CLAP_AUDIO_PORT_SUPPORTS_64BITS) != 0);
        return new Layout(
                buses(true, auxInputs),
                buses(false, auxOutputs),
                inputDialects != 0,
                outputDialects != 0,
                doubles && canDouble,
                0,
                0);
    }

    int inputDialects() {
        return inputDialects;
    }

    private List<Bus> buses(boolean input, Set<Integer> auxiliary) {
        List<Bus> buses = new ArrayList<>();
        for (Port port : input ? inputs : outputs) {
            boolean main = buses.isEmpty() && (port.flags & CLAP_AUDIO_PORT_IS_MAIN) != 0;
            boolean byDefault = main || (buses.isEmpty() && !input);
            buses.add(
                    new Bus(port.name, port.channels, main, byDefault, byDefault || auxiliary.contains(buses.size())));
        }
        return buses;
    }

    private List<Port> audioPorts(boolean input) {
        FunctionTable ports = instance.extension(CLAP_EXT_AUDIO_PORTS);
        List<Port> found = new ArrayList<>();
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0, count = instance.count(ports, PluginAudioPorts.count, "buses", input ? 1 : 0);
                    i < count;
                    i++) {
                long info = scratch.bytes(AudioPortInfo.SIZE);
                instance.call(ports, PluginAudioPorts.get, i, input ? 1 : 0, info);
                found.add(new Port(
                        getUtf8(info + AudioPortInfo.name, NAME_BYTES).strip(),
                        HostChecks.channels(getInt(info + AudioPortInfo.channel_count), instance.name),
                        getInt(info + AudioPortInfo.flags)));
            }
        }
        return found;
    }

    /** Those of the first note port; 0 where there is none. */
    private int dialects(boolean input) {
        FunctionTable ports = instance.extension(CLAP_EXT_NOTE_PORTS);
        if (instance.count(ports, PluginNotePorts.count, "note ports", input ? 1 : 0) == 0) return 0;
        try (ScratchMemory scratch = new ScratchMemory()) {
            long info = scratch.bytes(NotePortInfo.SIZE);
            return instance.ask(ports, PluginNotePorts.get, 0, input ? 1 : 0, info)
                    ? getInt(info + NotePortInfo.supported_dialects) & KNOWN_DIALECTS
                    : 0;
        }
    }

    /** While inactive: chooses the configuration with main ports of this width, or for 0 the plugin's own, if it lists one. */
    void configure(int channels) {
        FunctionTable configs = instance.extension(CLAP_EXT_AUDIO_PORTS_CONFIG);
        scan();
        if (!configs.isThere()) return;
        Layout now = describe(Set.of(), Set.of(), false);
        List<Integer> widths = List.of(now.mainInputs(), now.mainOutputs());
        if (preferred == null) preferred = widths;
        List<Integer> wanted = preferred.stream()
                .map(width -> channels == 0 || width == 0 ? width : channels)
                .toList();
        if (wanted.equals(widths)) return;
        if (select(configs, wanted) || (!preferred.equals(widths) && select(configs, preferred))) scan();
    }

    private boolean select(FunctionTable configs, List<Integer> widths) {
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0, count = instance.count(configs, PluginAudioPortsConfig.count, "port configurations");
                    i < count;
                    i++) {
                long config = scratch.bytes(AudioPortsConfig.SIZE);
                if (!instance.ask(configs, PluginAudioPortsConfig.get, i, config)) continue;
                List<Integer> offered = List.of(
                        getByte(config + AudioPortsConfig.has_main_input) == 0
                                ? 0
                                : getInt(config + AudioPortsConfig.main_input_channel_count),
                        getByte(config + AudioPortsConfig.has_main_output) == 0
                                ? 0
                                : getInt(config + AudioPortsConfig.main_output_channel_count));
                if (offered.equals(widths))
                    return instance.ask(configs, PluginAudioPortsConfig.select, getInt(config + AudioPortsConfig.id));
            }
        }
        return false;
    }

    /** Of the keys that are named for the first port, or for all. */
    Map<Integer, String> noteNames() {
        FunctionTable names = instance.extension(CLAP_EXT_NOTE_NAME);
        Map<Integer, String> found = new TreeMap<>();
        try (ScratchMemory scratch = new ScratchMemory()) {
            for (int i = 0, count = instance.count(names, PluginNoteName.count, "note names"); i < count; i++) {
                long note = scratch.bytes(NoteName.SIZE);
                if (instance.ask(names, PluginNoteName.get, i, note)
                        && getShort(note + NoteName.key) < 128
                        && (short) getShort(note + NoteName.port) <= 0)
                    found.putIfAbsent(
                            getShort(note + NoteName.key),
                            getUtf8(note + NoteName.name, NAME_BYTES).strip());
            }
        }
        return found;
    }
}
