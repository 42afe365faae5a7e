// The puppet's editor, which draws nothing, and its handler for the run loop.
#pragma once
#include "fixture_spec.h"
#include "pluginterfaces/gui/iplugview.h"
#include "pluginterfaces/gui/iplugviewcontentscalesupport.h"
#include "pluginterfaces/vst/ivstplugview.h"
#include <unistd.h>

using namespace Steinberg::Linux;

struct Ticks : fixture::Object<ITimerHandler, IEventHandler> {
    int timerCalls = 0, bytesRead = 0;
    void onTimer() override { timerCalls++; }
    void onFDIsSet(FileDescriptor fd) override {
        char byte;
        bytesRead += read(fd, &byte, 1);
    }
};

// 200 by 100, and always twice as wide as high. Left of x = 100 the finder gives y as the ID.
struct PuppetView : fixture::Object<IPlugView, IPlugViewContentScaleSupport, IParameterFinder> {
    static inline int attachedViews = 0;
    ViewRect size{0, 0, 200, 100};
    IPlugFrame *frame = nullptr;

    // Tells whether the host answered with onSize before it returned.
    bool request(int32 width) {
        ViewRect wanted{0, 0, width, width / 2};
        return frame->resizeView(this, &wanted) == kResultOk && size.getWidth() == width;
    }
    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IPlugView);
        OFFER(IPlugViewContentScaleSupport);
        OFFER(IParameterFinder);
        return Object::queryInterface(iid, out);
    }
    tresult isPlatformTypeSupported(FIDString type) override {
        return strcmp(type, kPlatformTypeX11EmbedWindowID) ? kResultFalse : kResultTrue;
    }
    tresult attached(void *parent, FIDString type) override {
        IRunLoop *loop = QUERY(frame, IRunLoop);
        if (loop) loop->release();
        if (!loop || !parent || isPlatformTypeSupported(type) != kResultTrue) return kResultFalse;
        return attachedViews++, kResultOk;
    }
    tresult removed() override { return attachedViews--, kResultOk; }
    tresult onWheel(float) override { return kResultFalse; }
    tresult onKeyDown(char16, int16, int16) override { return kResultFalse; }
    tresult onKeyUp(char16, int16, int16) override { return kResultFalse; }
    tresult onFocus(TBool) override { return kResultOk; }
    tresult getSize(ViewRect *out) override { return *out = size, kResultOk; }
    tresult onSize(ViewRect *next) override { return size = *next, kResultOk; }
    tresult setFrame(IPlugFrame *next) override { return frame = next, kResultOk; }
    tresult canResize() override { return kResultTrue; }
    tresult checkSizeConstraint(ViewRect *rect) override { return rect->bottom = rect->right / 2, kResultOk; }
    tresult setContentScaleFactor(ScaleFactor factor) override {
        return request(200 * factor) ? kResultOk : kResultFalse;
    }
    tresult findParameter(int32 x, int32 y, ParamID &id) override { return id = y, x < 100 ? kResultOk : kResultFalse; }
};
