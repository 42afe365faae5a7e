// The doors between Java and plugins. Each keeps a plugin's floating-point mode away from Java code.
//
// Integers and pointers travel in one set of registers and floating-point numbers in another, and a function ignores
// those it has no use for. So one signature serves every VST3 method, and the JVM links three stubs, not dozens.
#include "process.h"
#include <string.h>

// Merely loading a library built with -ffast-math switches the thread to flush-to-zero.
EXPORT word twiddle_call(word (*function)(word, word, word, word, word, word, double), word a, word b, word c, word d,
                         word e, word f, double x) {
    unsigned mode = _mm_getcsr();
    word result = function(a, b, c, d, e, f, x);
    _mm_setcsr(mode);
    return result;
}

// Has the signature that twiddle_call expects; returns the bits of a method's double result.
EXPORT word twiddle_call_real(double (*method)(word, word, double), word self, word a, double x) {
    double real = method(self, a, x);
    word bits;
    memcpy(&bits, &real, sizeof bits);
    return bits;
}

// A grid scan is thousands of calls, made once: over before the JVM would have compiled the loop.
EXPORT void twiddle_find_all(int32_t (*find)(void *, int32_t, int32_t, uint32_t *), void *self, const int32_t *xs,
                             const int32_t *ys, int64_t *ids, word count) {
    for (word i = 0; i < count; i++) {
        uint32_t id = UINT32_MAX; // VST3's "no parameter"
        if (find(self, xs[i], ys[i], &id) == 0 && id != UINT32_MAX) ids[i] = id;
    }
}

// Whole cache lines, which is how buffers are laid out. memset takes longer to start than this takes to finish.
static void clear(volatile __m128 *at, word bytes) {
    for (; bytes > 0; bytes -= 4 * sizeof *at) {
        for (int i = 0; i < 4; i++) *at++ = _mm_setzero_ps();
    }
}

// Outputs are cleared first, because an idle instrument may return without writing them.
EXPORT void twiddle_process(int32_t (*process)(void *, void *), void *self, void *data, char *outputs, word channels,
                            word stride, word bytes) {
    for (word i = 0; i < channels; i++) clear((__m128 *)(outputs + i * stride), bytes);
    _mm_setcsr(MXCSR_DEFAULT | MXCSR_FLUSH_TO_ZERO);
    process(self, data);
    _mm_setcsr(MXCSR_DEFAULT);
}
