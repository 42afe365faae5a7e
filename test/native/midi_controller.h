// A controller that offers IMidiMapping. A fixture says in getMidiControllerAssignment which controllers it follows.
#pragma once
#include "fixture_controller.h"

namespace fixture {

struct MidiController : Controller, IMidiMapping {
    using Controller::Controller;
    COUNTED_BY(Controller)

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IMidiMapping);
        return Controller::queryInterface(iid, out);
    }
};

} // namespace fixture
