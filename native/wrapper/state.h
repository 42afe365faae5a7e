/* What the DAW's project holds, little-endian:
 *
 *   "Twid"  uint32 version 1  uint32 count  double bypass  `count` doubles, the bank's values  the set, to the end
 *
 * The set is twiddle's to read, and an empty one has no bytes. The values are there so that the DAW sees the right ones
 * even when twiddle cannot start. Any other state goes to twiddle whole, and is saved as it came until twiddle gives
 * a new one. */
#pragma once

#include <stddef.h>

#include "bank.h"

typedef struct {
    uint8_t *bytes;
    size_t size;
    bool foreign;
} State;

/* Makes a state, and gives the bank its values. False if the stream is over the limit; then nothing has changed. */
bool state_read(State *made, Bank *bank, Stream *stream);

/* It takes the lock. */
bool state_write(const State *state, const Bank *bank, Stream *stream);

/* With the lock. The caller frees the copy's bytes, which are NULL if memory is short. */
State state_copy(const State *state);
