/* One sounding note: two oscillators, a sub and noise, through a filter and two envelopes. */
#pragma once

#include "patch.h"

typedef struct {
    int32_t id; /* -1 if the host gives none */
    int16_t channel, key;
    float cents, velocity;
} Note;

/* What all voices share in one sample, in octaves unless it says otherwise. */
typedef struct {
    float step[2], sub_step; /* of an A4, in cycles per sample */
    float cutoff;
} Modulation;

typedef struct {
    Note note;
    int slot;       /* its place within the polyphony, or -1 once it has been stolen */
    bool key_down;  /* until the note-off */
    bool held;      /* by the key or by the pedal */
    float loudness; /* from the velocity */
    Stereo balance; /* from its pan */
    float fade;     /* 1, or falling once stolen */
    float pitch;    /* in octaves from A4 */
    float slide;    /* how far a glide still is from the pitch */
    float ratio;    /* the frequency over that of A4 */
    uint32_t phase[2], sub_phase, noise;
    Envelope amp, sweep;
    Filter filter;
} Voice;

/* A note always starts the same, whichever voice plays it and whatever came before, except for `glide_from`. */
Voice voice_start(Note note, const Patch *patch, const float *glide_from);

Stereo voice_next(Voice *v, const Patch *patch, const Controls *controls, const Modulation *modulation);

static inline bool voice_is_over(const Voice *v) { return v->fade <= 0 || (!v->held && v->amp.level <= 0); }
