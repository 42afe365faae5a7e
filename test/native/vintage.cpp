// Instruments with the habits of Dexed and other older JUCE plugins. Each plays sines, with Algorithm / 64 as their
// level.
//
// - The halves share their settings, but the controller keeps a copy that only setComponentState brings up to date.
// - The text of a parameter is that of its current setting, whatever value is asked about.
// - A program, or the SysEx 43 ALGORITHM with no F0 and F7 round it, changes the settings and tells nobody. So does the
//   text "browse N" given for Algorithm, which stands for the editor's preset browser.
// - Programs are ignored for 300 ms after a state is loaded, and so is a choice of the current one.
// - Only the controller loads programs, and it keeps its copy of the values as floats.
// - Mode is left out of the state. Fine is continuous, and shows whole percent.
// - A note's tuning is ignored, and the sample rate is one for all instances.
//
// Vintage bends 3 semitones, VintageMpe 48 on each channel, VintageExpression follows the note expression for tuning,
// and VintageFixed none of these. Folded is an effect whose Ratio shows 0 to 400 and then falls to 50.
#include "fixture.h"
#include "midi_controller.h"
#include "pluginterfaces/vst/ivstnoteexpression.h"
#include <chrono>
#include <memory>

using namespace fixture;
using Clock = std::chrono::steady_clock;

enum : ParamID { ALGORITHM, MODE, FINE, PROGRAM, FIRST_BEND = 100 };

EXPORT const char juceVersion[] = "JUCE v7.0.5";

static std::atomic<double> sharedRate{48000};

struct Settings {
    std::atomic<int> algorithm{4}, mono{0}, program{0};
    std::atomic<double> fine{0.5};
    Clock::time_point deafUntil;

    void set(ParamID id, double value) {
        if (id == ALGORITHM) algorithm = 1 + lround(value * 31);
        if (id == MODE) mono = value == 1;
        if (id == FINE) fine = value;
        if (id == PROGRAM && lround(value * 2) != program && Clock::now() > deafUntil) load(lround(value * 2));
    }
    void load(int number) { program = number, algorithm = 4 + 10 * number, fine = number == 1 ? 0.25 : 0.5; }
    double get(ParamID id) const {
        return id == ALGORITHM ? (algorithm - 1) / 31.0
               : id == MODE    ? mono.load()
               : id == FINE    ? fine.load()
                               : program / 2.0;
    }
};

// The host makes a processor and then its controller.
static std::shared_ptr<Settings> newest;

struct Vintage : Processor {
    using Processor::Processor;
    struct Voice {
        int channel, pitch;
        double semitones = 0, phase = 0;
    };
    const std::string name = spec.name;
    std::shared_ptr<Settings> settings = newest = std::make_shared<Settings>();
    std::map<int32, Voice> voices;
    double bends[16] = {};

    tresult setActive(TBool on) override {
        if (on) sharedRate = setup.sampleRate;
        return kResultOk;
    }
    tresult process(ProcessData &data) override {
        for (int32 i = 0, offset; i < data.inputParameterChanges->getParameterCount(); i++) {
            IParamValueQueue *queue = data.inputParameterChanges->getParameterData(i);
            ParamID id = queue->getParameterId();
            double value;
            queue->getPoint(0, offset, value);
            if (id == PROGRAM) continue;
            if (id < FIRST_BEND)
                settings->set(id, value);
            else if (name == "VintageMpe")
                bends[id - FIRST_BEND] = (2 * value - 1) * 48;
            else
                std::fill_n(bends, 16, (2 * value - 1) * 3);
        }
        return Processor::process(data);
    }
    void event(const Event &e, ProcessData &) override {
        if (e.type == Event::kNoteOnEvent) voices[e.noteOn.noteId] = {e.noteOn.channel, e.noteOn.pitch};
        if (e.type == Event::kNoteOffEvent) voices.erase(e.noteOff.noteId);
        if (e.type == Event::kDataEvent && e.data.bytes[0] == 0x43) settings->algorithm = e.data.bytes[1];
        if (e.type == Event::kNoteExpressionValueEvent && name == "VintageExpression")
            voices.at(e.noteExpressionValue.noteId).semitones = 240 * (e.noteExpressionValue.value - 0.5);
    }
    float sample(ProcessData &, int32, int32, int32) override {
        double sum = 0;
        for (auto &[id, voice] : voices) {
            sum += std::sin(2 * M_PI * voice.phase);
            voice.phase +=
                440 * std::exp2((voice.pitch + voice.semitones + bends[voice.channel] - 69) / 12) / sharedRate;
        }
        return sum * settings->algorithm / 64;
    }
    tresult getState(IBStream *stream) override {
        double state[] = {double(settings->algorithm), settings->fine, double(settings->program)};
        return stream->write(state, sizeof state, nullptr);
    }
    tresult setState(IBStream *stream) override {
        double state[3];
        stream->read(state, sizeof state, nullptr);
        settings->algorithm = state[0], settings->fine = state[1], settings->program = state[2], settings->mono = 0;
        settings->deafUntil = Clock::now() + std::chrono::milliseconds(300);
        return kResultOk;
    }
};

