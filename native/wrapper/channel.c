#include "channel.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

#include "threads.h"

typedef struct Call {
    uint32_t number, instance;
    bool ended, answered;
    Fields *reply;
    struct Call *next;
} Call;

/* Held for a whole message. A twiddle that stops reading is killed, which ends the write. */
static pthread_mutex_t writing = PTHREAD_MUTEX_INITIALIZER;
static int open_socket = -1;
static unsigned open_run;

static Call *calls;
static uint32_t last_call;

static MessageHeader header;
static uint8_t *body;
static size_t received;

static bool write_all(const void *bytes, size_t count) {
    for (size_t done = 0; done < count;) {
        ssize_t sent = send(open_socket, (const uint8_t *)bytes + done, count - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) return false;
        if (sent > 0) done += sent;
    }
    return true;
}

static bool write_message(Address to, const Message *m, uint32_t call) {
    MessageHeader head = {m->fields.size + m->rest_bytes, m->type, to.instance, call};
    pthread_mutex_lock(&writing);
    bool sent = open_socket >= 0 && to.run == open_run && write_all(&head, sizeof head) &&
                write_all(m->fields.bytes, m->fields.size) && write_all(m->rest, m->rest_bytes);
    pthread_mutex_unlock(&writing);
    return sent;
}

bool channel_send(Address to, const Message *message) { return write_message(to, message, 0); }

bool channel_call(Address to, const Message *message, int64_t nanos, Fields *reply) {
    int64_t deadline = now() + nanos;
    lock();
    if (++last_call == 0) last_call++;
    Call call = {last_call, to.instance, false, false, reply, calls};
    calls = &call;
    unlock();
    bool sent = write_message(to, message, call.number);
    lock();
    while (sent && !call.ended && await_announcement(deadline)) continue;
    Call **link = &calls;
    while (*link != &call) link = &(*link)->next;
    *link = call.next;
    unlock();
    return call.answered;
}

void channel_abandon(uint32_t instance) {
    for (Call *call = calls; call; call = call->next) call->ended |= call->instance == instance;
    announce();
}

void channel_open(int socket, unsigned run) {
    pthread_mutex_lock(&writing);
    open_socket = socket;
    open_run = run;
    pthread_mutex_unlock(&writing);
}

static void forget_message(void) {
    free(body);
    body = NULL;
    received = 0;
}

void channel_close(void) {
    int socket = open_socket;
    shutdown(socket, SHUT_RDWR);
    channel_open(-1, 0);
    close(socket);
    forget_message();
    lock();
    for (Call *call = calls; call; call = call->next) call->ended = true;
    announce();
    unlock();
}

static void answer(void) {
    for (Call *call = calls; call; call = call->next) {
        if (call->number != header.call || call->ended) continue;
        call->ended = true;
        call->answered = header.bytes <= sizeof call->reply->bytes;
        if (!call->answered || !call->reply) continue;
        call->reply->size = 0;
        put_bytes(call->reply, body, header.bytes);
    }
    announce();
}

bool channel_read(void (*receive)(const MessageHeader *, Reader *)) {
    while (true) {
        if (received == sizeof header && !body) {
            if (header.bytes > MAX_STATE_BYTES + sizeof(Fields) || !(body = malloc(header.bytes + 1))) return false;
        }
        if (body && received == sizeof header + header.bytes) {
            lock();
            if (header.type == MESSAGE_REPLY)
                answer();
            else
                receive(&header, &(Reader){body, header.bytes});
            unlock();
            forget_message();
            return true;
        }
        uint8_t *into = body ? body + (received - sizeof header) : (uint8_t *)&header + received;
        ssize_t count = recv(open_socket, into, sizeof header + (body ? header.bytes : 0) - received, MSG_DONTWAIT);
        if (count <= 0) return count < 0 && (errno == EAGAIN || errno == EINTR);
        received += count;
    }
}
