package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** The sounding half of a plugin, and its buses. */
public final class Components {
    private Components() {}

    @Iid("E831FF31 F2D54301 928EBBEE 25697802")
    public enum IComponent implements Method {
        initialize,
        terminate,
        getControllerClassId,
        setIoMode,
        getBusCount,
        getBusInfo,
        getRoutingInfo,
        activateBus,
        setActive,
        setState,
        getState
    }

    @Iid("42043F99 B7DA453C A569E79D 9AAEC33D")
    public enum IAudioProcessor implements Method {
        setBusArrangements,
        getBusArrangement,
        canProcessSampleSize,
        getLatencySamples,
        setupProcessing,
        setProcessing,
        process,
        getTailSamples
    }

    @Iid("2A654303 EF764E3D 95B5FE83 730EF6D0")
    public enum IProcessContextRequirements implements Method {
        getProcessContextRequirements
    }

    public static final class BusInfo {
        static final Struct LAYOUT = new Struct();
        public static final long mediaType = LAYOUT.int32();
        public static final long direction = LAYOUT.int32();
        public static final long channelCount = LAYOUT.int32();
        public static final long name = LAYOUT.utf16(128);
        public static final long busType = LAYOUT.int32();
        public static final long flags = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        public static final int kDefaultActive = 1;

        private BusInfo() {}
    }

    public static final class ProcessSetup {
        static final Struct LAYOUT = new Struct();
        public static final long processMode = LAYOUT.int32();
        public static final long symbolicSampleSize = LAYOUT.int32();
        public static final long maxSamplesPerBlock = LAYOUT.int32();
        public static final long sampleRate = LAYOUT.float64();
        public static final long SIZE = LAYOUT.size();

        private ProcessSetup() {}
    }

    public static final class MediaTypes {
        public static final int kAudio = 0;
        public static final int kEvent = 1;

        private MediaTypes() {}
    }

    public static final class BusDirections {
        public static final int kInput = 0;
        public static final int kOutput = 1;

        private BusDirections() {}
    }

    public static final class BusTypes {
        public static final int kMain = 0;

        private BusTypes() {}
    }

    public static final class SymbolicSampleSizes {
        public static final int kSample32 = 0;
        public static final int kSample64 = 1;

        private SymbolicSampleSizes() {}
    }

    public static final class ProcessModes {
        public static final int kRealtime = 0;
        public static final int kOffline = 2;

        private ProcessModes() {}
    }

    public static final class Speakers {
        public static final int kSpeakerM = 1 << 19;

        private Speakers() {}
    }

    public static final class Tails {
        public static final int kInfiniteTail = 0xFFFFFFFF;

        private Tails() {}
    }
}
