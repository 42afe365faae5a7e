// What libjack calls. JACK 2 ends its threads with an asynchronous pthread_cancel, which would take the JVM down if it
// struck inside Java code. So the callbacks that need no Java are here, and the one that does is shielded.
#include <pthread.h>
#include <stdint.h>
#include <time.h>

#define EXPORT __attribute__((visibility("default")))

typedef int (*java_process)(uint32_t frames, int64_t called);

EXPORT int twiddle_jack_process(uint32_t frames, void *process) {
    // On Java's clock, but read here: a pause of the JVM holds a thread up at its door.
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    int before;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before);
    int result = ((java_process)process)(frames, now.tv_sec * 1000000000L + now.tv_nsec);
    pthread_setcancelstate(before, &before);
    return result;
}

// A thread's first call into Java attaches it to the JVM, which takes longer than a period.
EXPORT void twiddle_jack_attach(void *process) { twiddle_jack_process(0, process); }

EXPORT int twiddle_jack_count(void *counter) {
    __atomic_add_fetch((int32_t *)counter, 1, __ATOMIC_RELEASE);
    return 0;
}

EXPORT void twiddle_jack_ignore(const char *message) { (void)message; }
