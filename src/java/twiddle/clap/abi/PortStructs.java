package twiddle.clap.abi;

import twiddle.ffm.Struct;

/** Audio and note ports, latency, tail and the render mode. */
public final class PortStructs {
    private PortStructs() {}

    public static final class AudioPortInfo {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long name = LAYOUT.chars(256);
        public static final long flags = LAYOUT.int32();
        public static final long channel_count = LAYOUT.int32();
        public static final long port_type = LAYOUT.pointer();
        public static final long in_place_pair = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        private AudioPortInfo() {}
    }

    public static final class PluginAudioPorts {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginAudioPorts() {}
    }

    public static final class HostAudioPorts {
        static final Struct LAYOUT = new Struct();
        public static final long is_rescan_flag_supported = LAYOUT.pointer();
        public static final long rescan = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostAudioPorts() {}
    }

    public static final class NotePortInfo {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long supported_dialects = LAYOUT.int32();
        public static final long preferred_dialect = LAYOUT.int32();
        public static final long name = LAYOUT.chars(256);
        public static final long SIZE = LAYOUT.size();

        private NotePortInfo() {}
    }

    public static final class PluginNotePorts {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginNotePorts() {}
    }

    public static final class HostNotePorts {
        static final Struct LAYOUT = new Struct();
        public static final long supported_dialects = LAYOUT.pointer();
        public static final long rescan = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostNotePorts() {}
    }

    public static final class PluginLatency {
        static final Struct LAYOUT = new Struct();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginLatency() {}
    }

    public static final class HostLatency {
        static final Struct LAYOUT = new Struct();
        public static final long changed = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostLatency() {}
    }

    public static final class PortConstants {
        public static final String CLAP_EXT_AUDIO_PORTS = "clap.audio-ports";
        public static final String CLAP_EXT_NOTE_PORTS = "clap.note-ports";
        public static final String CLAP_EXT_LATENCY = "clap.latency";
        public static final int CLAP_AUDIO_PORT_IS_MAIN = 1;
        public static final int CLAP_AUDIO_PORT_SUPPORTS_64BITS = 1 << 1;
        public static final int CLAP_NOTE_DIALECT_CLAP = 1;
        public static final int CLAP_NOTE_DIALECT_MIDI = 1 << 1;
        public static final int CLAP_NOTE_DIALECT_MIDI_MPE = 1 << 2;
        public static final int CLAP_NOTE_DIALECT_MIDI2 = 1 << 3;

        private PortConstants() {}
    }

    @NotInDpf
    public static final class AudioPortsConfig {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long name = LAYOUT.chars(256);
        public static final long input_port_count = LAYOUT.int32();
        public static final long output_port_count = LAYOUT.int32();
        public static final long has_main_input = LAYOUT.int8();
        public static final long main_input_channel_count = LAYOUT.int32();
        public static final long main_input_port_type = LAYOUT.pointer();
        public static final long has_main_output = LAYOUT.int8();
        public static final long main_output_channel_count = LAYOUT.int32();
        public static final long main_output_port_type = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private AudioPortsConfig() {}
    }

    @NotInDpf
    public static final class PluginAudioPortsConfig {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get = LAYOUT.pointer();
        public static final long select = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginAudioPortsConfig() {}
    }

    @NotInDpf
    public static final class NoteName {
        static final Struct LAYOUT = new Struct();
        public static final long name = LAYOUT.chars(256);
        public static final long port = LAYOUT.int16();
        public static final long key = LAYOUT.int16();
        public static final long channel = LAYOUT.int16();
        public static final long SIZE = LAYOUT.size();

        private NoteName() {}
    }

    @NotInDpf
    public static final class PluginNoteName {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginNoteName() {}
    }

    @NotInDpf
    public static final class PluginTail {
        static final Struct LAYOUT = new Struct();
        public static final long get = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginTail() {}
    }

    @NotInDpf
    public static final class HostTail {
        static final Struct LAYOUT = new Struct();
        public static final long changed = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostTail() {}
    }

    @NotInDpf
    public static final class PluginRender {
        static final Struct LAYOUT = new Struct();
        public static final long has_hard_realtime_requirement = LAYOUT.pointer();
        public static final long set = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginRender() {}
    }

    @NotInDpf
    public static final class MorePortConstants {
        public static final String CLAP_EXT_AUDIO_PORTS_CONFIG = "clap.audio-ports-config";
        public static final String CLAP_EXT_NOTE_NAME = "clap.note-name";
        public static final String CLAP_EXT_TAIL = "clap.tail";
        public static final String CLAP_EXT_RENDER = "clap.render";
        public static final int CLAP_RENDER_REALTIME = 0;
        public static final int CLAP_RENDER_OFFLINE = 1;

        private MorePortConstants() {}
    }
}
