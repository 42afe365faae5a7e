/* Band-limited oscillators: each pitch reads a table that holds only the harmonics below half the sample rate. */
#pragma once

#include <stdint.h>

enum { SAW, SQUARE, TRIANGLE, SINE, WAVE_COUNT };
enum { TABLE_BITS = 11, TABLE_SIZE = 1 << TABLE_BITS, MAX_HARMONICS = 512 };

/* One cycle, with its first sample again at the end. */
typedef float Cycle[TABLE_SIZE + 1];

typedef struct {
    Cycle saw, triangle;
} Band;

extern Cycle sine_cycle;

/* The richest band with no more than so many harmonics. */
extern const Band *band_for[MAX_HARMONICS + 1];

/* Fills the tables. Any number of calls, from any threads. */
void oscillator_prepare(void);

/* A phase is a fraction of a cycle in 32 bits, so it wraps by itself and never drifts. */
static inline uint32_t phase_of(float cycles) { return (uint32_t)(int64_t)(cycles * 0x1p32f); }

static inline float cycle_at(const Cycle cycle, uint32_t phase) {
    uint32_t index = phase >> (32 - TABLE_BITS);
    float between = (float)(phase << TABLE_BITS >> 8) * 0x1p-24f;
    return cycle[index] + between * (cycle[index + 1] - cycle[index]);
}

static inline float band_at(const Band *band, uint32_t phase, const float blend[WAVE_COUNT], float width) {
    float out = 0;
    /* A pulse is a saw less the same saw a little later. */
    if (blend[SAW] + blend[SQUARE] > 0) out += (blend[SAW] + blend[SQUARE]) * cycle_at(band->saw, phase);
    if (blend[SQUARE] > 0) out -= blend[SQUARE] * cycle_at(band->saw, phase + phase_of(width));
    if (blend[TRIANGLE] > 0) out += blend[TRIANGLE] * cycle_at(band->triangle, phase);
    if (blend[SINE] > 0 && band != band_for[0]) out += blend[SINE] * cycle_at(sine_cycle, phase);
    return out;
}

/* The next sample of a blend of the waves. `step` is in cycles per sample, and `width` shapes the square. */
static inline float oscillate(uint32_t *phase, float step, const float blend[WAVE_COUNT], float width) {
    if (step >= 0.5f) return 0;
    float room = step * (MAX_HARMONICS + 0.5f) > 0.5f ? 0.5f / step : MAX_HARMONICS + 0.5f;
    const Band *band = band_for[(int)room], *poorer = band_for[(int)room - 1];
    float out = band_at(band, *phase, blend, width);
    /* A rising pitch fades into the next band shortly before it must, since a sudden change would tick. */
    float fade = 1 - 4 * (room - (float)(int)room);
    if (fade > 0 && poorer != band) out += fade * (band_at(poorer, *phase, blend, width) - out);
    *phase += phase_of(step);
    return out;
}
