#include "window.h"

#include <dlfcn.h>
#include <stdlib.h>

typedef unsigned long Id;

/* XButtonEvent, whose layout XMotionEvent shares as far as `state`. */
typedef union {
    struct {
        int type;
        unsigned long serial;
        int sent;
        void *display;
        Id window, root, subwindow;
        unsigned long time;
        int x, y, x_root, y_root;
        unsigned state, button;
    };
    long largest[24];
} XEvent;

enum { BUTTON_PRESS = 4, BUTTON_RELEASE = 5, MOTION = 6, EXPOSE = 12 };
enum { PRESS_MASK = 1 << 2, RELEASE_MASK = 1 << 3, DRAG_MASK = 1 << 8, EXPOSURE_MASK = 1 << 15, SHIFT_MASK = 1 };
enum { LEFT_BUTTON = 1, WHEEL_UP = 4, WHEEL_DOWN = 5, Z_PIXMAP = 2 };

// clang-format off
#define FUNCTIONS(F) \
    F(void *, XOpenDisplay, const char *) \
    F(int, XCloseDisplay, void *) \
    F(Id, XCreateSimpleWindow, void *, Id, int, int, unsigned, unsigned, unsigned, Id, Id) \
    F(int, XGetGeometry, void *, Id, Id *, int *, int *, unsigned *, unsigned *, unsigned *, unsigned *) \
    F(int, XSelectInput, void *, Id, long) \
    F(int, XMapWindow, void *, Id) \
    F(int, XResizeWindow, void *, Id, unsigned, unsigned) \
    F(void *, XCreateGC, void *, Id, unsigned long, void *) \
    F(int, XFreeGC, void *, void *) \
    F(void *, XCreateImage, void *, void *, unsigned, int, int, void *, unsigned, unsigned, int, int) \
    F(int, XPutImage, void *, Id, void *, void *, int, int, int, int, unsigned, unsigned) \
    F(int, XFree, void *) \
    F(int, XPending, void *) \
    F(int, XNextEvent, void *, XEvent *)
// clang-format on

struct Window {
#define DECLARE(result, name, ...) result (*name)(__VA_ARGS__);
    FUNCTIONS(DECLARE)
    void *display, *gc;
    Id id;
    unsigned depth;
};

/* The library stays loaded for good, as it keeps state for the whole process. */
static bool bind_library(Window *w) {
    void *library = dlopen("libX11.so.6", RTLD_NOW);
#define BIND(result, name, ...) &&(w->name = dlsym(library, #name))
    return library FUNCTIONS(BIND);
}

Window *window_open(unsigned long parent, int width, int height) {
    Window *w = calloc(1, sizeof *w);
    if (!w || !bind_library(w) || !(w->display = w->XOpenDisplay(NULL))) {
        free(w);
        return NULL;
    }
    w->id = w->XCreateSimpleWindow(w->display, parent, 0, 0, width, height, 0, 0, 0);
    w->gc = w->XCreateGC(w->display, w->id, 0, NULL);
    w->XSelectInput(w->display, w->id, PRESS_MASK | RELEASE_MASK | DRAG_MASK | EXPOSURE_MASK);
    w->XMapWindow(w->display, w->id);
    Id root;
    int place;
    unsigned length;
    w->XGetGeometry(w->display, w->id, &root, &place, &place, &length, &length, &length, &w->depth);
    return w;
}

/* The server destroys the window with the connection, unless the host has already destroyed its parent. */
void window_close(Window *w) {
    w->XFreeGC(w->display, w->gc);
    w->XCloseDisplay(w->display);
    free(w);
}

void window_resize(Window *w, int width, int height) { w->XResizeWindow(w->display, w->id, width, height); }

void window_show(Window *w, const Canvas *c, Area a) {
    void *image = w->XCreateImage(w->display, NULL, w->depth, Z_PIXMAP, 0, c->pixels, c->width, c->height, 32, 0);
    if (!image) return;
    int x = (int)(a.x * c->scale), y = (int)(a.y * c->scale);
    w->XPutImage(w->display, w->id, w->gc, image, x, y, x, y, a.width * c->scale + 2, a.height * c->scale + 2);
    w->XFree(image); /* and not its pixels */
}

bool window_next_event(Window *w, WindowEvent *event) {
    while (w->XPending(w->display)) {
        XEvent x = {0};
        w->XNextEvent(w->display, &x);
        *event = (WindowEvent){EXPOSED, x.x, x.y, x.time, x.state & SHIFT_MASK};
        if (x.type == MOTION)
            event->what = MOVED;
        else if (x.type == BUTTON_RELEASE && x.button == LEFT_BUTTON)
            event->what = RELEASED;
        else if (x.type == BUTTON_PRESS && x.button == LEFT_BUTTON)
            event->what = PRESSED;
        else if (x.type == BUTTON_PRESS && x.button == WHEEL_UP)
            event->what = SCROLLED_UP;
        else if (x.type == BUTTON_PRESS && x.button == WHEEL_DOWN)
            event->what = SCROLLED_DOWN;
        else if (x.type != EXPOSE)
            continue;
        return true;
    }
    return false;
}
