/* The parameters. A test holds them equal to the packs in resources/twiddle/packs. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Places in the table, which is in the order of the state. */
// clang-format off
enum {
    VOLUME, POLYPHONY, GLIDE, LFO_RATE,
    A_WAVE, A_TUNE, A_FINE, A_WIDTH,
    B_WAVE, B_TUNE, B_FINE, B_WIDTH,
    A_LEVEL, B_LEVEL, SUB_LEVEL, NOISE_LEVEL, SPREAD,
    CUTOFF, RESONANCE, FILTER_MODE, KEY_TRACK,
    AMP_ATTACK, AMP_DECAY, AMP_SUSTAIN, AMP_RELEASE,
    FILTER_ATTACK, FILTER_DECAY, FILTER_SUSTAIN, FILTER_RELEASE, FILTER_ENV,
    MACRO_BRIGHT, MACRO_THICK, MACRO_WOBBLE, MACRO_SWELL,
    RNG_FREQ_1, RNG_FREQ_2, RNG_DEPTH, RNG_FILTER, RNG_BITS, RNG_LOOP,
    BEND_RANGE, VELOCITY_CURVE, TUNING, ALLOCATION, STEAL, GAIN_COMPENSATION,
    SAVED_COUNT,
    /* MIDI reaches a VST3 plugin only as parameters. These are hidden, and no part of the state. */
    PITCH_BEND = SAVED_COUNT, MOD_WHEEL, PEDAL, ALL_NOTES_OFF,
    PARAM_COUNT
};
// clang-format on

typedef enum { LINEAR, LOG, CUBIC, STEPS, LIST, TOGGLE } Mapping;

typedef struct {
    uint32_t id;
    const char *title, *units;
    Mapping mapping;
    double low, high, initial;
    const char *const *labels;
    const char *format; /* in place of the usual one for the units */
    bool store_as_float;
    int32_t since; /* a state older than this version has the legacy value instead */
    double legacy;
} Param;

extern const Param PARAMS[PARAM_COUNT];

/* The place of an ID in the table, or -1. */
int param_index(uint32_t id);
int32_t param_steps(const Param *p);

/* Both clamp. A real value is the index of a list entry, and a fraction where the units are "%". */
double param_real(const Param *p, double normalized);
double param_normalized(const Param *p, double real);

/* What a real value is multiplied by to be shown. */
double param_display_factor(const Param *p);
void param_format(const Param *p, double normalized, char *text, size_t size);
bool param_parse(const Param *p, const char *text, double *normalized);

/* Into 0..1, with NaN as 0. */
static inline double unit_clamp(double x) { return x > 0 ? (x < 1 ? x : 1) : 0; }
