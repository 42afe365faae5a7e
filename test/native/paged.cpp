// Editors with no finder, for the mapper. Each control is 48 pixels square, on a grid of 64 from (16, 16).
//
// Paged has these in its first row: the tabs One, Two and Bank, a menu, and the knob Master. Its second row holds the
// knobs of the page that shows:
//
//   One     A, B
//   Two     C, and a button that opens a panel with Deep in the third row
//   Bank    D, E, which look just as A and B do
//   menu    F on the page of its first entry, and G on that of its second
//
// Crowd100, Crowd2000 and Crowd20000 have that many parameters, and knobs for a hundred, spread evenly among them.
#include "fixture.h"
#include "timer_view.h"
using namespace fixture;

enum : ParamID { MASTER = 1, A, B, C, DEEP, D, E, F, G };
enum Page { ONE, TWO, BANK, FIRST_ENTRY, SECOND_ENTRY };

struct Cell {
    int column, row;
    ParamID param;

    bool contains(int x, int y) const {
        x -= 16 + 64 * column, y -= 16 + 64 * row;
        return x >= 0 && x < 48 && y >= 0 && y < 48;
    }
};

struct KnobsView : TimerView {
    ParamID held = 0;
    int pressY = 0;

    using TimerView::TimerView;

    virtual std::vector<Cell> knobs() = 0;

    void square(const Cell &cell, unsigned long colour, double part = 1) {
        fill(colour, 16 + 64 * cell.column, 16 + 64 * cell.row, 48 * part, 48);
    }

    void drawKnobs() {
        for (const Cell &knob : knobs()) square(knob, 0x606060), square(knob, 0x40C0A0, controller.values[knob.param]);
    }

    void handle(const XEvent &e) override {
        if (e.type == ButtonPress && e.xbutton.button == 1) {
            pressY = e.xbutton.y;
            for (const Cell &knob : knobs())
                if (knob.contains(e.xbutton.x, e.xbutton.y)) held = knob.param;
        }
        if (e.type == MotionNotify && held)
            controller.edit(held, std::fmin(1, std::fmax(0, 0.5 + (pressY - e.xmotion.y) / 200.0)));
        if (e.type == ButtonRelease) held = 0;
    }
};

struct PagedView : KnobsView {
    static constexpr Cell MENU{3, 0, 0}, MORE{1, 1, 0};
    static constexpr int ENTRY_HEIGHT = 24;
    int page = ONE;
    bool more = false;
    Window menu = 0;

    explicit PagedView(Controller &controller) : KnobsView(controller) { width = 336, height = 208; }

    std::vector<Cell> knobs() override {
        Cell master{4, 0, MASTER};
        if (page == ONE) return {master, {0, 1, A}, {1, 1, B}};
        if (page == BANK) return {master, {0, 1, D}, {1, 1, E}};
        if (page == TWO && more) return {master, {0, 1, C}, {0, 2, DEEP}};
        return {master, page == TWO ? Cell{0, 1, C} : page == FIRST_ENTRY ? Cell{2, 1, F} : Cell{3, 1, G}};
    }

    void draw() override {
        fill(0x202020, 0, 0, width, height);
        for (int tab : {ONE, TWO, BANK}) square({tab, 0, 0}, tab == page ? 0xC08040 : 0x404080);
        square(MENU, 0x804080);
        if (page == TWO) square(MORE, 0x408040);
        drawKnobs();
    }

    // Each entry has strokes, which stand for its lettering.
    void openMenu(int x, int y) {
        XSetWindowAttributes attributes{};
        attributes.override_redirect = True;
        attributes.background_pixel = 0xFFFFFF;
        attributes.event_mask = ButtonPressMask;
        menu = XCreateWindow(display, DefaultRootWindow(display), x, y, 80, 2 * ENTRY_HEIGHT, 0, CopyFromParent,
                             InputOutput, CopyFromParent, CWOverrideRedirect | CWBackPixel | CWEventMask, &attributes);
        XMapRaised(display, menu);
        XSetForeground(display, DefaultGC(display, 0), 0);
        for (int top : {6, 6 + ENTRY_HEIGHT})
            for (int left = 10; left < 70; left += 6)
                XFillRectangle(display, menu, DefaultGC(display, 0), left, top, 2, 12);
    }

    void handle(const XEvent &e) override {
        const XButtonEvent &click = e.xbutton;
        bool clicked = e.type == ButtonPress && click.button == 1;
        if (menu && (clicked || e.type == ClientMessage)) {
            if (clicked && click.window == menu) page = FIRST_ENTRY + click.y / ENTRY_HEIGHT;
            XDestroyWindow(display, menu);
            menu = 0;
            return;
        }
        KnobsView::handle(e);
        if (!clicked) return;
        if (MENU.contains(click.x, click.y)) openMenu(click.x_root + 4, click.y_root + 4);
        if (page == TWO && MORE.contains(click.x, click.y)) more = !more;
        for (int tab : {ONE, TWO, BANK})
            if (Cell{tab, 0, 0}.contains(click.x, click.y)) page = tab, more = false;
    }
};

struct CrowdView : KnobsView {
    explicit CrowdView(Controller &controller) : KnobsView(controller) { width = height = 656; }

    std::vector<Cell> knobs() override {
        std::vector<Cell> all;
        for (int i = 0; i < 100; i++)
            all.push_back({i % 10, i / 10, ParamID(1 + i * controller.spec.params.size() / 100)});
        return all;
    }

    void draw() override {
        fill(0x202020, 0, 0, width, height);
        drawKnobs();
    }
};

template <class View> struct ControllerOf : Controller {
    using Controller::Controller;

    IPlugView *createView(FIDString) override { return new View(*this); }
};

static std::vector<Param> numbered(ParamID count) {
    std::vector<Param> params;
    for (ParamID id = 1; id <= count; id++) params.push_back({id, "P" + std::to_string(id), 0.5});
    return params;
}

std::vector<Class> fixture::classes() {
    std::vector<Param> params;
    for (const char *title : {"Master", "A", "B", "C", "Deep", "D", "E", "F", "G"})
        params.push_back({ParamID(params.size() + 1), title, 0.5});
    return {plugin<Processor, ControllerOf<PagedView>>({"Paged", "Fx", params}),
            plugin<Processor, ControllerOf<CrowdView>>({"Crowd100", "Fx", numbered(100)}),
            plugin<Processor, ControllerOf<CrowdView>>({"Crowd2000", "Fx", numbered(2000)}),
            plugin<Processor, ControllerOf<CrowdView>>({"Crowd20000", "Fx", numbered(20000)})};
}
