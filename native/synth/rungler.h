/* The rungler: two oscillators and a shift register, which make steps that never quite repeat. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    float data_step, clock_step; /* cycles per sample */
    float slew;                  /* the share of the way to the current step that `smooth` covers per sample */
    int bits;
    bool loop;
} RunglerSettings;

typedef struct {
    double data_phase, clock_phase;
    uint32_t shift_register;
    float step;    /* -1 to 1, in eight levels */
    float speed;   /* what the step multiplies the oscillators' frequencies by, at full feedback */
    float stepped; /* the step with its edges rounded off */
    float smooth;
} Rungler;

void rungler_reset(Rungler *r);

/* One sample on. `feedback`, 0 to 1, is how much the steps bend the oscillators; `edge` is the slew of `stepped`. */
void rungler_next(Rungler *r, const RunglerSettings *settings, float feedback, float edge);
