// The parts of the CLAP host that a plugin may call on its audio thread, which must not enter Java. Java builds CLAP's
// tables from these functions by name, and reads their results (see clap/audio/HostState.java and EventList.java).
#include "process.h"
#include <pthread.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { MAIN_THREADS = 4, LOG_LINES = 8, LOG_WARNING = 2, LOG_FATAL = 4 };

// As in HostState.java.
enum {
    RESTART = 1,
    CALLBACK = 2,
    FLUSH = 4,
    TIMING = 8,
    DIRTY = 16,
    PORTS = 32,
    PORT_NAMES = 64,
    EDITOR_LOST = 128,
    PARAMETER_SHIFT = 8,
    BLOCK = 4096
};

typedef struct {
    const char *id;
    const void *table;
} Extension;

typedef struct {
    int32_t state; // 0 free, 1 being written, 2 ready
    char text[252];
} LogLine;

typedef struct {
    char clap_host[88];
    const Extension *extensions; // ended by a null ID
    void *plugin;
    _Bool (*start_processing)(void *);
    int32_t (*process)(void *, void *);
    pthread_t audio_thread;
    pthread_t main_threads[MAIN_THREADS]; // the library's own, and any that has stood in during a dialog
    int32_t requests, processing, status, main_count;
    LogLine log[LOG_LINES];
} Host;

_Static_assert(offsetof(Host, requests) == 160 && offsetof(Host, log) == 176, "as Java lays it out");

static void request(Host *host, int32_t bits) { __atomic_fetch_or(&host->requests, bits, __ATOMIC_RELEASE); }

static void set_audio_thread(Host *host, pthread_t thread) {
    __atomic_store_n(&host->audio_thread, thread, __ATOMIC_RELAXED);
}

EXPORT const void *twiddle_clap_get_extension(Host *host, const char *id) {
    for (const Extension *each = host->extensions; id && each->id; each++) {
        if (!strcmp(each->id, id)) return each->table;
    }
    return NULL;
}

EXPORT void twiddle_clap_request_restart(Host *host) { request(host, RESTART); }
EXPORT void twiddle_clap_request_callback(Host *host) { request(host, CALLBACK); }
EXPORT void twiddle_clap_request_process(Host *host) { request(host, BLOCK); }
EXPORT void twiddle_clap_request_flush(Host *host) { request(host, FLUSH); }
EXPORT void twiddle_clap_timing_changed(Host *host) { request(host, TIMING); }
EXPORT void twiddle_clap_mark_dirty(Host *host) { request(host, DIRTY); }
EXPORT void twiddle_clap_editor_closed(Host *host) { request(host, EDITOR_LOST); }
EXPORT void twiddle_clap_rescan_params(Host *host, uint32_t flags) { request(host, (flags & 15) << PARAMETER_SHIFT); }
EXPORT void twiddle_clap_rescan_audio(Host *host, uint32_t flags) { request(host, flags > 1 ? PORTS : PORT_NAMES); }
EXPORT void twiddle_clap_rescan_notes(Host *host, uint32_t flags) { request(host, flags & 1 ? PORTS : PORT_NAMES); }
EXPORT word twiddle_clap_yes(void) { return 1; }
EXPORT word twiddle_clap_no(void) { return 0; }
EXPORT uint32_t twiddle_clap_dialects(void) { return 15; }

EXPORT _Bool twiddle_clap_is_audio_thread(Host *host) {
    return __atomic_load_n(&host->audio_thread, __ATOMIC_RELAXED) == pthread_self();
}

EXPORT _Bool twiddle_clap_is_main_thread(Host *host) {
    for (int i = 0; i < MAIN_THREADS; i++) {
        if (__atomic_load_n(&host->main_threads[i], __ATOMIC_RELAXED) == pthread_self()) return 1;
    }
    return 0;
}

// A line for which there is no room is dropped. A fatal one cannot wait, since the process may be about to end.
EXPORT void twiddle_clap_log(Host *host, int32_t severity, const char *message) {
    if (severity == LOG_FATAL && message) return (void)dprintf(STDERR_FILENO, "%s\n", message);
    for (int i = 0; i < LOG_LINES && severity >= LOG_WARNING && message; i++) {
        LogLine *line = &host->log[i];
        if (!__sync_bool_compare_and_swap(&line->state, 0, 1)) continue;
        strncpy(line->text, message, sizeof line->text - 1);
        __atomic_store_n(&line->state, 2, __ATOMIC_RELEASE);
        return;
    }
}

// From here to the lists, Java is the caller.

EXPORT int32_t twiddle_clap_take_requests(Host *host, int32_t wanted) {
    return __atomic_fetch_and(&host->requests, ~wanted, __ATOMIC_ACQUIRE) & wanted;
}

EXPORT void twiddle_clap_become_main_thread(Host *host) {
    if (twiddle_clap_is_main_thread(host)) return;
    int place = host->main_count < MAIN_THREADS ? host->main_count++ : MAIN_THREADS - 1;
    __atomic_store_n(&host->main_threads[place], pthread_self(), __ATOMIC_RELAXED);
}

// CLAP lets any thread be the audio thread, as long as only one is. The main thread stays that too, which plugins
// that are built on clap-helpers check inside a flush.
EXPORT void twiddle_clap_act_as_audio_thread(Host *host, word acting) {
    set_audio_thread(host, acting ? pthread_self() : 0);
}

EXPORT void twiddle_clap_process(Host *host, void *block) {
    if (!host->plugin) return; // a rehearsal
    set_audio_thread(host, pthread_self());
    if (!host->processing) host->processing = host->start_processing(host->plugin);
    host->status = host->processing ? host->process(host->plugin, block) : 0;
    set_audio_thread(host, 0);
}

enum { SLOT_BYTES = 64, SYSEX = 11 };

// Any event, as far as copying one needs.
typedef struct {
    uint32_t size, time;
    uint16_t space, type;
    uint32_t flags;
    uint16_t port;
    const uint8_t *sysex;
    uint32_t sysex_size;
    char rest[28];
} Slot;

// It begins as both clap_input_events and clap_output_events do.
typedef struct {
    void *context, *functions[2];
    Slot *slots;
    uint8_t *bytes;
    uint32_t count, capacity, bytes_used, bytes_capacity;
} List;

_Static_assert(sizeof(Slot) == SLOT_BYTES && sizeof(List) == 56, "as Java lays them out");

EXPORT uint32_t twiddle_clap_size(const List *list) { return list->count; }

EXPORT const Slot *twiddle_clap_get(const List *list, uint32_t index) {
    return index < list->count ? &list->slots[index] : NULL;
}

EXPORT _Bool twiddle_clap_try_push(List *list, const Slot *event) {
    if (!event || list->count == list->capacity) return 0;
    if (event->space != 0 || event->size < offsetof(Slot, port)) return 1; // of no use here
    Slot *copy = memset(&list->slots[list->count], 0, SLOT_BYTES);
    memcpy(copy, event, event->size < SLOT_BYTES ? event->size : SLOT_BYTES);
    if (copy->type == SYSEX) { // its bytes may be on the plugin's stack
        if (!copy->sysex || copy->sysex_size > list->bytes_capacity - list->bytes_used) return 0;
        copy->sysex = memcpy(list->bytes + list->bytes_used, copy->sysex, copy->sysex_size);
        list->bytes_used += copy->sysex_size;
    }
    list->count++;
    return 1;
}
