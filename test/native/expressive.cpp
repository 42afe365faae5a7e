// An instrument with note expression (Tuning, Brightness, Force), keyswitches (Legato 24, Pizzicato 25-26), a physical
// mapping, MIDI learn onto Cutoff, and units with programs. It echoes every event to its event output.
//
//   left  = the last expression value for a sounding note, and 0 from each note-on
//   right = the pitch of the last keyswitch / 128
//
// Zone asks the host for MPE on channels 1 to 3 only (its middle step), or for plain MIDI (its top).
#include "fixture.h"
#include "pluginterfaces/vst/ivstmidilearn.h"
#include "pluginterfaces/vst/ivstphysicalui.h"
#include "pluginterfaces/vst/ivstunits.h"
using namespace fixture;

enum : ParamID { CUTOFF, PROGRAM, ZONE, BEND };
enum { FORCE = kCustomStart, FILTER_UNIT = 7, PROGRAMS = 3 };

struct Expressive : Processor {
    using Processor::Processor;
    float shown[2] = {};

    void event(const Event &in, ProcessData &data) override {
        Event e = in;
        if (e.type == Event::kNoteOnEvent) shown[0] = 0;
        if (e.type == Event::kNoteOnEvent && e.noteOn.pitch <= 26) shown[1] = e.noteOn.pitch / 128.f;
        if (e.type == Event::kNoteExpressionValueEvent && notes.count(e.noteExpressionValue.noteId))
            shown[0] = e.noteExpressionValue.value;
        data.outputEvents->addEvent(e);
    }
    float sample(ProcessData &, int32, int32 channel, int32) override { return shown[channel]; }
};

