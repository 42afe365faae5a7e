#include "voice.h"

#include <math.h>

/* Far below hearing, and enough to keep a silent filter out of denormal numbers. */
#define NOT_DENORMAL 1e-15f

static float loudness_of(float velocity, int curve) {
    if (curve == CURVE_SOFT) return sqrtf(velocity);
    if (curve == CURVE_HARD) return velocity * velocity;
    return curve == CURVE_FIXED ? 1 : velocity;
}

Voice voice_start(Note note, const Patch *patch, const float *glide_from) {
    float pitch = (note.key - 69 + note.cents / 100) / 12;
    /* Steps of the golden ratio spread the phases, so that the notes of a chord do not all peak together. */
    uint32_t phase = (uint32_t)(note.key + 1) * 0x9E3779B9u;
    return (Voice){.note = note,
                   .key_down = true,
                   .held = true,
                   .loudness = loudness_of(note.velocity, patch->velocity_curve),
                   .balance = {1, 1},
                   .fade = 1,
                   .pitch = pitch,
                   .slide = glide_from && patch->glide < 1 ? *glide_from - pitch : 0,
                   .ratio = exp2f(pitch),
                   .phase = {phase, phase},
                   .sub_phase = phase / 2,
                   .noise = phase};
}

static float noise_next(uint32_t *seed) {
    *seed ^= *seed << 13;
    *seed ^= *seed >> 17;
    *seed ^= *seed << 5;
    return (float)(int32_t)*seed * 0x1p-31f;
}

/* Oscillator A leans left and B right. */
static Stereo mix_next(Voice *v, const Controls *c, const Modulation *m) {
    static const float PURE[WAVE_COUNT] = {[SINE] = 1};
    float a = c->level[0] * oscillate(&v->phase[0], v->ratio * m->step[0], c->waves[0], c->width[0]);
    float b = c->level[1] * oscillate(&v->phase[1], v->ratio * m->step[1], c->waves[1], c->width[1]);
    float centre = a + b + NOT_DENORMAL;
    if (c->sub > 0) centre += c->sub * oscillate(&v->sub_phase, v->ratio * m->sub_step, PURE, 0);
    if (c->noise > 0) centre += c->noise * noise_next(&v->noise);
    /* Each leans in proportion to the other's level, which keeps the two sides about as loud as each other. */
    float side = c->spread * (a * c->level[1] - b * c->level[0]);
    return (Stereo){centre + side, centre - side};
}

Stereo voice_next(Voice *v, const Patch *patch, const Controls *c, const Modulation *m) {
    if (v->slide != 0) {
        v->slide = fabsf(v->slide) < 1e-5f ? 0 : v->slide * (1 - patch->glide);
        v->ratio = exp2f(v->pitch + v->slide);
    }
    if (v->slot < 0) v->fade = v->fade > patch->fade ? v->fade - patch->fade : 0;
    float sweep = envelope_next(&v->sweep, &patch->filter, v->held) * v->loudness;
    float from_c4 = v->pitch + v->slide + 0.75f;
    float cutoff = exp2f(m->cutoff + c->envelope * sweep + c->key_track * from_c4);
    Stereo filtered = filter_next(&v->filter, mix_next(v, c, m), cutoff, c->damping, c->modes);
    float eased_fade = v->fade * v->fade * (3 - 2 * v->fade);
    return filtered * v->balance * (envelope_next(&v->amp, &patch->amp, v->held) * v->loudness * eased_fade);
}
