/* Hands each block to twiddle and takes it back. While there is no twiddle, or it is late, the input passes through.
 * It believes nothing that it reads from shared memory. Audio thread, except where it says. */
#pragma once

#include <stddef.h>

#include "bank.h"
#include "events.h"

typedef struct {
    double rate;
    int32_t max_frames, offline;
    int32_t inputs, sidechain, outputs; /* channels */
    int32_t sidechain_bus;
} Format;

typedef struct {
    SharedBlock *block;
    size_t bytes;
    atomic_bool lost; /* twiddle has gone */
    int32_t sent;
    bool owes_answer;
} Mapping;

/* The most latency by which the input is delayed when it passes through. */
enum { HISTORY_FRAMES = 1 << 18 };

typedef struct {
    Format format; /* changed under the lock, while no block runs */
    Mapping *_Atomic mapping;
    atomic_bool in_block;
    _Atomic int64_t last_block;
    int64_t frames_played;
    int blocks_between_spins, blocks_until_spin;
    EventsIn in;
    EventsOut out;
    float history[2][HISTORY_FRAMES];
    size_t history_at;
} Audio;

/* Any thread. NULL unless the path names memory that is large enough, and cannot shrink. */
Mapping *mapping_open(const char *path, const Format *format);

/* Any thread but the audio thread: frees a mapping that has been taken out, once no block uses it. */
void audio_release(Audio *audio, Mapping *mapping);

/* While no block runs. */
void audio_start(Audio *audio);
void audio_stop(Audio *audio);

bool audio_is_connected(Audio *audio);
void audio_process(Audio *audio, Bank *bank, ProcessData *data, bool offline, uint32_t latency);
