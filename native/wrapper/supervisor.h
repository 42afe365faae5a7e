/* Keeps one twiddle running for as long as any instance has joined, and starts it again when it fails. */
#pragma once

#include "instance.h"

enum { STATUS_BYTES = 640 };

/* Without the lock. The first starts twiddle, and the last to leave ends it. */
void supervisor_join(Instance *p);
void supervisor_leave(Instance *p);

/* The rest needs the lock. */

/* The number of the run that takes messages now, or 0. */
unsigned supervisor_run(void);

/* Waits while twiddle starts, until it has been starting for so long. */
void supervisor_await_start(int64_t nanos);

/* For the window: why there is no twiddle. Empty while there is one. */
const char *supervisor_status(void);

/* Tries again after it has given up. */
void supervisor_retry(void);
