// The checker's component: a gain with a sidechain, a second output and events, which watches the order of calls.
#pragma once
#include "block_rules.h"
#include "part.h"
#include <cstring>

namespace checker {
inline const TUID componentId = INLINE_UID(0x54776964, 0x43686563, 0x6B657200, 1);
inline const TUID controllerId = INLINE_UID(0x54776964, 0x43686563, 0x6B657200, 2);

struct Component : Part<IComponent, IAudioProcessor> {
    BlockRules rules;
    std::atomic<bool> active{false}, processing{false}, inProcess{false};
    std::atomic<double> gain{1};
    bool latencyRead = false;

    tresult PLUGIN_API queryInterface(const TUID iid, void **out) override {
        IComponent *self = this;
        *out = nullptr;
        return offer(iid, FUnknown_iid, self, out) || offer(iid, IPluginBase_iid, self, out) ||
                       offer(iid, IComponent_iid, self, out) ||
                       offer<IAudioProcessor>(iid, IAudioProcessor_iid, this, out) ||
                       offer<IConnectionPoint>(iid, IConnectionPoint_iid, this, out)
                   ? kResultOk
                   : kNoInterface;
    }

    void enterInactive(const char *method) {
        enter(method);
        rule(!active, " is called while inactive", method);
    }

    static bool isBus(MediaType type, BusDirection direction, int32 index) {
        return rule((direction == kInput || direction == kOutput) && index >= 0 && index < (type == kAudio ? 2 : 1),
                    "only buses that exist are named");
    }

    tresult PLUGIN_API terminate() override { return enterInactive("terminate"), Part::terminate(); }
    tresult PLUGIN_API getControllerClassId(TUID id) override {
        return memcpy(id, controllerId, sizeof(TUID)), kResultOk;
    }
    tresult PLUGIN_API setIoMode(IoMode) override {
        return rule(!initialized, "setIoMode comes before initialize"), kResultOk;
    }
    int32 PLUGIN_API getBusCount(MediaType type, BusDirection) override {
        return enter("getBusCount"), type == kAudio ? 2 : 1;
    }
    tresult PLUGIN_API getRoutingInfo(RoutingInfo &, RoutingInfo &) override { return kNotImplemented; }
    tresult PLUGIN_API canProcessSampleSize(int32) override { return enter("canProcessSampleSize"), kResultTrue; }
    uint32 PLUGIN_API getTailSamples() override { return enter("getTailSamples"), kNoTail; }
    uint32 PLUGIN_API getLatencySamples() override { return enter("getLatencySamples"), latencyRead = true, 0; }
    tresult PLUGIN_API getState(IBStream *stream) override { return save(stream, gain); }

    tresult PLUGIN_API setState(IBStream *stream) override {
        double value = gain;
        load(stream, value);
        gain = value;
        return kResultOk;
    }

    tresult PLUGIN_API getBusInfo(MediaType type, BusDirection direction, int32 index, BusInfo &bus) override {
        enter("getBusInfo");
        if (!isBus(type, direction, index)) return kInvalidArgument;
        const int channels = type == kAudio ? rules.buses[direction][index].channels() : 16;
        bus = {type, direction, channels, u"Bus", index == 0 ? kMain : kAux, index == 0 ? BusInfo::kDefaultActive : 0u};
        return kResultOk;
    }

    tresult PLUGIN_API activateBus(MediaType type, BusDirection direction, int32 index, TBool on) override {
        enterInactive("activateBus");
        if (!isBus(type, direction, index)) return kInvalidArgument;
        (type == kAudio ? rules.buses[direction][index].active : rules.eventBusActive[direction]) = on;
        return kResultOk;
    }

    // Takes stereo only, so a host that asks for anything else must read the arrangement back.
    tresult PLUGIN_API setBusArrangements(SpeakerArrangement *in, int32 ins, SpeakerArrangement *out,
                                          int32 outs) override {
        enterInactive("setBusArrangements");
        if (!rule(ins == 2 && outs == 2, "an arrangement is given for every bus")) return kResultFalse;
        return std::count(in, in + 2, SpeakerArr::kStereo) + std::count(out, out + 2, SpeakerArr::kStereo) == 4
                   ? kResultTrue
                   : kResultFalse;
    }

    tresult PLUGIN_API getBusArrangement(BusDirection direction, int32 index,
                                         SpeakerArrangement &arrangement) override {
        enter("getBusArrangement");
        if (!isBus(kAudio, direction, index)) return kInvalidArgument;
        arrangement = rules.buses[direction][index].arrangement;
        return kResultOk;
    }

    tresult PLUGIN_API setupProcessing(ProcessSetup &setup) override {
        enterInactive("setupProcessing");
        rule(setup.sampleRate > 0 && setup.maxSamplesPerBlock > 0, "the set-up has a rate and a block size");
        rules.setup = setup;
        return kResultOk;
    }

    tresult PLUGIN_API setActive(TBool on) override {
        enter("setActive");
        rule(bool(on) != active, "setActive alternates");
        rule(!processing && !inProcess, "setActive is called while not processing");
        rule(rules.setup.sampleRate > 0, "setupProcessing comes before setActive");
        rule(!on || peer, "the component is connected before it is activated");
        if (on)
            send();
        else
            rules.stop();
        active = on;
        latencyRead = false;
        return kResultOk;
    }

    tresult PLUGIN_API setProcessing(TBool on) override {
        rule(active, "setProcessing is called while active");
        rule(!inProcess, "setProcessing does not overlap process");
        rule(processing.exchange(on) != bool(on), "setProcessing alternates");
        rule(!on || latencyRead, "latency is read after activation");
        return kResultOk;
    }

    tresult PLUGIN_API process(ProcessData &data) override {
        if (!rule(!inProcess.exchange(true), "calls of process do not overlap")) return kResultFalse;
        rule(active && (processing || data.numSamples == 0), "audio is processed only after setProcessing");
        const bool safe = rules.check(data);
        takeGain(data.inputParameterChanges);
        if (safe && data.symbolicSampleSize == kSample32) amplify<float>(data);
        if (safe && data.symbolicSampleSize == kSample64) amplify<double>(data);
        int32 index;
        if (auto *meter =
                data.outputParameterChanges ? data.outputParameterChanges->addParameterData(kMeter, index) : nullptr)
            meter->addPoint(0, gain, index);
        inProcess = false;
        return kResultOk;
    }

    void takeGain(IParameterChanges *changes) {
        for (int32 i = 0, offset; changes && i < changes->getParameterCount(); ++i) {
            ParamValue value;
            auto *queue = changes->getParameterData(i);
            if (queue && queue->getParameterId() == kGain &&
                queue->getPoint(queue->getPointCount() - 1, offset, value) == kResultOk)
                gain = value;
        }
    }

    // The second output is silent and says so, which leaves a flag for the host to clear.
    template <typename Sample> void amplify(ProcessData &data) {
        for (int b = 0; b < data.numOutputs; ++b) {
            if (!rules.buses[kOutput][b].active) continue;
            const bool fed = b == 0 && rules.buses[kInput][0].active;
            for (int c = 0; c < data.outputs[b].numChannels; ++c) {
                auto *out = (Sample *)data.outputs[b].channelBuffers32[c];
                auto *in = fed ? (Sample *)data.inputs[0].channelBuffers32[c] : nullptr;
                for (int i = 0; i < data.numSamples; ++i) out[i] = in ? in[i] * gain : 0;
            }
            if (!fed) data.outputs[b].silenceFlags = 3;
        }
    }
};
} // namespace checker
