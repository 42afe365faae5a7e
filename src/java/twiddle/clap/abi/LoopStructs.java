package twiddle.clap.abi;

import twiddle.ffm.Struct;

/** Editors, timers, file descriptors, threads and the log. */
public final class LoopStructs {
    private LoopStructs() {}

    public static final class WindowT {
        static final Struct LAYOUT = new Struct();
        public static final long api = LAYOUT.pointer();
        public static final long x11 = LAYOUT.int64();
        public static final long SIZE = LAYOUT.size();

        private WindowT() {}
    }

    public static final class PluginGui {
        static final Struct LAYOUT = new Struct();
        public static final long is_api_supported = LAYOUT.pointer();
        public static final long get_preferred_api = LAYOUT.pointer();
        public static final long create = LAYOUT.pointer();
        public static final long destroy = LAYOUT.pointer();
        public static final long set_scale = LAYOUT.pointer();
        public static final long get_size = LAYOUT.pointer();
        public static final long can_resize = LAYOUT.pointer();
        public static final long get_resize_hints = LAYOUT.pointer();
        public static final long adjust_size = LAYOUT.pointer();
        public static final long set_size = LAYOUT.pointer();
        public static final long set_parent = LAYOUT.pointer();
        public static final long set_transient = LAYOUT.pointer();
        public static final long suggest_title = LAYOUT.pointer();
        public static final long show = LAYOUT.pointer();
        public static final long hide = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginGui() {}
    }

    public static final class HostGui {
        static final Struct LAYOUT = new Struct();
        public static final long resize_hints_changed = LAYOUT.pointer();
        public static final long request_resize = LAYOUT.pointer();
        public static final long request_show = LAYOUT.pointer();
        public static final long request_hide = LAYOUT.pointer();
        public static final long closed = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostGui() {}
    }

    public static final class PluginTimerSupport {
        static final Struct LAYOUT = new Struct();
        public static final long on_timer = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginTimerSupport() {}
    }

    public static final class HostTimerSupport {
        static final Struct LAYOUT = new Struct();
        public static final long register_timer = LAYOUT.pointer();
        public static final long unregister_timer = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostTimerSupport() {}
    }

    public static final class HostThreadCheck {
        static final Struct LAYOUT = new Struct();
        public static final long is_main_thread = LAYOUT.pointer();
        public static final long is_audio_thread = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostThreadCheck() {}
    }

    public static final class LoopConstants {
        public static final String CLAP_EXT_GUI = "clap.gui";
        public static final String CLAP_WINDOW_API_X11 = "x11";
        public static final String CLAP_EXT_TIMER_SUPPORT = "clap.timer-support";
        public static final String CLAP_EXT_THREAD_CHECK = "clap.thread-check";

        private LoopConstants() {}
    }

    @NotInDpf
    public static final class PluginPosixFdSupport {
        static final Struct LAYOUT = new Struct();
        public static final long on_fd = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private PluginPosixFdSupport() {}
    }

    @NotInDpf
    public static final class HostPosixFdSupport {
        static final Struct LAYOUT = new Struct();
        public static final long register_fd = LAYOUT.pointer();
        public static final long modify_fd = LAYOUT.pointer();
        public static final long unregister_fd = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostPosixFdSupport() {}
    }

    @NotInDpf
    public static final class HostLog {
        static final Struct LAYOUT = new Struct();
        public static final long log = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private HostLog() {}
    }

    @NotInDpf
    public static final class MoreLoopConstants {
        public static final String CLAP_EXT_POSIX_FD_SUPPORT = "clap.posix-fd-support";
        public static final String CLAP_EXT_LOG = "clap.log";
        public static final int CLAP_POSIX_FD_READ = 1;
        public static final int CLAP_POSIX_FD_WRITE = 1 << 1;

        private MoreLoopConstants() {}
    }
}
