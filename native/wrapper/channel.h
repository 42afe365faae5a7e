/* Carries messages to and from the twiddle that is running. Each run has a number, and a message for an earlier one
 * goes nowhere. */
#pragma once

#include "message.h"
#include "protocol.h"

typedef struct {
    unsigned run;
    uint32_t instance;
} Address;

typedef struct {
    uint32_t type;
    Fields fields;
    const void *rest;
    size_t rest_bytes;
} Message;

/* For any thread but a live audio thread, without the lock. */
bool channel_send(Address to, const Message *message);

/* The same, and waits for the reply, which may be left out. False if none came in time. */
bool channel_call(Address to, const Message *message, int64_t nanos, Fields *reply);

/* With the lock: ends the waiting of an instance's calls. */
void channel_abandon(uint32_t instance);

/* The rest is for the supervising thread. */
void channel_open(int socket, unsigned run);
void channel_close(void);

/* Reads what has arrived, and hands over each whole message but replies, with the lock. False at the end. */
bool channel_read(void (*receive)(const MessageHeader *header, Reader *fields));
