// Reports how it is called.
//
//   Listener  an instrument. Its left channel shows the value of CC 6, 64, 98 or 99 on the first frame of the block
//             that brought it, and its right channel the number of notes that it has been given at any activation. Its
//             parameters' text "tail-calls" and "bad-flushes" give counts. It asks to be reloaded on "reload".
//   Forgetful an effect whose state holds nothing of a gain that only its programs set.
//   Brittle   an effect that crashes when its editor is asked for.
#include "fixture.h"
#include "midi_controller.h"
#include <unistd.h>

using namespace fixture;

enum : ParamID { FIRST_CC = 1000 };

static std::atomic<int> tailCalls, badFlushes, notesGiven;

struct Listener : Processor {
    using Processor::Processor;
    float shown = 0;

    uint32 getTailSamples() override { return tailCalls++, kNoTail; }
    tresult setActive(TBool on) override { return on ? usleep(30000), kResultOk : kResultOk; }
    tresult process(ProcessData &data) override {
        if (data.numSamples == 0 && (data.numInputs || data.numOutputs)) badFlushes++;
        shown = 0;
        for (int32 i = 0, offset; i < data.inputParameterChanges->getParameterCount(); i++) {
            IParamValueQueue *queue = data.inputParameterChanges->getParameterData(i);
            double value;
            queue->getPoint(queue->getPointCount() - 1, offset, value);
            if (queue->getParameterId() >= FIRST_CC) shown += value;
        }
        return Processor::process(data);
    }
    void event(const Event &e, ProcessData &) override { notesGiven += e.type == Event::kNoteOnEvent; }
    float sample(ProcessData &, int32 bus, int32 channel, int32 frame) override {
        return bus ? 0 : channel ? notesGiven / 4096.f : frame ? 0 : shown;
    }
};

struct ListenerController : MidiController {
    using MidiController::MidiController;
    tresult getMidiControllerAssignment(int32, int16, CtrlNumber number, ParamID &id) override {
        id = FIRST_CC + number;
        return number == 6 || number == 64 || number == 98 || number == 99 ? kResultOk : kResultFalse;
    }
    tresult getParamValueByString(ParamID, TChar *text, ParamValue &answer) override {
        std::string command = narrow(text);
        if (command == "reload") handler->restartComponent(kReloadComponent);
        answer = command == "tail-calls" ? tailCalls : command == "notes" ? notesGiven : badFlushes;
        return kResultOk;
    }
};

struct Forgetful : Processor {
    using Processor::Processor;
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        return Processor::sample(data, bus, channel, frame) * (values[0] > 0 ? 0.1f : 1);
    }
    tresult getState(IBStream *) override { return kResultOk; }
};

struct BrittleController : Controller {
    using Controller::Controller;
    IPlugView *createView(FIDString) override { abort(); }
};

std::vector<Class> fixture::classes() {
    const std::vector<AudioBus> outputs = {{"Out", SpeakerArr::kStereo}, {"Aux", SpeakerArr::kStereo}};
    return {plugin<Listener, ListenerController>({"Listener", "Instrument", {{0, "Level"}}, {}, outputs, true}),
            plugin<Forgetful>({"Forgetful", "Fx", {{0, "Program", 0, 0, 1, "", 1, ParameterInfo::kIsProgramChange}}}),
            plugin<Processor, BrittleController>({"Brittle", "Fx"})};
}
