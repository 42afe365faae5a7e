/*
 * The state, little-endian: an int32 version, then four bytes for each parameter that the version has, in the order of
 * the table. Steps, lists and toggles are int32 unless the table says otherwise, and the rest are float32.
 */
#pragma once

#include "params.h"
#include "vst3.h"

enum { STATE_VERSION = 14 };

bool state_write(Stream *stream, const float reals[SAVED_COUNT]);

/* False for a state that is truncated, damaged or newer; `reals` then means nothing. */
bool state_read(Stream *stream, float reals[SAVED_COUNT]);
