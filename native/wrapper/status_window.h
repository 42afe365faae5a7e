/* An X11 window that shows a few lines of text. It uses XCB, which unlike Xlib has no error handler that ends the
 * process. The library is looked for only when a window opens. One thread at a time. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct StatusWindow StatusWindow;

/* NULL where there is no libxcb or no display. */
StatusWindow *status_window_open(uint32_t parent, int width, int height);
void status_window_close(StatusWindow *w);
uint32_t status_window_id(const StatusWindow *w);

/* Takes this text and size, and handles its events. Tells whether it was clicked. */
bool status_window_attend(StatusWindow *w, const char *text, int width, int height);
