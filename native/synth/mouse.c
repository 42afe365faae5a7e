#include "mouse.h"

#include <math.h>

#include "panel.h"

enum { PIXELS_PER_TURN = 200, PIXELS_PER_STEP = 16, FINE = 10, NOTCHES_PER_TURN = 50, DOUBLE_CLICK_MILLIS = 350 };

static void hold(Mouse *m, Plugin *plugin, int index) {
    m->holding = true;
    m->index = index;
    m->value = plugin->normalized[index];
    if (plugin->handler) (*plugin->handler)->begin_edit(plugin->handler, PARAMS[index].id);
}

static void turn(Mouse *m, Plugin *plugin, double to) {
    int steps = param_steps(&PARAMS[m->index]);
    m->value = unit_clamp(to);
    double value = steps ? round(m->value * steps) / steps : m->value;
    if (value == plugin->normalized[m->index]) return;
    plugin->normalized[m->index] = value;
    if (plugin->handler) (*plugin->handler)->perform_edit(plugin->handler, PARAMS[m->index].id, value);
}

void mouse_release(Mouse *m, Plugin *plugin) {
    if (m->holding && plugin->handler) (*plugin->handler)->end_edit(plugin->handler, PARAMS[m->index].id);
    m->holding = false;
}

static void drag(Mouse *m, Plugin *plugin, WindowEvent event, float scale) {
    int steps = param_steps(&PARAMS[m->index]);
    double pixels = steps ? fmin(PIXELS_PER_TURN, steps * PIXELS_PER_STEP) : PIXELS_PER_TURN;
    turn(m, plugin, m->value + (m->y - event.y) / (pixels * scale * (event.shift ? FINE : 1)));
    if (event.y != m->y) m->pressed_at = 0; /* a drag is not half of a double click */
    m->y = event.y;
}

void mouse_handle(Mouse *m, Plugin *plugin, WindowEvent event, float scale) {
    if (m->holding) {
        if (event.what == MOVED) drag(m, plugin, event, scale);
        if (event.what == RELEASED) mouse_release(m, plugin);
        return;
    }
    int index = panel_find(event.x / scale, event.y / scale);
    if (index < 0) return;
    const Param *p = &PARAMS[index];
    if (event.what == PRESSED) {
        bool twice = index == m->index && event.millis - m->pressed_at < DOUBLE_CLICK_MILLIS;
        hold(m, plugin, index);
        m->y = event.y;
        m->pressed_at = event.millis;
        if (twice) turn(m, plugin, param_normalized(p, p->initial));
    } else if (event.what == SCROLLED_UP || event.what == SCROLLED_DOWN) {
        double notch = 1.0 / (param_steps(p) ? param_steps(p) : NOTCHES_PER_TURN * (event.shift ? FINE : 1));
        hold(m, plugin, index);
        turn(m, plugin, m->value + (event.what == SCROLLED_UP ? notch : -notch));
        mouse_release(m, plugin);
    }
}
