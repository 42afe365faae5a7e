// What libjack calls. JACK 2 ends its threads with an asynchronous pthread_cancel, which would take the JVM down if it
// struck inside Java code. So the callbacks that need no Java are here, and those that do are shielded.
#include <pthread.h>
#include <stdint.h>
#include <time.h>

#define EXPORT __attribute__((visibility("default")))

typedef int (*java_callback)(uint32_t number, int64_t argument);

extern int __cxa_thread_atexit_impl(void (*)(void *), void *, void *);
extern void *__dso_handle;

// A cancellation that is already on its way heeds only the type.
static void shield(int *type, int *state) {
    pthread_setcanceltype(PTHREAD_CANCEL_DEFERRED, type);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, state);
}

// A thread that ends by itself runs Java once more, to leave the JVM, just when closing the client cancels it.
static void shield_exit(void *unused) {
    (void)unused;
    int type, state;
    shield(&type, &state);
}

static int call_java(void *callback, uint32_t number, int64_t argument) {
    static __thread int exit_shielded;
    int type, state;
    shield(&type, &state);
    int result = ((java_callback)callback)(number, argument);
    // Registered after the JVM's own handler, so that it runs before it.
    if (!exit_shielded) exit_shielded = !__cxa_thread_atexit_impl(shield_exit, NULL, &__dso_handle);
    pthread_setcancelstate(state, &state);
    pthread_setcanceltype(type, &type);
    return result;
}

EXPORT int twiddle_jack_process(uint32_t frames, void *process) {
    // On Java's clock, but read here: a pause of the JVM holds a thread up at its door.
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return call_java(process, frames, now.tv_sec * 1000000000L + now.tv_nsec);
}

EXPORT void twiddle_jack_timebase(int state, uint32_t frames, void *position, int moved, void *describe) {
    (void)state, (void)frames, (void)moved;
    call_java(describe, 0, (intptr_t)position);
}

EXPORT void twiddle_jack_latency(uint32_t mode, void *recompute) { call_java(recompute, mode, 0); }

EXPORT void twiddle_jack_store(int value, void *place) { __atomic_store_n((int32_t *)place, value, __ATOMIC_RELEASE); }

// A thread's first call into Java attaches it to the JVM, which takes longer than a period.
EXPORT void twiddle_jack_attach(void *process) { twiddle_jack_process(0, process); }

EXPORT int twiddle_jack_count(void *counter) {
    __atomic_add_fetch((int32_t *)counter, 1, __ATOMIC_RELEASE);
    return 0;
}

EXPORT void twiddle_jack_ignore(const char *message) { (void)message; }
