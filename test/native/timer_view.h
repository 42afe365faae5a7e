// What the editors of panel.cpp and paged.cpp share: an X11 window that is drawn anew on a timer. As VSTGUI's do, it
// waits for its host to map it, by XEmbed.
#pragma once
#include "fixture_controller.h"
#include "pluginterfaces/gui/iplugview.h"
#include "pluginterfaces/vst/ivstplugview.h"
#include <chrono>
#include <thread>

#include <X11/Xlib.h>

struct TimerView : fixture::Object<IPlugView, IParameterFinder, Linux::ITimerHandler> {
    fixture::Controller &controller;
    const std::string name = controller.spec.name;
    int width = 0, height = 0;
    bool hasFinder = false, hasThread = false;
    IPlugFrame *frame = nullptr;
    Linux::IRunLoop *loop = nullptr;
    Display *display = nullptr;
    Window window = 0;
    Pixmap buffer = 0;
    std::thread thread;
    std::atomic<bool> running{true};

    explicit TimerView(fixture::Controller &controller) : controller(controller) {}

    virtual void handle(const XEvent &event) = 0;
    virtual void draw() = 0;

    void fill(unsigned long colour, int x, int y, int w, int h) {
        XSetForeground(display, DefaultGC(display, 0), colour);
        XFillRectangle(display, buffer, DefaultGC(display, 0), x, y, w, h);
    }

    void onTimer() override {
        while (XPending(display)) {
            XEvent e;
            XNextEvent(display, &e);
            handle(e);
        }
        draw();
        XCopyArea(display, buffer, window, DefaultGC(display, 0), 0, 0, width, height, 0, 0);
        XSync(display, False);
    }

    tresult attached(void *parent, FIDString) override {
        if (!(display = XOpenDisplay(nullptr))) return kResultFalse;
        window = XCreateSimpleWindow(display, reinterpret_cast<Window>(parent), 0, 0, width, height, 0, 0, 0);
        buffer = XCreatePixmap(display, window, width, height, DefaultDepth(display, 0));
        XSelectInput(display, window, ButtonPressMask | ButtonReleaseMask | Button1MotionMask);
        Atom info = XInternAtom(display, "_XEMBED_INFO", False);
        long versionAndMapped[] = {0, 1};
        XChangeProperty(display, window, info, info, 32, PropModeReplace, (unsigned char *)versionAndMapped, 2);
        XSync(display, False);
        loop = QUERY(frame, Linux::IRunLoop);
        if (!hasThread) return loop->registerTimer(this, 16);
        thread = std::thread([this] {
            for (; running; std::this_thread::sleep_for(std::chrono::milliseconds(10))) onTimer();
        });
        return kResultOk;
    }
    tresult removed() override {
        running = false;
        if (thread.joinable()) thread.join();
        loop->unregisterTimer(this);
        loop->release();
        XCloseDisplay(display);
        return kResultOk;
    }
    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IPlugView);
        if (hasFinder) OFFER(IParameterFinder);
        return Object::queryInterface(iid, out);
    }
    tresult findParameter(int32, int32, ParamID &) override { return kResultFalse; }
    tresult isPlatformTypeSupported(FIDString) override { return kResultTrue; }
    tresult onWheel(float) override { return kResultFalse; }
    tresult onKeyDown(char16, int16, int16) override { return kResultFalse; }
    tresult onKeyUp(char16, int16, int16) override { return kResultFalse; }
    tresult onFocus(TBool) override { return kResultOk; }
    tresult getSize(ViewRect *out) override { return *out = {0, 0, width, height}, kResultOk; }
    tresult onSize(ViewRect *) override { return kResultOk; }
    tresult setFrame(IPlugFrame *next) override { return frame = next, kResultOk; }
    tresult canResize() override { return kResultFalse; }
    tresult checkSizeConstraint(ViewRect *rect) override { return getSize(rect); }
};
