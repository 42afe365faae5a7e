/* A stereo state-variable filter with trapezoidal integrators, which stays stable however fast its cutoff moves. */
#pragma once

enum { LOW_PASS_24, LOW_PASS_12, BAND_PASS, HIGH_PASS, MODE_COUNT };

typedef float Stereo __attribute__((vector_size(2 * sizeof(float))));

typedef struct {
    Stereo band, low;
} Stage;

typedef struct {
    Stereo high, band, low;
} Taps;

typedef struct {
    Stage resonant, plain;
} Filter;

/* tan(pi * x) to within 0.1% for x up to 0.45, from its continued fraction. */
static inline float warp(float x) {
    float w = 3.14159265f * x, w2 = w * w;
    return w * (945 + w2 * (w2 - 105)) / (945 + w2 * (15 * w2 - 420));
}

static inline Taps stage_next(Stage *s, Stereo in, float g, float damping) {
    Taps taps;
    taps.high = (in - (damping + g) * s->band - s->low) * (1 / (1 + g * (damping + g)));
    taps.band = g * taps.high + s->band;
    taps.low = g * taps.band + s->low;
    s->band = g * taps.high + taps.band;
    s->low = g * taps.band + taps.low;
    return taps;
}

/* `cutoff` is in cycles per sample. The modes are blended so that changing one for another does not click. */
static inline Stereo filter_next(Filter *f, Stereo in, float cutoff, float damping, const float blend[MODE_COUNT]) {
    float g = warp(cutoff < 0.45f ? cutoff : 0.45f);
    Taps taps = stage_next(&f->resonant, in, g, damping);
    Stereo steep = stage_next(&f->plain, taps.low, g, 1.41421356f).low;
    return blend[LOW_PASS_24] * steep + blend[LOW_PASS_12] * taps.low + blend[BAND_PASS] * taps.band +
           blend[HIGH_PASS] * taps.high;
}