struct VintageController : MidiController, INoteExpressionController {
    using MidiController::MidiController;
    COUNTED_BY(MidiController)
    const std::string name = spec.name;
    std::shared_ptr<Settings> settings = newest;

    tresult queryInterface(const TUID iid, void **out) override {
        if (name == "VintageExpression") OFFER(INoteExpressionController);
        return MidiController::queryInterface(iid, out);
    }
    tresult setComponentState(IBStream *) override {
        for (ParamID id : {ALGORITHM, MODE, FINE, PROGRAM}) values[id] = float(settings->get(id));
        if (handler) handler->restartComponent(kParamValuesChanged);
        return kResultOk;
    }
    tresult setParamNormalized(ParamID id, ParamValue value) override {
        if (id == PROGRAM || value != values[id]) settings->set(id, value);
        return Controller::setParamNormalized(id, value);
    }
    tresult getParamStringByValue(ParamID id, ParamValue value, String128 out) override {
        const char *programs[] = {"Bell", "Brass", "Bass"};
        widen(id == PROGRAM ? programs[lround(value * 2)]
              : id == MODE  ? (settings->mono ? "MONO" : "POLY")
                            : std::to_string(id == FINE ? lround(100 * settings->fine) : settings->algorithm.load()),
              out);
        return kResultOk;
    }
    tresult getParamValueByString(ParamID, TChar *text, ParamValue &) override {
        int number;
        if (sscanf(narrow(text).c_str(), "browse %d", &number) != 1) return kResultFalse;
        settings->load(number);
        handler->restartComponent(kParamValuesChanged);
        return kResultFalse;
    }
    tresult getMidiControllerAssignment(int32, int16 channel, CtrlNumber number, ParamID &id) override {
        id = FIRST_BEND + channel;
        return number == kPitchBend && (name == "Vintage" || name == "VintageMpe") ? kResultOk : kResultFalse;
    }
    int32 getNoteExpressionCount(int32, int16) override { return 1; }
    tresult getNoteExpressionInfo(int32, int16, int32, NoteExpressionTypeInfo &info) override {
        info = {kTuningTypeID, {}, {}, {}, -1, {0.5, 0, 1, 0}, 0, 0};
        return widen("Tuning", info.title), kResultOk;
    }
    tresult getNoteExpressionStringByValue(int32, int16, NoteExpressionTypeID, NoteExpressionValue,
                                           String128) override {
        return kResultFalse;
    }
    tresult getNoteExpressionValueByString(int32, int16, NoteExpressionTypeID, const TChar *,
                                           NoteExpressionValue &) override {
        return kResultFalse;
    }
};

struct FoldedController : Controller {
    using Controller::Controller;
    tresult getParamStringByValue(ParamID, ParamValue value, String128 out) override {
        return widen(std::to_string(int(value < 0.1 ? 4000 * value : value < 0.7 ? 150 : 50)), out), kResultOk;
    }
};

std::vector<Class> fixture::classes() {
    const int32 chooses = ParameterInfo::kIsProgramChange | ParameterInfo::kCanAutomate;
    const std::vector<Param> params = {
        {ALGORITHM, "Algorithm"}, {MODE, "Mode"}, {FINE, "Fine"}, {PROGRAM, "Program", 0, 0, 2, "", 2, chooses}};
    std::vector<Class> all;
    for (const char *name : {"Vintage", "VintageMpe", "VintageExpression", "VintageFixed"})
        all.push_back(
            plugin<Vintage, VintageController>({name, "Instrument", params, {}, {{"Out", SpeakerArr::kMono}}, true}));
    all.push_back(plugin<Processor, FoldedController>({"Folded", "Fx", {{0, "Ratio", 0.05, 0, 1, "%"}}}));
    return all;
}
