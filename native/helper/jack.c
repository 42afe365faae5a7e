// What libjack calls. JACK 2 ends its threads with an asynchronous pthread_cancel, which would take the JVM down if it
// struck inside Java code. So the callbacks that need no Java are here, and the one that does is shielded.
#include <pthread.h>
#include <stdint.h>

#define EXPORT __attribute__((visibility("default")))

typedef int (*java_process)(uint32_t frames);

EXPORT int twiddle_jack_process(uint32_t frames, void *process) {
    int before;
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &before);
    int result = ((java_process)process)(frames);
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
