/* The parameters as the sound needs them, worked out once for each change. */
#pragma once

#include "envelope.h"
#include "filter.h"
#include "oscillator.h"
#include "params.h"
#include "rungler.h"

/* The values that would click if they jumped. Pitches and cutoffs are in octaves. */
typedef union {
    struct {
        float gain;
        float pitch[2]; /* of each oscillator, from the note's */
        float bend, vibrato;
        float waves[2][WAVE_COUNT], width[2];
        float level[2], sub, noise, spread;
        float cutoff; /* from one cycle per sample */
        float damping, modes[MODE_COUNT];
        float key_track, envelope, wobble, rungler_steps, rungler_sweep;
    };
    float all[32];
} Controls;

_Static_assert(sizeof(Controls) == 32 * sizeof(float), "`all` covers every control");

enum { ROUND_ROBIN, OLDEST, LOWEST_VELOCITY, HIGHEST_NOTE };
enum { CURVE_LINEAR, CURVE_SOFT, CURVE_HARD, CURVE_FIXED };

typedef struct {
    Controls controls;
    Shape amp, filter;
    RunglerSettings rungler;
    float a4;        /* in cycles per sample */
    float smoothing; /* the share of the way that a control covers per sample */
    float glide;     /* the same for a gliding pitch; 1 when there is no glide */
    float fade;      /* how much a stolen voice falls per sample */
    uint32_t lfo_step;
    int polyphony, allocation, velocity_curve;
    bool pedal;
} Patch;

Patch patch_of(const float reals[PARAM_COUNT], double sample_rate);

/* How long a note sounds once it is let go, for a release parameter and the macro that lengthens it. */
double patch_release_ms(double release, double swell);
