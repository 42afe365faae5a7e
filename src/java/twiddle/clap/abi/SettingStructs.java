package twiddle.clap.abi;

import twiddle.ffm.Struct;

/** Parameters, state and presets. */
public final class SettingStructs {
    private SettingStructs() {}

    public static final class ParamInfoT {
        static final Struct LAYOUT = new Struct();
        public static final long id = LAYOUT.int32();
        public static final long flags = LAYOUT.int32();
        public static final long cookie = LAYOUT.pointer();
        public static final long name = LAYOUT.chars(256);
        public static final long module = LAYOUT.chars(1024);
        public static final long min_value = LAYOUT.float64();
        public static final long max_value = LAYOUT.float64();
        public static final long default_value = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private ParamInfoT() {}
    }

    public static final class PluginParams {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get_info = LAYOUT.pointer();
        public static final long get_value = LAYOUT.pointer();
        public static final long value_to_text = LAYOUT.pointer();
        public static final long text_to_value = LAYOUT.pointer();
        public static final long flush = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginParams() {}
    }

    public static final class HostParams {
        static final Struct LAYOUT = new Struct();
        public static final long rescan = LAYOUT.pointer();
        public static final long clear = LAYOUT.pointer();
        public static final long request_flush = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostParams() {}
    }

    public static final class PluginStateT {
        static final Struct LAYOUT = new Struct();
        public static final long save = LAYOUT.pointer();
        public static final long load = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginStateT() {}
    }

    public static final class HostStateT {
        static final Struct LAYOUT = new Struct();
        public static final long mark_dirty = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostStateT() {}
    }

    public static final class SettingConstants {
        public static final String CLAP_EXT_PARAMS = "clap.params";
        public static final String CLAP_EXT_STATE = "clap.state";
        public static final int CLAP_PARAM_IS_STEPPED = 1;
        public static final int CLAP_PARAM_IS_HIDDEN = 1 << 2;
        public static final int CLAP_PARAM_IS_READONLY = 1 << 3;
        public static final int CLAP_PARAM_IS_BYPASS = 1 << 4;
        public static final int CLAP_PARAM_IS_AUTOMATABLE = 1 << 5;
        public static final int CLAP_PARAM_IS_AUTOMATABLE_PER_NOTE_ID = 1 << 6;
        public static final int CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID = 1 << 11;
        public static final int CLAP_PARAM_REQUIRES_PROCESS = 1 << 15;
        public static final int CLAP_PARAM_RESCAN_VALUES = 1;
        public static final int CLAP_PARAM_RESCAN_TEXT = 1 << 1;
        public static final int CLAP_PARAM_RESCAN_INFO = 1 << 2;
        public static final int CLAP_PARAM_RESCAN_ALL = 1 << 3;

        private SettingConstants() {}
    }

    @NotInDpf
    public static final class PluginPresetLoad {
        static final Struct LAYOUT = new Struct();
        public static final long from_location = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginPresetLoad() {}
    }

    @NotInDpf
    public static final class HostPresetLoad {
        static final Struct LAYOUT = new Struct();
        public static final long on_error = LAYOUT.pointer();
        public static final long loaded = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostPresetLoad() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryFactory {
        static final Struct LAYOUT = new Struct();
        public static final long count = LAYOUT.pointer();
        public static final long get_descriptor = LAYOUT.pointer();
        public static final long create = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryFactory() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryProviderDescriptor {
        static final Struct LAYOUT = new Struct();
        public static final long clap_version = LAYOUT.nested(12, 4);
        public static final long id = LAYOUT.pointer();
        public static final long name = LAYOUT.pointer();
        public static final long vendor = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryProviderDescriptor() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryProvider {
        static final Struct LAYOUT = new Struct();
        public static final long desc = LAYOUT.pointer();
        public static final long provider_data = LAYOUT.pointer();
        public static final long init = LAYOUT.pointer();
        public static final long destroy = LAYOUT.pointer();
        public static final long get_metadata = LAYOUT.pointer();
        public static final long get_extension = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryProvider() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryIndexer {
        static final Struct LAYOUT = new Struct();
        public static final long clap_version = LAYOUT.nested(12, 4);
        public static final long name = LAYOUT.pointer();
        public static final long vendor = LAYOUT.pointer();
        public static final long url = LAYOUT.pointer();
        public static final long version = LAYOUT.pointer();
        public static final long indexer_data = LAYOUT.pointer();
        public static final long declare_filetype = LAYOUT.pointer();
        public static final long declare_location = LAYOUT.pointer();
        public static final long declare_soundpack = LAYOUT.pointer();
        public static final long get_extension = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryIndexer() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryFiletype {
        static final Struct LAYOUT = new Struct();
        public static final long name = LAYOUT.pointer();
        public static final long description = LAYOUT.pointer();
        public static final long file_extension = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryFiletype() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryLocation {
        static final Struct LAYOUT = new Struct();
        public static final long flags = LAYOUT.int32();
        public static final long name = LAYOUT.pointer();
        public static final long kind = LAYOUT.int32();
        public static final long location = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryLocation() {}
    }

    @NotInDpf
    public static final class PresetDiscoveryMetadataReceiver {
        static final Struct LAYOUT = new Struct();
        public static final long receiver_data = LAYOUT.pointer();
        public static final long on_error = LAYOUT.pointer();
        public static final long begin_preset = LAYOUT.pointer();
        public static final long add_plugin_id = LAYOUT.pointer();
        public static final long set_soundpack_id = LAYOUT.pointer();
        public static final long set_flags = LAYOUT.pointer();
        public static final long add_creator = LAYOUT.pointer();
        public static final long set_description = LAYOUT.pointer();
        public static final long set_timestamps = LAYOUT.pointer();
        public static final long add_feature = LAYOUT.pointer();
        public static final long add_extra_info = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PresetDiscoveryMetadataReceiver() {}
    }

    @NotInDpf
    public static final class UniversalPluginId {
        static final Struct LAYOUT = new Struct();
        public static final long abi = LAYOUT.pointer();
        public static final long id = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private UniversalPluginId() {}
    }

    @NotInDpf
    public static final class MoreSettingConstants {
        public static final int CLAP_PARAM_IS_ENUM = 1 << 16;
        public static final String CLAP_EXT_PRESET_LOAD = "clap.preset-load/2";
        public static final String CLAP_EXT_PRESET_LOAD_COMPAT = "clap.preset-load.draft/2";
        public static final String CLAP_PRESET_DISCOVERY_FACTORY_ID = "clap.preset-discovery-factory/2";
        public static final String CLAP_PRESET_DISCOVERY_FACTORY_ID_COMPAT = "clap.preset-discovery-factory/draft-2";
        public static final int CLAP_PRESET_DISCOVERY_LOCATION_FILE = 0;
        public static final int CLAP_PRESET_DISCOVERY_LOCATION_PLUGIN = 1;

        private MoreSettingConstants() {}
    }
}
