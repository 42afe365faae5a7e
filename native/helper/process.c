// The lists that a plugin reads and writes inside `process`, so that a block needs no call back into Java.
// Java fills the arrays (see BlockList.java) and builds the vtables from these functions by name.
#include "process.h"
#include <stddef.h>
#include <string.h>

enum { NO_INTERFACE = -1, OK = 0, REFUSED = 1, INVALID = 2 };

// Lies just before each vtable.
typedef struct {
    char iid[16];
    char unknown_iid[16];
} Identity;

typedef struct {
    const void *vtable;
    const void *item_vtable;
    void *items;
    uint8_t *bytes; // where the data of added events is copied to
    int32_t count, capacity, bytes_used, bytes_capacity;
} List;

// It holds its first point. Only a DAW's automation brings more, each `later` items after the one before. Of the points
// that a plugin writes, the last counts.
typedef struct {
    const void *vtable;
    double value;
    uint32_t id;
    int32_t offset;
    int32_t points, later;
} Queue;

// Steinberg's Event, as far as copying one needs.
typedef struct {
    char head[18];
    uint16_t type;
    struct {
        uint32_t size, type;
        const uint8_t *bytes;
    } data;
    char rest[8];
} Event;

enum { DATA_EVENT = 2 };

_Static_assert(sizeof(List) == 48 && sizeof(Queue) == 32 && sizeof(Event) == 48, "as Java lays them out");

EXPORT int32_t twiddle_queryInterface(const Identity **self, const char *iid, void **result) {
    const Identity *identity = *self - 1;
    int known = !memcmp(iid, identity->iid, 16) || !memcmp(iid, identity->unknown_iid, 16);
    *result = known ? self : NULL;
    return known ? OK : NO_INTERFACE;
}

// The lists live as long as the plugin is active, whoever holds them.
EXPORT uint32_t twiddle_addRef(void) { return 1; }
EXPORT uint32_t twiddle_release(void) { return 1; }

EXPORT int32_t twiddle_getParameterCount(List *list) { return list->count; }

EXPORT Queue *twiddle_getParameterData(List *list, int32_t index) {
    if (index < 0 || index >= list->count) return NULL;
    Queue *queue = (Queue *)list->items + index;
    queue->vtable = list->item_vtable;
    return queue;
}

EXPORT Queue *twiddle_addParameterData(List *list, const uint32_t *id, int32_t *index) {
    Queue *queues = list->items;
    int32_t at = 0;
    while (at < list->count && queues[at].id != *id) at++;
    if (at == list->capacity) return NULL;
    if (at == list->count) queues[list->count++] = (Queue){.id = *id};
    if (index) *index = at;
    return twiddle_getParameterData(list, at);
}

EXPORT uint32_t twiddle_getParameterId(Queue *queue) { return queue->id; }
EXPORT int32_t twiddle_getPointCount(Queue *queue) { return queue->points; }

EXPORT int32_t twiddle_getPoint(Queue *queue, int32_t index, int32_t *offset, double *value) {
    if (index < 0 || index >= queue->points) return INVALID;
    while (index-- > 0) queue += queue->later;
    *offset = queue->offset;
    *value = queue->value;
    return OK;
}

EXPORT int32_t twiddle_addPoint(Queue *queue, int32_t offset, double value, int32_t *index) {
    if (!queue->points || offset >= queue->offset) {
        queue->offset = offset;
        queue->value = value;
        queue->points = 1;
    }
    if (index) *index = 0;
    return OK;
}

EXPORT int32_t twiddle_getEventCount(List *list) { return list->count; }

EXPORT int32_t twiddle_getEvent(List *list, int32_t index, Event *event) {
    if (index < 0 || index >= list->count) return INVALID;
    *event = ((Event *)list->items)[index];
    return OK;
}

EXPORT int32_t twiddle_addEvent(List *list, const Event *event) {
    if (list->count == list->capacity) return REFUSED;
    Event *copy = (Event *)list->items + list->count;
    *copy = *event;
    if (event->type == DATA_EVENT) { // its bytes may be on the plugin's stack
        if (!event->data.bytes || event->data.size > (uint32_t)(list->bytes_capacity - list->bytes_used))
            return REFUSED;
        copy->data.bytes = memcpy(list->bytes + list->bytes_used, event->data.bytes, event->data.size);
        list->bytes_used += (int32_t)event->data.size;
    }
    list->count++;
    return OK;
}
