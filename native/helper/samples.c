// The loops that every sample of every render goes through. Here they are vector code from the first call, where the
// JIT compiler would take a second to get there, and in a sweep's worker never would.
#include "process.h"
#include <string.h>

#define WIDEST __attribute__((target_clones("avx512f", "avx2", "default")))

// Magnitudes are in the order of their bits, with infinity and then NaN on top.
static WIDEST int32_t greatest_bits(const float *samples, int32_t count) {
    int32_t greatest = 0;
    for (int32_t i = 0; i < count; i++) {
        int32_t bits;
        memcpy(&bits, samples + i, sizeof bits);
        bits &= INT32_MAX;
        if (bits > greatest) greatest = bits;
    }
    return greatest;
}

// A float's square is exact in a double, so the sums are the same with and without fused multiply-add.
static WIDEST void add_squares(const float *samples, int32_t count, double *sums) {
    for (int32_t i = 0; i < count; i++) sums[i] += (double)samples[i] * samples[i];
}

EXPORT int32_t twiddle_peak_bits(const float *samples, int32_t offset, int32_t count) {
    return greatest_bits(samples + offset, count);
}

EXPORT void twiddle_add_squares(const float *samples, int32_t offset, int32_t count, double *sums, int32_t size,
                                int32_t place) {
    for (int32_t run; count > 0; offset += run, count -= run, place = 0) {
        run = count < size - place ? count : size - place;
        add_squares(samples + offset, run, sums + place);
    }
}
