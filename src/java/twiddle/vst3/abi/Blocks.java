package twiddle.vst3.abi;

import twiddle.ffm.Struct;

/** What one call of {@code process} carries. */
public final class Blocks {
    private Blocks() {}

    @Iid("A4779663 0BB64A56 B44384A8 466FEB9D")
    public enum IParameterChanges implements Method {
        getParameterCount,
        getParameterData,
        addParameterData
    }

    @Iid("01263A18 ED074F6F 98C9D356 4686F9BA")
    public enum IParamValueQueue implements Method {
        getParameterId,
        getPointCount,
        getPoint,
        addPoint
    }

    public static final class ProcessData {
        static final Struct LAYOUT = new Struct();
        public static final long processMode = LAYOUT.int32();
        public static final long symbolicSampleSize = LAYOUT.int32();
        public static final long numSamples = LAYOUT.int32();
        public static final long numInputs = LAYOUT.int32();
        public static final long numOutputs = LAYOUT.int32();
        public static final long inputs = LAYOUT.pointer();
        public static final long outputs = LAYOUT.pointer();
        public static final long inputParameterChanges = LAYOUT.pointer();
        public static final long outputParameterChanges = LAYOUT.pointer();
        public static final long inputEvents = LAYOUT.pointer();
        public static final long outputEvents = LAYOUT.pointer();
        public static final long processContext = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private ProcessData() {}
    }

    public static final class AudioBusBuffers {
        static final Struct LAYOUT = new Struct();
        public static final long numChannels = LAYOUT.int32();
        public static final long silenceFlags = LAYOUT.int64();
        public static final long channelBuffers32 = LAYOUT.pointer();
        public static final long SIZE = LAYOUT.size();

        private AudioBusBuffers() {}
    }

    public static final class ProcessContext {
        static final Struct LAYOUT = new Struct();
        public static final long state = LAYOUT.int32();
        public static final long sampleRate = LAYOUT.float64();
        public static final long projectTimeSamples = LAYOUT.int64();
        public static final long systemTime = LAYOUT.int64();
        public static final long continousTimeSamples = LAYOUT.int64();
        public static final long projectTimeMusic = LAYOUT.float64();
        public static final long barPositionMusic = LAYOUT.float64();
        public static final long cycleStartMusic = LAYOUT.float64();
        public static final long cycleEndMusic = LAYOUT.float64();
        public static final long tempo = LAYOUT.float64();
        public static final long timeSigNumerator = LAYOUT.int32();
        public static final long timeSigDenominator = LAYOUT.int32();
        public static final long chord = LAYOUT.nested(4, 2);
        public static final long smpteOffsetSubframes = LAYOUT.int32();
        public static final long frameRate = LAYOUT.nested(8, 4);
        public static final long samplesToNextClock = LAYOUT.int32();
        public static final long SIZE = LAYOUT.size();

        public static final int kPlaying = 1 << 1;
        public static final int kCycleActive = 1 << 2;
        public static final int kRecording = 1 << 3;
        public static final int kCycleValid = 1 << 12;
        public static final int kSystemTimeValid = 1 << 8;
        public static final int kProjectTimeMusicValid = 1 << 9;
        public static final int kTempoValid = 1 << 10;
        public static final int kBarPositionValid = 1 << 11;
        public static final int kTimeSigValid = 1 << 13;
        public static final int kContTimeValid = 1 << 17;

        private ProcessContext() {}
    }

    public static final class ContextNeeds {
        public static final int kNeedSystemTime = 1;

        private ContextNeeds() {}
    }
}
