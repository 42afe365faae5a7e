/* Turns knobs: by dragging (finely with Shift), by the wheel, and to the default by a double click. */
#pragma once

#include "plugin.h"
#include "window.h"

typedef struct {
    bool holding;
    int index, y;
    double value; /* not yet rounded to a step */
    unsigned long pressed_at;
} Mouse;

void mouse_handle(Mouse *m, Plugin *plugin, WindowEvent event, float scale);

/* Ends a gesture, if one is under way. */
void mouse_release(Mouse *m, Plugin *plugin);
