#include "synth.h"

#include <math.h>
#include <string.h>

/* How far the rungler moves the cutoff each way, in octaves. */
#define RUNGLER_STEPS 2.0f
#define RUNGLER_SWEEP 3.0f

void synth_reset(Synth *s, Patch patch) {
    *s = (Synth){.patch = patch};
    rungler_reset(&s->rungler);
}

static void update_held(Synth *s) {
    for (Voice *v = s->voices; v < s->voices + s->voice_count; v++) v->held &= v->key_down || s->patch.pedal;
}

void synth_change(Synth *s, Patch patch) {
    s->patch = patch;
    s->settled = false;
    update_held(s);
}

static void remove_voice(Synth *s, Voice *v) {
    s->voice_count--;
    memmove(v, v + 1, (size_t)(s->voices + s->voice_count - v) * sizeof *v);
}

/* Whether `v` should be stolen before `older`. A note that has been let go always is, before one that is held. */
static bool goes_first(const Synth *s, const Voice *v, const Voice *older) {
    if (v->held != older->held) return !v->held;
    if (!v->held) return v->amp.level < older->amp.level;
    switch (s->patch.allocation) {
    case ROUND_ROBIN:
        return (v->slot - s->next_slot + MAX_SLOTS) % MAX_SLOTS < (older->slot - s->next_slot + MAX_SLOTS) % MAX_SLOTS;
    case LOWEST_VELOCITY:
        return v->note.velocity < older->note.velocity;
    case HIGHEST_NOTE:
        return v->note.key > older->note.key;
    default:
        return false;
    }
}

/* Steals until there is room for one more note. A stolen voice gives up its slot at once, and fades out beside it. */
static int free_slot(Synth *s) {
    for (;;) {
        uint32_t taken = 0;
        Voice *victim = NULL;
        for (Voice *v = s->voices; v < s->voices + s->voice_count; v++) {
            if (v->slot < 0) continue;
            taken |= 1u << v->slot;
            if (!victim || goes_first(s, v, victim)) victim = v;
        }
        if (__builtin_popcount(taken) < s->patch.polyphony) {
            int slot = s->next_slot % s->patch.polyphony;
            while (taken >> slot & 1) slot = (slot + 1) % s->patch.polyphony;
            return slot;
        }
        victim->slot = -1;
    }
}

static void drop_quietest_stolen(Synth *s) {
    Voice *quietest = NULL;
    for (Voice *v = s->voices; v < s->voices + s->voice_count; v++) {
        if (v->slot < 0 && (!quietest || v->fade * v->amp.level < quietest->fade * quietest->amp.level)) quietest = v;
    }
    remove_voice(s, quietest);
}

void synth_note_on(Synth *s, Note note) {
    if (s->voice_count == 0) s->controls = s->patch.controls;
    int slot = free_slot(s);
    if (s->voice_count == MAX_VOICES) drop_quietest_stolen(s);
    Voice *v = &s->voices[s->voice_count++];
    *v = voice_start(note, &s->patch, s->has_played ? &s->last_pitch : NULL);
    v->slot = slot;
    s->next_slot = slot + 1;
    s->has_played = true;
    s->last_pitch = v->pitch;
}

void synth_note_off(Synth *s, Note note) {
    for (Voice *v = s->voices; v < s->voices + s->voice_count; v++) {
        bool by_id = note.id != -1 && v->note.id != -1;
        bool same = by_id ? v->note.id == note.id : v->note.key == note.key && v->note.channel == note.channel;
        if (same && v->key_down) {
            v->key_down = false;
            break;
        }
    }
    update_held(s);
}

void synth_pan(Synth *s, int32_t note_id, float place) {
    Stereo balance = {sinf(fminf(1 - place, 0.5f) * (float)M_PI), sinf(fminf(place, 0.5f) * (float)M_PI)};
    for (Voice *v = s->voices; v < s->voices + s->voice_count; v++)
        if (v->note.id == note_id) v->balance = balance;
}

void synth_release_all(Synth *s) {
    for (Voice *v = s->voices; v < s->voices + s->voice_count; v++) v->key_down = false;
    update_held(s);
}

/* A control that no longer moves, because it is within rounding of its target, is put there. */
static void smooth_controls(Synth *s) {
    s->settled = true;
    for (size_t i = 0; i < sizeof s->controls.all / sizeof(float); i++) {
        float now = s->controls.all[i], target = s->patch.controls.all[i];
        float next = now + s->patch.smoothing * (target - now);
        bool arrived = next == now || fabsf(target - next) < 1e-7f;
        s->controls.all[i] = arrived ? target : next;
        s->settled &= arrived;
    }
}

static Modulation modulate(Synth *s) {
    const Controls *c = &s->controls;
    float lfo = cycle_at(sine_cycle, s->lfo_phase);
    s->lfo_phase += s->patch.lfo_step;
    rungler_next(&s->rungler, &s->patch.rungler, c->rungler_steps, s->patch.smoothing);
    float bend = c->bend + c->vibrato * lfo;
    return (Modulation){.step = {s->patch.a4 * exp2f(bend + c->pitch[0]), s->patch.a4 * exp2f(bend + c->pitch[1])},
                        .sub_step = c->sub > 0 ? s->patch.a4 * exp2f(bend - 1) : 0,
                        .cutoff = c->cutoff + c->wobble * lfo + RUNGLER_STEPS * c->rungler_steps * s->rungler.stepped +
                                  RUNGLER_SWEEP * c->rungler_sweep * s->rungler.smooth};
}

bool synth_render(Synth *s, float *left, float *right, int frames) {
    int i = 0;
    for (; i < frames && s->voice_count > 0; i++) {
        if (!s->settled) smooth_controls(s);
        Modulation modulation = modulate(s);
        Stereo sum = {0, 0};
        for (int n = s->voice_count - 1; n >= 0; n--) {
            sum += voice_next(&s->voices[n], &s->patch, &s->controls, &modulation);
            if (voice_is_over(&s->voices[n])) remove_voice(s, &s->voices[n]);
        }
        left[i] = sum[0] * s->controls.gain;
        right[i] = sum[1] * s->controls.gain;
    }
    memset(left + i, 0, (size_t)(frames - i) * sizeof *left);
    memset(right + i, 0, (size_t)(frames - i) * sizeof *right);
    return i > 0;
}
