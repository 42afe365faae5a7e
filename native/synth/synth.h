/*
 * The instrument, with no word of VST3. Everything moves sample by sample, and stands still while nothing sounds, so
 * the output depends neither on how time is cut into blocks nor on how long the silence before a note was.
 */
#pragma once

#include "voice.h"

/* The polyphony, and as many again that are fading out after being stolen. */
enum { MAX_SLOTS = 16, MAX_VOICES = 2 * MAX_SLOTS };

typedef struct {
    Patch patch;
    Controls controls; /* on their way to the patch's */
    bool settled;      /* they have arrived */
    Rungler rungler;
    uint32_t lfo_phase;
    Voice voices[MAX_VOICES]; /* oldest first */
    int voice_count;
    int next_slot;
    bool has_played;
    float last_pitch;
} Synth;

void synth_reset(Synth *s, Patch patch);
void synth_change(Synth *s, Patch patch);
void synth_note_on(Synth *s, Note note);
void synth_note_off(Synth *s, Note note);
/* From 0 on the left to 1 on the right. The far side is turned down. */
void synth_pan(Synth *s, int32_t note_id, float place);
void synth_release_all(Synth *s);

/* Writes every frame, and tells whether any voice sounded. */
bool synth_render(Synth *s, float *left, float *right, int frames);
