#include "state.h"

#include <math.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are stored as they lie in memory");

typedef union {
    int32_t whole;
    float real;
} Word;

static bool is_stored_whole(const Param *p) { return param_steps(p) > 0 && !p->store_as_float; }

bool state_write(Stream *stream, const float reals[SAVED_COUNT]) {
    Word words[1 + SAVED_COUNT] = {{.whole = STATE_VERSION}};
    for (int i = 0; i < SAVED_COUNT; i++) {
        words[1 + i] = is_stored_whole(&PARAMS[i]) ? (Word){.whole = (int32_t)reals[i]} : (Word){.real = reals[i]};
    }
    int32_t done = 0;
    return stream && (*stream)->write(stream, words, sizeof words, &done) == OK && done == sizeof words;
}

static bool read_word(Stream *stream, Word *word) {
    int32_t done = 0;
    return (*stream)->read(stream, word, sizeof *word, &done) == OK && done == sizeof *word;
}

bool state_read(Stream *stream, float reals[SAVED_COUNT]) {
    Word version, word;
    if (!stream || !read_word(stream, &version) || version.whole < 1 || version.whole > STATE_VERSION) return false;
    for (int i = 0; i < SAVED_COUNT; i++) {
        const Param *p = &PARAMS[i];
        double real = p->legacy;
        if (p->since <= version.whole) {
            if (!read_word(stream, &word)) return false;
            real = is_stored_whole(p) ? (double)word.whole : (double)word.real;
        }
        if (!isfinite(real)) return false;
        reals[i] = (float)fmin(fmax(param_steps(p) > 0 ? round(real) : real, p->low), p->high);
    }
    return true;
}
