// How audio threads wake each other, in one process or between two, and take on each other's priority.
#define _GNU_SOURCE
#include "process.h"
#include <linux/futex.h>
#include <sched.h>
#include <signal.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

EXPORT void twiddle_signal(char *memory, word offset) {
    int32_t *count = (int32_t *)(memory + offset);
    __atomic_add_fetch(count, 1, __ATOMIC_SEQ_CST);
    syscall(SYS_futex, count, FUTEX_WAKE, 1, NULL, NULL, 0);
}

// The deadline is on CLOCK_MONOTONIC, as Java's nanoTime is. INT64_MAX is none.
EXPORT void twiddle_await(char *memory, word offset, int32_t seen, word deadline) {
    struct timespec until = {deadline / 1000000000, deadline % 1000000000};
    syscall(SYS_futex, memory + offset, FUTEX_WAIT_BITSET, seen, deadline == INT64_MAX ? NULL : &until, NULL,
            FUTEX_BITSET_MATCH_ANY);
}

// Of the calling thread; 0 unless it is a real-time one.
EXPORT int32_t twiddle_priority(void) {
    struct sched_param parameters;
    return sched_getparam(0, &parameters) == 0 ? parameters.sched_priority : 0;
}

EXPORT void twiddle_set_priority(int32_t priority) {
    struct sched_param parameters = {.sched_priority = priority};
    sched_setscheduler(0, priority > 0 ? SCHED_FIFO : SCHED_OTHER, &parameters);
}

EXPORT int32_t twiddle_thread_id(void) { return syscall(SYS_gettid); }

// The crash report then has that thread's stack, which names the plugin that it is stuck in.
EXPORT void twiddle_abort_thread(int32_t thread) { syscall(SYS_tgkill, getpid(), thread, SIGABRT); }
