/* The memory through which blocks cross, as twiddle.isolation.blocks.SharedBlock and SharedEvents lay it out. A test
 * compares the two. The wrapper sends each block as one part. */
#pragma once

#include <stdatomic.h>
#include <stdint.h>

enum { MAX_EVENTS = 512, MAX_SYSEX_BYTES = 128 << 10 };
enum { KIND_PARAM = 0, KIND_NOTE_ON = 1, KIND_NOTE_OFF = 2, KIND_POLY_PRESSURE = 3, KIND_CONTROL = 4, KIND_SYSEX = 8 };
enum { PART_IS_PLAYING = 1, PART_IS_LOOPING = 2, PART_IS_RECORDING = 4, PART_IS_OFFLINE = 8 };

/* The `number` bytes of a SysEx message follow it, padded to a multiple of 8. */
typedef struct {
    int32_t kind, offset, channel, number, id, note_id;
    float tuning;
    int32_t live;
    double value;
} SharedEvent;

typedef struct {
    int64_t count;
    uint8_t events[56 + MAX_EVENTS * (sizeof(SharedEvent) + 8) + MAX_SYSEX_BYTES];
} SharedEvents;

/* What the DAW does not give is NaN, or 0 for the time signature. */
typedef struct {
    int32_t frames, flags, numerator, denominator;
    int64_t frame, continuous_frame;
    double tempo, position, bar_start, loop_start, loop_end;
    SharedEvents events;
} SharedPart;

typedef struct {
    atomic_int requests;
    int32_t priority;
    int64_t gates_open;
    int32_t first_frame, frames, part_count;
    int64_t deadline;
    _Alignas(64) atomic_int answers;
    _Alignas(64) union {
        SharedPart part;
        uint8_t parts[512 << 10];
    };
    SharedEvents emitted;
    float samples[]; /* each input channel, and then each output channel */
} SharedBlock;
