/* Time, threads, and the one lock over all that the instances share with the threads that serve them. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>

static const int64_t MILLIS = 1000000, SECONDS = 1000000000;

/* Nanoseconds on the clock of Java's nanoTime. */
int64_t now(void);

/* It is never held while the DAW is called, nor taken for a live block. */
void lock(void);
void unlock(void);

/* With the lock: wakes every waiting thread. */
void announce(void);

/* With the lock: waits for an announcement. False once the deadline has passed. */
bool await_announcement(int64_t deadline);

/* At ordinary priority and deaf to signals, whichever thread of the DAW's makes it. */
bool start_thread(pthread_t *thread, void *(*run)(void *), void *argument);
