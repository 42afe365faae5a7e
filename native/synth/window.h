/* An X11 window that shows a canvas. libX11 is looked for only when one opens, so the synth loads without it. */
#pragma once

#include <stdbool.h>

#include "canvas.h"

typedef struct Window Window;

typedef enum { EXPOSED, PRESSED, RELEASED, MOVED, SCROLLED_UP, SCROLLED_DOWN } Happening;

typedef struct {
    Happening what;
    int x, y;
    unsigned long millis;
    bool shift;
} WindowEvent;

/* NULL where there is no libX11 or no display. */
Window *window_open(unsigned long parent, int width, int height);
void window_close(Window *w);
void window_resize(Window *w, int width, int height);
void window_show(Window *w, const Canvas *c, Area area);

/* False when there are no more for now. It also sends what has been shown. */
bool window_next_event(Window *w, WindowEvent *event);
