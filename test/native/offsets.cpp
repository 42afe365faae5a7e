// An instrument that heeds offsets. Its left channel is Level, point by point. Its right channel is each note's
// velocity on that note's frame, and otherwise -1 in a bounce, or else minus a hundredth of the end of a loop that is
// on.
#include "fixture.h"
using namespace fixture;

struct Offsets : Processor {
    using Processor::Processor;
    float level = 0;

    void render(ProcessData &data) override {
        if (data.numSamples == 0) return;
        float *left = data.outputs[0].channelBuffers32[0], *right = data.outputs[0].channelBuffers32[1];
        const ProcessContext &context = *data.processContext;
        const double loopEnd = context.state & context.kCycleActive ? context.cycleEndMusic : 0;
        std::fill_n(left, data.numSamples, level);
        std::fill_n(right, data.numSamples, data.processMode == kOffline ? -1 : -loopEnd / 100);
        IParamValueQueue *queue = data.inputParameterChanges->getParameterData(0);
        for (int32 i = 0, offset; queue && i < queue->getPointCount(); i++) {
            ParamValue value;
            queue->getPoint(i, offset, value);
            std::fill(left + offset, left + data.numSamples, level = value);
        }
        Event e;
        for (int32 i = 0; i < data.inputEvents->getEventCount() && data.inputEvents->getEvent(i, e) == kResultOk; i++)
            if (e.type == Event::kNoteOnEvent) right[e.sampleOffset] = e.noteOn.velocity;
    }
};

std::vector<Class> fixture::classes() {
    return {plugin<Offsets>({"Offsets", "Instrument", {{0, "Level"}}, {}, {{"Out", SpeakerArr::kStereo}}, true})};
}
