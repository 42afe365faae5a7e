/* The parameters that the DAW sees. An ID is an index: the bank, then bypass, then those that stand for MIDI
 * controllers. twiddle decides what each place of the bank moves. */
#pragma once

#include <stdatomic.h>

#include "protocol.h"
#include "vst3.h"

enum { VALUE_COUNT = BANK_SIZE + 1, MIDI_CHANNELS = 16, MIDI_CONTROLS = CC_PROGRAM + 1 };
enum { PARAM_COUNT = VALUE_COUNT + MIDI_CHANNELS * MIDI_CONTROLS };

typedef struct {
    Text title, units; /* The title is empty for a place that is not in use. */
    int32_t steps;
    double default_value;
} Title;

typedef struct {
    _Atomic double value;
    _Atomic float reported; /* by twiddle; Ardour sends it back as a float */
    atomic_bool awaits_echo, held;
    atomic_bool unsent;         /* The DAW has set it, and twiddle has not heard. */
    _Atomic int64_t unsaved_at; /* when it last moved, if twiddle's last state may be older; otherwise 0 */
    bool edited, held_in_daw;   /* under the lock */
} Value;

typedef struct {
    Value values[VALUE_COUNT];
    atomic_bool any_unsent;

    /* Under the lock. */
    Title titles[BANK_SIZE];
    bool any_gesture;
    int32_t restart_flags;
    /* They wait for MESSAGE_BANK_DONE. Told sooner, Ardour would read the last plugin's values and send them to the
     * next. */
    int32_t coming_flags;
} Bank;

static inline void bank_defer(Bank *bank, int index, double value) {
    bank->values[index].value = value;
    bank->values[index].unsent = true;
    bank->any_unsent = true;
}

/* Whether a value from the DAW is only the return of a move that twiddle reported, and may be stale by now. */
static inline bool bank_is_echo(Bank *bank, int index, double value) {
    Value *v = &bank->values[index];
    return (atomic_exchange(&v->awaits_echo, false) && v->reported == (float)value) || v->held;
}
