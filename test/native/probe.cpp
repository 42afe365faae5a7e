// Writes what it is told as DC, so that timing can be read off the output. Stereo.
//
//   left  = left input * Gain + Level
//   right = right input * Gain + the sum of the sounding pitches / 128
//
// Both are delayed by Latency, which applies at the next activation and asks for one. Tail is only reported; its top
// is infinite. Meter reports Level back. CC 1, aftertouch and bend move Level.
// Probe is an instrument with no input; ProbeFx is an effect; ProbeBypass is ProbeFx with a Bypass parameter.
#include "fixture.h"
#include "midi_controller.h"
using namespace fixture;

enum : ParamID { LEVEL, GAIN, LATENCY, TAIL, METER, BYPASS };

struct Probe : Processor {
    using Processor::Processor;
    std::vector<float> lines[2];
    size_t position = 0;

    tresult setActive(TBool on) override {
        if (on)
            for (auto &line : lines) line.assign(lround(plain(LATENCY)) + 1, 0);
        return kResultOk;
    }
    uint32 getLatencySamples() override { return lines[0].size() - 1; }
    uint32 getTailSamples() override { return values[TAIL] == 1 ? kInfiniteTail : lround(plain(TAIL)); }

    void render(ProcessData &data) override {
        bool bypassed = values[BYPASS] >= 0.5;
        float gain = bypassed ? 1 : values[GAIN], added[2] = {};
        if (!bypassed) added[0] = values[LEVEL];
        for (auto [id, pitch] : notes) added[1] += pitch / 128.f;
        for (int32 frame = 0; frame < data.numSamples; frame++, position++) {
            for (int32 channel = 0; channel < 2; channel++) {
                auto &line = lines[channel];
                line[position % line.size()] = sample(data, 0, channel, frame) * gain + added[channel];
                data.outputs[0].channelBuffers32[channel][frame] = line[(position + 1) % line.size()];
            }
        }
        report(data, METER, values[LEVEL]);
    }
};

struct Controls : MidiController {
    using MidiController::MidiController;

    tresult getMidiControllerAssignment(int32, int16, CtrlNumber number, ParamID &id) override {
        id = LEVEL;
        return number == kCtrlModWheel || number == kAfterTouch || number == kPitchBend ? kResultOk : kResultFalse;
    }
    tresult setParamNormalized(ParamID id, ParamValue value) override {
        if (id == LATENCY && value != values[id]) {
            send(id, value);
            handler->restartComponent(kLatencyChanged);
        }
        return Controller::setParamNormalized(id, value);
    }
};

std::vector<Class> fixture::classes() {
    Spec effect{"ProbeFx",
                "Fx",
                {{LEVEL, "Level"},
                 {GAIN, "Gain", 1},
                 {LATENCY, "Latency", 0, 0, 4096, "samples"},
                 {TAIL, "Tail", 0, 0, 65536, "samples"},
                 {METER, "Meter", 0, 0, 1, "", 0, ParameterInfo::kIsReadOnly}}};
    effect.eventInput = true;
    Spec instrument = effect, bypass = effect;
    instrument.name = "Probe";
    instrument.category = "Instrument";
    instrument.inputs = {};
    bypass.name = "ProbeBypass";
    bypass.params.push_back({BYPASS, "Bypass", 0, 0, 1, "", 1, ParameterInfo::kCanAutomate | ParameterInfo::kIsBypass});
    return {plugin<Probe, Controls>(instrument), plugin<Probe, Controls>(effect), plugin<Probe, Controls>(bypass)};
}
