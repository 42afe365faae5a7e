#include "rungler.h"

#include <math.h>

/* Any mix of ones and zeros will do. It gives loop mode something to play from the start. */
enum { SEED = 0x9D2E };

/* The three oldest bits are the step. */
static void convert(Rungler *r, int bits) {
    r->step = (float)(r->shift_register >> (bits - 3) & 7) / 3.5f - 1;
    r->speed = exp2f(r->step);
}

void rungler_reset(Rungler *r) { *r = (Rungler){.shift_register = SEED}; }

void rungler_next(Rungler *r, const RunglerSettings *settings, float feedback, float edge) {
    if (r->speed == 0) convert(r, settings->bits);
    float speed = 1 + feedback * (r->speed - 1);
    r->data_phase += settings->data_step * speed;
    r->clock_phase += settings->clock_step * speed;
    if (r->data_phase >= 1) r->data_phase -= 1;
    if (r->clock_phase >= 1) {
        r->clock_phase -= 1;
        uint32_t oldest = r->shift_register >> (settings->bits - 1) & 1;
        uint32_t data = !settings->loop && r->data_phase < 0.5;
        r->shift_register = r->shift_register << 1 | (oldest ^ data);
        convert(r, settings->bits);
    }
    r->stepped += edge * (r->step - r->stepped);
    r->smooth += settings->slew * (r->step - r->smooth);
}
