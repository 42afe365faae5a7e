// Plugins that are about their buses and their samples.
#include "fixture.h"
using namespace fixture;

// An instrument with outputs Main (2), Snare (2), Click (1) and Room (6).
// While a note sounds, channel c of active bus b holds (b + 1) / 8 + c / 64.
struct Multi : Processor {
    using Processor::Processor;
    float sample(ProcessData &, int32 bus, int32 channel, int32) override {
        return notes.empty() ? 0 : (bus + 1) / 8.f + channel / 64.f;
    }
};

// Its input minus its mono Sidechain, at any width that is the same in and out. It reads the sidechain even when off.
struct Side : Processor {
    using Processor::Processor;
    tresult setBusArrangements(SpeakerArrangement *in, int32 ins, SpeakerArrangement *out, int32 outs) override {
        if (ins && outs && in[0] == out[0]) spec.inputs[0].speakers = spec.outputs[0].speakers = in[0];
        return Processor::setBusArrangements(in, ins, out, outs);
    }
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        return Processor::sample(data, bus, channel, frame) - data.inputs[1].channelBuffers32[0][frame];
    }
};

// Mono. Adds 2^30 and takes it away again, which a quiet signal survives only in 64 bits.
struct Precise : Processor {
    using Processor::Processor;
    tresult canProcessSampleSize(int32) override { return kResultOk; }
    template <class Sample> static void run(Sample *in, Sample *out, int32 frames) {
        for (int32 i = 0; i < frames; i++) out[i] = (in[i] + Sample(1 << 30)) - Sample(1 << 30);
    }
    void render(ProcessData &data) override {
        AudioBusBuffers &in = data.inputs[0], &out = data.outputs[0];
        if (setup.symbolicSampleSize != data.symbolicSampleSize) return;
        if (data.symbolicSampleSize == kSample64)
            run(in.channelBuffers64[0], out.channelBuffers64[0], data.numSamples);
        else
            run(in.channelBuffers32[0], out.channelBuffers32[0], data.numSamples);
    }
};

// Writes the process context to its eight channels, each value only if it is flagged as valid.
struct Clock : Processor {
    using Processor::Processor;
    float sample(ProcessData &data, int32, int32 channel, int32) override {
        const ProcessContext &c = *data.processContext;
        auto valid = [&](uint32 flag, double value) { return c.state & flag ? value : -1; };
        double all[] = {c.sampleRate == setup.sampleRate ? c.sampleRate : -1,
                        double(setup.maxSamplesPerBlock),
                        valid(c.kTempoValid, c.tempo),
                        valid(c.kProjectTimeMusicValid, c.projectTimeMusic),
                        valid(c.kBarPositionValid, c.barPositionMusic),
                        valid(c.kTimeSigValid, c.timeSigNumerator * 100 + c.timeSigDenominator),
                        valid(c.kPlaying, c.projectTimeSamples),
                        valid(c.kContTimeValid, c.continousTimeSamples)};
        return all[channel];
    }
};

std::vector<Class> fixture::classes() {
    using namespace SpeakerArr;
    std::vector<AudioBus> kit = {{"Main", kStereo}, {"Snare", kStereo}, {"Click", kMono}, {"Room", k51}};
    return {plugin<Multi>({"Multi", "Instrument|Drum", {}, {}, kit, true}),
            plugin<Side>({"Side", "Fx|Dynamics", {}, {{"In", kStereo}, {"Sidechain", kMono}}}),
            plugin<Precise>({"Precise", "Fx", {}, {{"In", kMono}}, {{"Out", kMono}}}),
            plugin<Clock>({"Clock", "Fx|Generator", {}, {}, {{"Out", k71Music}}})};
}
