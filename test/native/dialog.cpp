// An effect whose editor draws nothing, and uses the run loop as VSTGUI does: the first editor's serves them all. A
// test gives it a command as the text of its parameter. "open-dialog" makes the editor's next timer call stay in a loop
// of its own until "close-dialog". Its output is Level. Its editor takes a scale as DPF's does.
#include "fixture.h"
#include "puppet_view.h"
#include <pthread.h>

using namespace fixture;

static IRunLoop *sharedLoop;
static int openViews;

struct DialogTimer : Object<ITimerHandler> {
    std::atomic<int> calls{0};
    std::atomic<bool> wanted{false}, showing{false};
    Controller *controller = nullptr;

    void onTimer() override {
        calls++;
        if (!wanted) return;
        showing = true;
        for (int turn = 0; wanted; turn++) {
            usleep(1000);
            if (turn == 500) controller->handler->performEdit(1, 0.75);
        }
        showing = false;
    }
};

struct DialogView : PuppetView {
    DialogTimer &timer;
    bool shown = false;

    explicit DialogView(DialogTimer &timer) : timer(timer) {}
    tresult attached(void *, FIDString) override {
        if (!openViews++) sharedLoop = QUERY(frame, IRunLoop);
        shown = true;
        return sharedLoop->registerTimer(&timer, 5);
    }
    tresult removed() override {
        if (timer.showing) abort();
        sharedLoop->unregisterTimer(&timer);
        if (!--openViews) sharedLoop->release();
        return kResultOk;
    }
    tresult setContentScaleFactor(ScaleFactor factor) override {
        if (shown) return kResultOk;
        size = {0, 0, int32(200 * factor), int32(100 * factor)};
        return kNotInitialized;
    }
};

struct DialogController : Controller {
    using Controller::Controller;
    DialogTimer timer;
    const pthread_t firstThread = pthread_self();

    IPlugView *createView(FIDString) override { return timer.controller = this, new DialogView(timer); }
    tresult getParamValueByString(ParamID, TChar *text, ParamValue &answer) override {
        std::string command = narrow(text);
        if (command == "open-dialog" || command == "close-dialog") timer.wanted = command == "open-dialog";
        answer = command == "timer-calls"    ? timer.calls.load()
                 : command == "first-thread" ? pthread_equal(firstThread, pthread_self()) != 0
                                             : timer.showing.load();
        return kResultOk;
    }
};

struct Level : Processor {
    using Processor::Processor;
    float sample(ProcessData &, int32, int32, int32) override { return values[0]; }
};

std::vector<Class> fixture::classes() {
    return {plugin<Level, DialogController>({"Dialog", "Fx", {{0, "Level"}, {1, "Other"}}})};
}
