#include "state.h"

#include <stdlib.h>

#include "message.h"
#include "threads.h"

enum { VERSION = 1, CHUNK_BYTES = 1 << 16 };

typedef struct __attribute__((packed)) {
    char magic[4];
    uint32_t version, count;
    double bypass, values[BANK_SIZE];
} Header;

static const char MAGIC[4] = {'T', 'w', 'i', 'd'};

static size_t header_bytes(uint32_t count) { return offsetof(Header, values) + count * sizeof(double); }

static bool read_all(Stream *stream, State *into) {
    for (size_t room = 0;;) {
        if (room - into->size < CHUNK_BYTES) {
            uint8_t *larger = realloc(into->bytes, room = 2 * room + CHUNK_BYTES);
            if (!larger) return false;
            into->bytes = larger;
        }
        /* Some streams call a short read a failure, so only the count tells. */
        int32_t count = 0;
        (*stream)->read(stream, into->bytes + into->size, CHUNK_BYTES, &count);
        if (count <= 0 || count > CHUNK_BYTES) return true;
        into->size += count;
        if (into->size > MAX_STATE_BYTES + sizeof(Header)) return false;
    }
}

bool state_read(State *made, Bank *bank, Stream *stream) {
    State read = {0};
    if (!stream || !read_all(stream, &read)) {
        free(read.bytes);
        return false;
    }
    Header header = {0};
    memcpy(&header, read.bytes, read.size < sizeof header ? read.size : sizeof header);
    read.foreign = memcmp(header.magic, MAGIC, sizeof MAGIC) != 0 || header.version != VERSION ||
                   header.count > BANK_SIZE || read.size < header_bytes(header.count);
    if (!read.foreign) {
        read.size -= header_bytes(header.count);
        memmove(read.bytes, read.bytes + header_bytes(header.count), read.size);
    }
    read.foreign &= read.size > 0;
    for (uint32_t i = 0; i < BANK_SIZE; i++) {
        bank->values[i].value = !read.foreign && i < header.count ? unit(header.values[i]) : 0;
        bank->values[i].unsent = false;
        bank->values[i].unsaved_at = 0;
    }
    if (!read.foreign) bank_defer(bank, BYPASS_INDEX, unit(header.bypass));
    *made = read;
    return true;
}

State state_copy(const State *state) {
    State copy = {malloc(state->size + 1), state->size, state->foreign};
    if (copy.bytes && state->size) memcpy(copy.bytes, state->bytes, state->size);
    return copy;
}

static bool write_all(Stream *stream, void *bytes, size_t size) {
    int32_t count = size;
    return size == 0 || ((*stream)->write(stream, bytes, size, &count) == OK && (size_t)count == size);
}

bool state_write(const State *state, const Bank *bank, Stream *stream) {
    Header header = {.version = VERSION, .bypass = bank->values[BYPASS_INDEX].value};
    memcpy(header.magic, MAGIC, sizeof MAGIC);
    lock();
    for (uint32_t i = 0; i < BANK_SIZE; i++) {
        header.values[i] = bank->values[i].value;
        if (header.values[i] != 0) header.count = i + 1;
    }
    State copy = state_copy(state);
    unlock();
    bool written = stream && copy.bytes && (copy.foreign || write_all(stream, &header, header_bytes(header.count))) &&
                   write_all(stream, copy.bytes, copy.size);
    free(copy.bytes);
    return written;
}