struct Controls : Controller,
                  INoteExpressionController,
                  INoteExpressionPhysicalUIMapping,
                  IKeyswitchController,
                  IMidiMapping,
                  IMidiLearn,
                  IUnitInfo {
    using Controller::Controller;
    COUNTED_BY(Controller)
    int16 learnedChannel = -1, learnedNumber = -1;

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(INoteExpressionController);
        OFFER(INoteExpressionPhysicalUIMapping);
        OFFER(IKeyswitchController);
        OFFER(IMidiMapping);
        OFFER(IMidiLearn);
        OFFER(IUnitInfo);
        return Controller::queryInterface(iid, out);
    }
    tresult setParamNormalized(ParamID id, ParamValue value) override {
        if (id == PROGRAM) values[CUTOFF] = 0.25 + value / 2;
        if (auto *mpe = id == ZONE ? QUERY(host, IVst3WrapperMPESupport) : nullptr) {
            mpe->enableMPEInputProcessing(value < 1);
            mpe->setMPEInputDeviceSettings(0, 1, value > 0 ? 3 : 15);
            mpe->release();
        }
        return Controller::setParamNormalized(id, value);
    }

    int32 getNoteExpressionCount(int32, int16) override { return 3; }
    tresult getNoteExpressionInfo(int32, int16, int32 index, NoteExpressionTypeInfo &info) override {
        const NoteExpressionTypeID ids[] = {kTuningTypeID, kBrightnessTypeID, FORCE};
        const char *titles[] = {"Tuning", "Brightness", "Force"};
        info.typeId = ids[index];
        info.valueDesc = {index ? 0 : 0.5, 0, 1, 0};
        widen(titles[index], info.title);
        widen(index ? "%" : "st", info.units);
        return kResultOk;
    }
    tresult getNoteExpressionStringByValue(int32, int16, NoteExpressionTypeID id, double value,
                                           String128 out) override {
        return widen(std::to_string(lround(id == kTuningTypeID ? 240 * (value - 0.5) : 100 * value)), out), kResultOk;
    }
    tresult getNoteExpressionValueByString(int32, int16, NoteExpressionTypeID id, const TChar *text,
                                           double &value) override {
        if (sscanf(narrow(text).c_str(), "%lf", &value) != 1) return kResultFalse;
        return value = id == kTuningTypeID ? value / 240 + 0.5 : value / 100, kResultOk;
    }
    tresult getPhysicalUIMapping(int32, int16, PhysicalUIMapList &list) override {
        for (uint32 i = 0; i < list.count; i++) {
            PhysicalUIMap &entry = list.map[i];
            if (entry.physicalUITypeID == kPUIXMovement) entry.noteExpressionTypeID = kTuningTypeID;
            if (entry.physicalUITypeID == kPUIYMovement) entry.noteExpressionTypeID = kBrightnessTypeID;
            if (entry.physicalUITypeID == kPUIPressure) entry.noteExpressionTypeID = FORCE;
        }
        return kResultOk;
    }

    int32 getKeyswitchCount(int32, int16) override { return 2; }
    tresult getKeyswitchInfo(int32, int16, int32 index, KeyswitchInfo &info) override {
        info = {kNoteOnKeyswitchTypeID, {}, {}, 24 + index, 24 + 2 * index, -1, -1, 0};
        return widen(index ? "Pizzicato" : "Legato", info.title), kResultOk;
    }

    tresult getMidiControllerAssignment(int32, int16 channel, CtrlNumber number, ParamID &id) override {
        id = number == kPitchBend ? BEND : CUTOFF;
        return number == kPitchBend || (channel == learnedChannel && number == learnedNumber) ? kResultOk
                                                                                              : kResultFalse;
    }
    tresult onLiveMIDIControllerInput(int32, int16 channel, CtrlNumber number) override {
        learnedChannel = channel;
        learnedNumber = number;
        return handler->restartComponent(kMidiCCAssignmentChanged);
    }

    int32 getUnitCount() override { return 2; }
    tresult getUnitInfo(int32 index, UnitInfo &info) override {
        info = index ? UnitInfo{FILTER_UNIT, kRootUnitId, {}, kNoProgramListId}
                     : UnitInfo{kRootUnitId, kNoParentUnitId, {}, PROGRAM};
        return widen(index ? "Filter" : "Root", info.name), kResultOk;
    }
    int32 getProgramListCount() override { return 1; }
    tresult getProgramListInfo(int32, ProgramListInfo &info) override {
        return info = {PROGRAM, {}, PROGRAMS}, kResultOk;
    }
    tresult getProgramName(ProgramListID, int32 index, String128 name) override {
        const char *names[PROGRAMS] = {"Dark", "Warm", "Bright"};
        return widen(names[index], name), kResultOk;
    }
    tresult getProgramInfo(ProgramListID, int32, Vst::CString, String128) override { return kNotImplemented; }
    tresult hasProgramPitchNames(ProgramListID, int32 program) override {
        return program == 2 ? kResultOk : kResultFalse;
    }
    tresult getProgramPitchName(ProgramListID, int32, int16 pitch, String128 name) override {
        if (pitch != 40 && pitch != 41) return kResultFalse;
        return widen(pitch == 40 ? "Snare 2" : "BD", name), kResultOk;
    }
    UnitID getSelectedUnit() override { return kRootUnitId; }
    tresult selectUnit(UnitID) override { return kResultOk; }
    tresult getUnitByBus(MediaType, BusDirection, int32, int32, UnitID &) override { return kNotImplemented; }
    tresult setUnitProgramData(int32, int32, IBStream *) override { return kNotImplemented; }
};

std::vector<Class> fixture::classes() {
    std::vector<Param> params = {
        {CUTOFF, "Cutoff", 0.25, 0, 1, "", 0, ParameterInfo::kCanAutomate, FILTER_UNIT},
        {PROGRAM, "Program", 0, 0, 2, "", PROGRAMS - 1, ParameterInfo::kIsProgramChange | ParameterInfo::kIsList},
        {ZONE, "Zone", 0, 0, 2, "", 2},
        {BEND, "Bend", 0.5}};
    return {plugin<Expressive, Controls>(
        {"Expressive", "Instrument|Synth", params, {}, {{"Out", SpeakerArr::kStereo}}, true, true})};
}
