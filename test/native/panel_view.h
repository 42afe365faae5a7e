// The editor that panel.cpp describes.
#pragma once
#include "timer_view.h"
#include <cstdlib>
#include <dlfcn.h>

enum : ParamID { DIRECT = 1, RENAMED, ALIASED, STEPPED, GHOST, WHEEL, DOUBLE, RING, TWIN, STIFF, CONTEXT, METER };
enum : ParamID { FOLLOWER = 20, NO_PARAM = 99, STAND_IN = 100, ALIAS, STEPPED_ALIAS, GHOSTS = 200 };
enum class Use { DRAG, STIFF_DRAG, SCROLL, DOUBLE_CLICK, RIGHT_CLICK, TAB, LINK, ANIMATION, NOTHING };

struct Widget {
    int column, row;
    ParamID finderId, param;
    Use use;

    int left() const { return 16 + 64 * column; }
    int top() const { return 16 + 64 * row; }
    bool contains(int x, int y) const {
        x -= left(), y -= top();
        bool hole = param == RING && x >= 12 && x < 36 && y >= 12 && y < 36;
        return x >= 0 && x < 48 && y >= 0 && y < 48 && !hole;
    }
};

static const Widget WIDGETS[] = {
    {0, 0, DIRECT, DIRECT, Use::DRAG},      {1, 0, STAND_IN, RENAMED, Use::DRAG},
    {2, 0, ALIAS, ALIASED, Use::DRAG},      {3, 0, STEPPED_ALIAS, STEPPED, Use::DRAG},
    {4, 0, 200, GHOST, Use::DRAG},          {5, 0, 201, WHEEL, Use::SCROLL},
    {6, 0, 202, DOUBLE, Use::DOUBLE_CLICK}, {0, 1, RING, RING, Use::DRAG},
    {1, 1, TWIN, TWIN, Use::DRAG},          {2, 1, METER, METER, Use::NOTHING},
    {3, 1, 203, NO_PARAM, Use::ANIMATION},  {4, 1, 204, NO_PARAM, Use::NOTHING},
    {5, 1, TWIN, TWIN, Use::DRAG},          {6, 1, 205, STIFF, Use::STIFF_DRAG},
    {0, 2, 206, NO_PARAM, Use::TAB},        {1, 2, 207, NO_PARAM, Use::TAB},
    {2, 2, 208, NO_PARAM, Use::LINK},       {3, 2, 209, CONTEXT, Use::RIGHT_CLICK},
};

struct PanelView : TimerView {
    const Widget *held = nullptr;
    XButtonEvent press{};
    int page = 0;

    explicit PanelView(fixture::Controller &controller) : TimerView(controller) {
        width = name == "PanelLarge" ? 800 : 464;
        height = name == "PanelLarge" ? 600 : 208;
        hasThread = name == "PanelThreaded";
        hasFinder = name != "PanelBlind" && name != "PanelBare" && !hasThread;
    }

    static const Widget *at(int x, int y) {
        for (const Widget &widget : WIDGETS)
            if (widget.contains(x, y)) return &widget;
        return nullptr;
    }

    // The wheel-only control never shows its value.
    void draw() override {
        fill(0x202020, 0, 0, width, height);
        fill(page ? 0x803030 : 0x303080, 272, 144, 176, 48);
        double now = std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
        for (const Widget &w : WIDGETS) {
            fill(0x606060, w.left(), w.top(), 48, 48);
            double value = w.param == NO_PARAM || w.param == WHEEL ? 0 : controller.values[w.param];
            if (w.use == Use::ANIMATION) value = std::fmod(now * 7, 1);
            fill(0x40C0A0, w.left(), w.top(), 48 * value, 48);
            if (w.param == RING) fill(0x202020, w.left() + 12, w.top() + 12, 24, 24);
        }
    }

    void edit(const Widget &w, double value) { controller.edit(w.param, std::fmin(1, std::fmax(0, value))); }

    void pressed(const XButtonEvent &e) {
        const Widget *w = at(e.x, e.y);
        bool twice =
            e.button == 1 && press.button == 1 && e.time - press.time < 400 && e.x == press.x && e.y == press.y;
        press = e;
        held = e.button == 1 ? w : nullptr;
        if (!w) return;
        if (w->use == Use::SCROLL && e.button >= 4) {
            if (name == "PanelFatal") abort();
            edit(*w, controller.values[w->param] + (e.button == 4 ? 0.1 : -0.05));
        }
        if ((w->use == Use::DOUBLE_CLICK && twice) || (w->use == Use::RIGHT_CLICK && e.button == 3))
            edit(*w, 1 - controller.values[w->param]);
        if (w->use == Use::TAB && e.button == 1) page = w->column;
    }

    void dragged(int y) {
        if (!held || y == press.y) return;
        press.button = 0;
        int up = press.y - y;
        if (held->use == Use::DRAG || (held->use == Use::STIFF_DRAG && up >= 25))
            edit(*held, held->param == STEPPED ? up > 0 : 0.5 + up / 100.0);
    }

    void followLink() {
        Dl_info library;
        dladdr(WIDGETS, &library);
        std::string mark = library.dli_fname;
        // A program that could start but not write would go unseen, so its status is shown as an edit of Follower.
        if (system(("touch '" + mark + ".launched'; true").c_str()) == 0) controller.edit(FOLLOWER, 1);
        if (FILE *file = fopen((mark + ".written").c_str(), "w")) fclose(file);
        Window dialog = XCreateSimpleWindow(display, DefaultRootWindow(display), 0, 0, 600, 400, 0, 0, 0xFFFFFF);
        XMapRaised(display, dialog);
        for (XEvent e{}; name == "Panel" && e.xany.window != dialog;) {
            XNextEvent(display, &e);
            if (e.xany.window == dialog) XDestroyWindow(display, dialog);
        }
    }

    void handle(const XEvent &e) override {
        if (e.type == ButtonPress) pressed(e.xbutton);
        if (e.type == KeyPress) controller.edit(DIRECT, 0.125);
        if (e.type == MotionNotify) dragged(e.xmotion.y);
        if (e.type == ButtonRelease && held && held->use == Use::LINK && e.xbutton.x == press.x && press.button)
            followLink();
        if (e.type == ButtonRelease) held = nullptr;
        if (e.type == ClientMessage && e.xany.window != window) XDestroyWindow(display, e.xany.window);
    }

    tresult findParameter(int32 x, int32 y, ParamID &id) override {
        const Widget *w = at(x, y);
        return w ? (id = w->finderId, kResultOk) : kResultFalse;
    }
};
