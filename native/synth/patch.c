#include "patch.h"

#include <math.h>

/* One note peaks near -14 dBFS, which leaves room for a chord of six. */
#define VOICE_GAIN 0.17

#define SHORTEST_MS 1.0
#define SMOOTHING_MS 15.0
#define HARD_STEAL_MS 4.0
#define SOFT_STEAL_MS 80.0
#define RUNGLER_SLEW_MS 400.0
#define SWELL_ATTACK_MS 600.0
#define SWELL_RELEASE_MS 2500.0

static double samples(double ms, double rate) { return fmax(ms, SHORTEST_MS) * rate / 1000; }

/* The share of the way to cover per sample, so that a thousandth is left after this time. */
static double approach(double ms, double rate) { return -expm1(log(ENVELOPE_FLOOR) / samples(ms, rate)); }

double patch_release_ms(double release, double swell) {
    return fmax(release + swell * swell * SWELL_RELEASE_MS, SHORTEST_MS);
}

static Shape shape_of(const float adsr[4], double swell, double rate) {
    return (Shape){.attack = 1 / samples(adsr[0] + swell * swell * SWELL_ATTACK_MS, rate),
                   .decay = approach(adsr[1], rate),
                   .sustain = adsr[2],
                   .release = approach(patch_release_ms(adsr[3], swell), rate)};
}

static Controls controls_of(const float r[PARAM_COUNT], double rate) {
    float thick = r[MACRO_THICK];
    float compensation = r[GAIN_COMPENSATION] ? 1 + r[RESONANCE] * r[RESONANCE] * 2 : 1;
    Controls c = {.all = {0}};
    c.gain = (float)VOICE_GAIN * powf(10, r[VOLUME] / 20) / compensation;
    c.pitch[0] = (r[A_TUNE] + (r[A_FINE] - 12 * thick) / 100) / 12;
    c.pitch[1] = (r[B_TUNE] + (r[B_FINE] + 12 * thick) / 100) / 12;
    c.bend = r[PITCH_BEND] / (r[PITCH_BEND] > 0 ? 8191 : 8192) * r[BEND_RANGE] / 12;
    c.vibrato = r[MOD_WHEEL] * 0.5f / 12;
    c.waves[0][(int)r[A_WAVE]] = c.waves[1][(int)r[B_WAVE]] = c.modes[(int)r[FILTER_MODE]] = 1;
    c.width[0] = r[A_WIDTH];
    c.width[1] = r[B_WIDTH];
    c.level[0] = r[A_LEVEL];
    c.level[1] = r[B_LEVEL];
    c.sub = r[SUB_LEVEL];
    c.noise = r[NOISE_LEVEL];
    c.spread = r[SPREAD] + thick * (1 - r[SPREAD]);
    c.cutoff = (float)log2(r[CUTOFF] / rate) + 4 * r[MACRO_BRIGHT];
    c.damping = 1.41421356f * exp2f(-4 * r[RESONANCE]); /* a Q of 0.7 to 11 */
    c.key_track = r[KEY_TRACK];
    c.envelope = r[FILTER_ENV] / 12;
    c.wobble = 2 * r[MACRO_WOBBLE];
    c.rungler_steps = r[RNG_DEPTH];
    c.rungler_sweep = r[RNG_FILTER];
    return c;
}

Patch patch_of(const float r[PARAM_COUNT], double rate) {
    return (Patch){
        .controls = controls_of(r, rate),
        .amp = shape_of(&r[AMP_ATTACK], r[MACRO_SWELL], rate),
        .filter = shape_of(&r[FILTER_ATTACK], r[MACRO_SWELL], rate),
        .rungler = {.data_step = (float)(r[RNG_FREQ_1] / rate),
                    .clock_step = (float)(r[RNG_FREQ_2] / rate),
                    .slew = (float)approach(RUNGLER_SLEW_MS, rate),
                    .bits = (int)r[RNG_BITS],
                    .loop = r[RNG_LOOP]},
        .a4 = (float)(r[TUNING] / rate),
        .smoothing = (float)approach(SMOOTHING_MS, rate),
        .glide = r[GLIDE] < SHORTEST_MS ? 1 : (float)approach(r[GLIDE], rate),
        .fade = (float)(1 / samples(r[STEAL] ? SOFT_STEAL_MS : HARD_STEAL_MS, rate)),
        .lfo_step = phase_of((float)(r[LFO_RATE] / rate)),
        .polyphony = (int)r[POLYPHONY],
        .allocation = (int)r[ALLOCATION],
        .velocity_curve = (int)r[VELOCITY_CURVE],
        .pedal = r[PEDAL],
    };
}
