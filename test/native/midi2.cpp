// A plugin with VST 3.8's MIDI interfaces. The headers at hand are older, so they are declared here.
// Fine follows registered controller 3:5 on channel 2, or the last live MIDI 2.0 controller.
// Coarse follows CC 7 on channel 1, or the last live MIDI 1.0 controller.
#include "fixture.h"
using namespace fixture;

struct Controller2 {
    uint8 registeredAndBank, index;
};
template <class Number> struct Assignment {
    ParamID id;
    int32 bus;
    uint8 channel;
    Number controller;
};
template <class Number> struct Assignments {
    uint32 count;
    Assignment<Number> *map;
};
struct IMidiMapping2 : FUnknown {
    virtual uint32 countMidi2(BusDirections) = 0;
    virtual tresult getMidi2(BusDirections, const Assignments<Controller2> &) = 0;
    virtual uint32 countMidi1(BusDirections) = 0;
    virtual tresult getMidi1(BusDirections, const Assignments<CtrlNumber> &) = 0;
};
struct IMidiLearn2 : FUnknown {
    virtual tresult liveMidi2(int32 bus, uint8 channel, Controller2) = 0;
    virtual tresult liveMidi1(int32 bus, uint8 channel, CtrlNumber) = 0;
};
DECLARE_CLASS_IID(IMidiMapping2, 0x6DE14B88, 0x03F94F09, 0xA2552F0F, 0x9326593E)
DECLARE_CLASS_IID(IMidiLearn2, 0xF07E498A, 0x78864327, 0x8B431CED, 0xA3C553FC)

enum : ParamID { FINE = 0x80000001, COARSE = 2 };

struct Controls : Controller, IMidiMapping2, IMidiLearn2 {
    using Controller::Controller;
    COUNTED_BY(Controller)
    Assignment<Controller2> fine{FINE, 0, 2, {0x80 | 3, 5}};
    Assignment<CtrlNumber> coarse{COARSE, 0, 1, 7};

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IMidiMapping2);
        OFFER(IMidiLearn2);
        return Controller::queryInterface(iid, out);
    }
    uint32 countMidi2(BusDirections direction) override { return direction == kInput; }
    uint32 countMidi1(BusDirections direction) override { return direction == kInput; }
    tresult getMidi2(BusDirections, const Assignments<Controller2> &list) override {
        return *list.map = fine, kResultOk;
    }
    tresult getMidi1(BusDirections, const Assignments<CtrlNumber> &list) override {
        return *list.map = coarse, kResultOk;
    }
    tresult liveMidi2(int32 bus, uint8 channel, Controller2 number) override {
        fine = {FINE, bus, channel, number};
        return handler->restartComponent(kMidiCCAssignmentChanged);
    }
    tresult liveMidi1(int32 bus, uint8 channel, CtrlNumber number) override {
        coarse = {COARSE, bus, channel, number};
        return handler->restartComponent(kMidiCCAssignmentChanged);
    }
};

std::vector<Class> fixture::classes() {
    Spec spec{"Midi2", "Fx", {{FINE, "Fine"}, {COARSE, "Coarse"}}};
    spec.eventInput = true;
    return {plugin<Processor, Controls>(spec)};
}
