// An editor with a known layout, for the mapper. Each control is 48 pixels square, on a grid of 64 from (16, 16):
//
//   direct   renamed   aliased   stepped   ghost    wheel-only   double-click-only
//   ring     twin      meter     scope     logo     twin         stiff
//   tab 1    tab 2     link      right-click-only
//
// Panel has a finder. PanelBlind has none. PanelThreaded has none, and runs on a thread of its own. PanelFatal crashes
// when its wheel-only control is scrolled. The link tries to start a program and to write a file, each of which
// leaves a mark beside the library, and then opens a dialog, which in Panel runs a loop of its own.
// A key sets Direct to 1/8. PanelLarge is 800 by 600, for timing a scan. PanelBare has no finder and only one
// parameter, so it maps quickly.
#include "fixture.h"
#include "panel_view.h"
using namespace fixture;

struct PanelController : Controller {
    using Controller::Controller;

    ParamValue getParamNormalized(ParamID id) override { return Controller::getParamNormalized(real(id)); }

    tresult setParamNormalized(ParamID id, ParamValue value) override {
        if (id == ALIAS) values[FOLLOWER] += (value - values[ALIASED]) / 2;
        if (id == STEPPED_ALIAS) value = std::round(value * 2) / 2;
        if (id >= GHOSTS) return kResultOk;
        return Controller::setParamNormalized(real(id), value);
    }

    static ParamID real(ParamID id) { return id == ALIAS ? ALIASED : id == STEPPED_ALIAS ? STEPPED : id; }

    IPlugView *createView(FIDString) override { return new PanelView(*this); }
};

std::vector<Class> fixture::classes() {
    std::vector<Param> params = {{FOLLOWER, "Follower", 0.5},
                                 {DIRECT, "Direct", 0.5},
                                 {RENAMED, "Drive Amount", 0.5},
                                 {STAND_IN, "DRIVE_AMOUNT", 0, 0, 1, "", 0, 0},
                                 {ALIASED, "Aliased", 1},
                                 {STEPPED, "Stepped", 0.5, 0, 2, "", 2},
                                 {GHOST, "Ghost", 0.5},
                                 {WHEEL, "Wheel", 0.5},
                                 {DOUBLE, "Double", 0, 0, 1, "", 1},
                                 {RING, "Ring", 0.5},
                                 {TWIN, "Twin", 0.5},
                                 {STIFF, "Stiff", 0.5},
                                 {CONTEXT, "Context", 0, 0, 1, "", 1},
                                 {METER, "Meter", 0, 0, 1, "", 0, ParameterInfo::kIsReadOnly}};
    std::vector<Class> all;
    for (const char *name : {"Panel", "PanelBlind", "PanelThreaded", "PanelFatal", "PanelLarge"})
        all.push_back(plugin<Processor, PanelController>({name, "Fx", params}));
    all.push_back(plugin<Processor, PanelController>({"PanelBare", "Fx", {{DIRECT, "Direct", 0.5}}}));
    return all;
}
