// A MIDI effect with no audio buses. It passes every event on, Delay frames later within the block, with notes moved
// by Semitones (12 by default). When Wheel (CC 1) or Bend moves, it sends that controller.
#include "fixture.h"
#include "midi_controller.h"
using namespace fixture;

enum : ParamID { SEMITONES, DELAY, WHEEL, BEND };

struct Transpose : Processor {
    using Processor::Processor;
    double wheel = 0, bend = 0.5;

    void event(const Event &in, ProcessData &data) override {
        Event e = in;
        e.sampleOffset += lround(plain(DELAY));
        if (e.type == Event::kNoteOnEvent) e.noteOn.pitch += lround(plain(SEMITONES));
        if (e.type == Event::kNoteOffEvent) e.noteOff.pitch += lround(plain(SEMITONES));
        if (e.type == Event::kPolyPressureEvent) e.polyPressure.pitch += lround(plain(SEMITONES));
        std::vector<uint8> bytes;
        if (e.type == Event::kDataEvent) {
            bytes.assign(e.data.bytes, e.data.bytes + e.data.size);
            e.data.bytes = bytes.data();
        }
        data.outputEvents->addEvent(e);
        bytes.assign(bytes.size(), 0); // the host must have made its own copy
    }
    static void control(ProcessData &data, uint8 number, long first, long second) {
        Event e{};
        e.type = Event::kLegacyMIDICCOutEvent;
        e.midiCCOut = {number, 0, int8(first), int8(second)};
        data.outputEvents->addEvent(e);
    }
    void render(ProcessData &data) override {
        long position = lround(values[BEND] * 16383);
        if (wheel != values[WHEEL]) control(data, kCtrlModWheel, lround(values[WHEEL] * 127), 0);
        if (bend != values[BEND]) control(data, kPitchBend, position & 127, position >> 7);
        wheel = values[WHEEL];
        bend = values[BEND];
    }
};

struct Controls : MidiController {
    using MidiController::MidiController;

    tresult getMidiControllerAssignment(int32, int16, CtrlNumber number, ParamID &id) override {
        id = number == kPitchBend ? BEND : WHEEL;
        return number == kPitchBend || number == kCtrlModWheel ? kResultOk : kResultFalse;
    }
};

std::vector<Class> fixture::classes() {
    std::vector<Param> params = {{SEMITONES, "Semitones", 0.75, -24, 24, "st", 48},
                                 {DELAY, "Delay", 0, 0, 64, "samples"},
                                 {WHEEL, "Wheel"},
                                 {BEND, "Bend", 0.5}};
    return {plugin<Transpose, Controls>({"Transpose", "Fx|Tools", params, {}, {}, true, true})};
}
