// A processor that keeps its parameters and notes, and passes its main input through unless `sample` is overridden.
#pragma once
#include "fixture_spec.h"

namespace fixture {

class Processor : public Half<IComponent, IAudioProcessor> {
  public:
    using Half::Half;
    ProcessSetup setup{};
    std::map<int32, int16> notes;                   // the pitch of each sounding note, by its ID
    std::map<std::pair<int32, int32>, bool> active; // audio buses, by direction and index

    // Called for each event of a block, before its samples.
    virtual void event(const Event &, ProcessData &) {}

    // Called for each frame of each active output channel, frames outermost.
    virtual float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) {
        bool fed = bus == 0 && data.numInputs > 0 && channel < data.inputs[0].numChannels;
        return fed ? data.inputs[0].channelBuffers32[channel][frame] : 0;
    }

    virtual void render(ProcessData &data) {
        for (int32 frame = 0; frame < data.numSamples; frame++)
            for (int32 bus = 0; bus < data.numOutputs; bus++)
                for (int32 channel = 0; active[{kOutput, bus}] && channel < data.outputs[bus].numChannels; channel++)
                    data.outputs[bus].channelBuffers32[channel][frame] = sample(data, bus, channel, frame);
    }

    // Like most plugins, it takes one point for each parameter and pays no heed to offsets.
    tresult process(ProcessData &data) override {
        int32 offset;
        for (int32 i = 0; i < data.inputParameterChanges->getParameterCount(); i++) {
            IParamValueQueue *queue = data.inputParameterChanges->getParameterData(i);
            queue->getPoint(queue->getPointCount() - 1, offset, values[queue->getParameterId()]);
        }
        Event e;
        for (int32 i = 0; i < data.inputEvents->getEventCount() && data.inputEvents->getEvent(i, e) == kResultOk; i++) {
            if (e.type == Event::kNoteOnEvent) notes[e.noteOn.noteId] = e.noteOn.pitch;
            if (e.type == Event::kNoteOffEvent) notes.erase(e.noteOff.noteId);
            event(e, data);
        }
        render(data);
        return kResultOk;
    }

    static void report(ProcessData &data, ParamID id, double value) {
        int32 index;
        if (auto *queue = data.outputParameterChanges->addParameterData(id, index)) queue->addPoint(0, value, index);
    }

    std::vector<AudioBus> &buses(BusDirection direction) { return direction == kInput ? spec.inputs : spec.outputs; }

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IPluginBase);
        OFFER(IComponent);
        OFFER(IAudioProcessor);
        OFFER(IConnectionPoint);
        return Half::queryInterface(iid, out);
    }
    tresult getControllerClassId(TUID id) override { return spec.classId(true, id), kResultOk; }
    tresult setIoMode(IoMode) override { return kNotImplemented; }
    tresult getRoutingInfo(RoutingInfo &, RoutingInfo &) override { return kNotImplemented; }
    int32 getBusCount(MediaType type, BusDirection direction) override {
        return type == kAudio ? buses(direction).size() : direction == kInput ? spec.eventInput : spec.eventOutput;
    }
    tresult getBusInfo(MediaType type, BusDirection direction, int32 index, BusInfo &info) override {
        if (index < 0 || index >= getBusCount(type, direction)) return kInvalidArgument;
        info = {type, direction, 16, {}, index ? kAux : kMain, index ? 0u : uint32(BusInfo::kDefaultActive)};
        if (type == kAudio) info.channelCount = SpeakerArr::getChannelCount(buses(direction)[index].speakers);
        widen(type == kAudio ? buses(direction)[index].name : "Events", info.name);
        return kResultOk;
    }
    tresult activateBus(MediaType type, BusDirection direction, int32 index, TBool on) override {
        if (type == kAudio) active[{direction, index}] = on;
        return kResultOk;
    }
    tresult setBusArrangements(SpeakerArrangement *in, int32 ins, SpeakerArrangement *out, int32 outs) override {
        if (size_t(ins) != spec.inputs.size() || size_t(outs) != spec.outputs.size()) return kResultFalse;
        for (int32 i = 0; i < ins; i++)
            if (in[i] != spec.inputs[i].speakers) return kResultFalse;
        for (int32 i = 0; i < outs; i++)
            if (out[i] != spec.outputs[i].speakers) return kResultFalse;
        return kResultOk;
    }
    tresult getBusArrangement(BusDirection direction, int32 index, SpeakerArrangement &speakers) override {
        return speakers = buses(direction).at(index).speakers, kResultOk;
    }
    tresult setState(IBStream *stream) override { return readValues(stream); }
    tresult getState(IBStream *stream) override {
        for (const Param &p : spec.params) stream->write(&values[p.id], sizeof(double), nullptr);
        return kResultOk;
    }
    tresult canProcessSampleSize(int32 size) override { return size == kSample32 ? kResultOk : kResultFalse; }
    tresult setupProcessing(ProcessSetup &wanted) override { return setup = wanted, kResultOk; }
    tresult setActive(TBool) override { return kResultOk; }
    tresult setProcessing(TBool) override { return kResultOk; }
    uint32 getLatencySamples() override { return 0; }
    uint32 getTailSamples() override { return kNoTail; }
};

} // namespace fixture
