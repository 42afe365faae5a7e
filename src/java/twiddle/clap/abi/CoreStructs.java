package twiddle.clap.abi;

import twiddle.ffm.Struct;

/** A library, its plugins, their host, and one call of {@code process}. */
public final class CoreStructs {
    private CoreStructs() {}

    public static final class PluginEntry {
        static final Struct LAYOUT = new Struct();
        public static final long clap_version = LAYOUT.nested(12, 4);
        public static final long init = LAYOUT.pointer();
        public static final long deinit = LAYOUT.pointer();
        public static final long get_factory = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginEntry() {}
    }

    public static final class PluginFactory {
        static final Struct LAYOUT = new Struct();
        public static final long get_plugin_count = LAYOUT.pointer();
        public static final long get_plugin_descriptor = LAYOUT.pointer();
        public static final long create_plugin = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginFactory() {}
    }

    public static final class PluginDescriptor {
        static final Struct LAYOUT = new Struct();
        public static final long clap_version = LAYOUT.nested(12, 4);
        public static final long id = LAYOUT.pointer();
        public static final long name = LAYOUT.pointer();
        public static final long vendor = LAYOUT.pointer();
        public static final long url = LAYOUT.pointer();
        public static final long manual_url = LAYOUT.pointer();
        public static final long support_url = LAYOUT.pointer();
        public static final long version = LAYOUT.pointer();
        public static final long description = LAYOUT.pointer();
        public static final long features = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginDescriptor() {}
    }

    public static final class PluginT {
        static final Struct LAYOUT = new Struct();
        public static final long desc = LAYOUT.pointer();
        public static final long plugin_data = LAYOUT.pointer();
        public static final long init = LAYOUT.pointer();
        public static final long destroy = LAYOUT.pointer();
        public static final long activate = LAYOUT.pointer();
        public static final long deactivate = LAYOUT.pointer();
        public static final long start_processing = LAYOUT.pointer();
        public static final long stop_processing = LAYOUT.pointer();
        public static final long reset = LAYOUT.pointer();
        public static final long process = LAYOUT.pointer();
        public static final long get_extension = LAYOUT.pointer();
        public static final long on_main_thread = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginT() {}
    }

    public static final class HostT {
        static final Struct LAYOUT = new Struct();
        public static final long clap_version = LAYOUT.nested(12, 4);
        public static final long host_data = LAYOUT.pointer();
        public static final long name = LAYOUT.pointer();
        public static final long vendor = LAYOUT.pointer();
        public static final long url = LAYOUT.pointer();
        public static final long version = LAYOUT.pointer();
        public static final long get_extension = LAYOUT.pointer();
        public static final long request_restart = LAYOUT.pointer();
        public static final long request_process = LAYOUT.pointer();
        public static final long request_callback = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostT() {}
    }

    public static final class ProcessT {
        static final Struct LAYOUT = new Struct();
        public static final long steady_time = LAYOUT.int64();
        public static final long frames_count = LAYOUT.int32();
        public static final long transport = LAYOUT.pointer();
        public static final long audio_inputs = LAYOUT.pointer();
        public static final long audio_outputs = LAYOUT.pointer();
        public static final long audio_inputs_count = LAYOUT.int32();
        public static final long audio_outputs_count = LAYOUT.int32();
        public static final long in_events = LAYOUT.pointer();
        public static final long out_events = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private ProcessT() {}
    }

    public static final class AudioBuffer {
        static final Struct LAYOUT = new Struct();
        public static final long data32 = LAYOUT.pointer();
        public static final long data64 = LAYOUT.pointer();
        public static final long channel_count = LAYOUT.int32();
        public static final long latency = LAYOUT.int32();
        public static final long constant_mask = LAYOUT.int64();
        public static final long SIZE = LAYOUT.size();

        private AudioBuffer() {}
    }

    public static final class Istream {
        static final Struct LAYOUT = new Struct();
        public static final long ctx = LAYOUT.pointer();
        public static final long read = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private Istream() {}
    }

    public static final class Ostream {
        static final Struct LAYOUT = new Struct();
        public static final long ctx = LAYOUT.pointer();
        public static final long write = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private Ostream() {}
    }

    public static final class Core {
        public static final int CLAP_PROCESS_ERROR = 0;
        public static final String CLAP_PLUGIN_FACTORY_ID = "clap.plugin-factory";

        private Core() {}
    }
}
