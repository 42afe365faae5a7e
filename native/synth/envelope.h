/* An ADSR envelope: a straight attack, then exponential decay and release. */
#pragma once

#include <stdbool.h>

/* Per sample: how much the attack rises, and what share of the remaining distance the others cover. */
typedef struct {
    double attack, decay, sustain, release;
} Shape;

typedef struct {
    double level;
    bool peaked;
} Envelope;

/* A release aims this far below zero, and so reaches it, at the end of its time if it starts from the top. */
#define ENVELOPE_FLOOR 1e-3

static inline float envelope_next(Envelope *e, const Shape *shape, bool held) {
    if (!held) {
        e->level -= (e->level + ENVELOPE_FLOOR) * shape->release;
        if (e->level < 0) e->level = 0;
    } else if (!e->peaked) {
        e->level += shape->attack;
        e->peaked = e->level >= 1;
        if (e->peaked) e->level = 1;
    } else {
        double gap = shape->sustain - e->level;
        e->level = gap * gap < 1e-14 ? shape->sustain : e->level + gap * shape->decay;
    }
    return (float)e->level;
}
