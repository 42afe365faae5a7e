package twiddle.vst3.abi;

/** What every object has, and streams. */
public final class Base {
    private Base() {}

    @Iid("00000000 00000000 C0000000 00000046")
    public enum FUnknown implements Method {
        queryInterface,
        addRef,
        release
    }

    @Iid("C3BF6EA2 30994752 9B6BF990 1EE33E9B")
    public enum IBStream implements Method {
        read,
        write,
        seek,
        tell
    }

    @Iid("04F9549E E02F4E6E 87E86A87 47F4E17F")
    public enum ISizeableStream implements Method {
        getStreamSize,
        setStreamSize
    }

    public static final class Results {
        public static final int kNoInterface = -1;
        public static final int kResultOk = 0;
        public static final int kResultFalse = 1;
        public static final int kInvalidArgument = 2;
        public static final int kNotImplemented = 3;
        public static final int kInternalError = 4;
        public static final int kNotInitialized = 5;
        public static final int kOutOfMemory = 6;

        private Results() {}
    }

    public static final class IStreamSeekMode {
        public static final int kIBSeekSet = 0;
        public static final int kIBSeekCur = 1;
        public static final int kIBSeekEnd = 2;

        private IStreamSeekMode() {}
    }
}
