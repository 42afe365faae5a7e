// Shared by the C side of the plugin hosts.
#pragma once
#include <stdint.h>
#include <xmmintrin.h>

#define EXPORT __attribute__((visibility("default")))

typedef int64_t word;

enum {
    MXCSR_DEFAULT = 0x1F80,       // round to nearest, no traps, denormals kept: what Java counts on
    MXCSR_FLUSH_TO_ZERO = 0x8040, // both for results and for operands
};
