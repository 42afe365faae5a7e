/* Writes and reads the fields of a message. */
#pragma once

#include <stddef.h>

#include "vst3.h"

/* The fields of any message but one with a state, whose bytes are sent after them. */
typedef struct {
    uint8_t bytes[64 + sizeof(Text)];
    size_t size;
} Fields;

/* Past its end it gives zeros. */
typedef struct {
    const uint8_t *at;
    size_t left;
} Reader;

static inline void put_bytes(Fields *f, const void *from, size_t count) {
    memcpy(f->bytes + f->size, from, count);
    f->size += count;
}

static inline void put_int(Fields *f, int32_t value) { put_bytes(f, &value, sizeof value); }

static inline void put_double(Fields *f, double value) { put_bytes(f, &value, sizeof value); }

static inline void put_text(Fields *f, const uint16_t *text) {
    int32_t count = 0;
    while (count < TEXT_LENGTH - 1 && text[count]) count++;
    put_int(f, count);
    put_bytes(f, text, count * sizeof *text);
}

static inline void take_bytes(Reader *r, void *into, size_t count) {
    memset(into, 0, count);
    if (count > r->left) r->left = 0;
    if (r->left == 0) return;
    memcpy(into, r->at, count);
    r->at += count;
    r->left -= count;
}

static inline int32_t take_int(Reader *r) {
    int32_t value;
    take_bytes(r, &value, sizeof value);
    return value;
}

static inline double take_double(Reader *r) {
    double value;
    take_bytes(r, &value, sizeof value);
    return value;
}

static inline void take_text(Reader *r, Text text) {
    uint32_t count = take_int(r);
    if (count >= TEXT_LENGTH) count = r->left = 0;
    take_bytes(r, text, count * sizeof *text);
    text[count] = 0;
}

/* Within 0 to 1, where NaN is 0. */
static inline double unit(double value) { return value >= 1 ? 1 : value > 0 ? value : 0; }
