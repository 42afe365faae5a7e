/* Translates a block's notes and parameter changes between VST3 and shared memory. Audio thread. */
#pragma once

#include "bank.h"
#include "shared_block.h"

/* The events that could not cross with their own block. */
typedef struct {
    SharedEvent waiting[MAX_EVENTS];
    int count;
} EventsIn;

typedef struct {
    uint8_t sounding[MIDI_CHANNELS][128];
    int sounding_count;
    uint8_t sysex[MAX_SYSEX_BYTES];
    int32_t sysex_used;
} EventsOut;

/* With no list to write to, the events wait for a later block. */
void events_take(EventsIn *in, Bank *bank, ProcessData *data, SharedEvents *list);

/* No offset is left above `last`. */
void events_emit(EventsOut *out, const SharedEvents *list, EventList *to, int32_t last);

/* Ends the notes that the DAW was sent by a twiddle that has gone. */
void events_end_notes(EventsOut *out, EventList *to);
