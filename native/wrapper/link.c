#include <stdlib.h>
#include <time.h>

#include "supervisor.h"
#include "view.h"

enum { LOAD_SECONDS = 60, SAVE_SECONDS = 10, VIEW_SECONDS = 5 };
enum { VIEW_MILLIS = 16, WORK_MILLIS = 50, IDLE_MILLIS = 200 };

Address link_address(Instance *p) {
    lock();
    Address address = {p->run == supervisor_run() ? p->run : 0, p->id};
    unlock();
    return address;
}

static Mapping *prepare(Address to, const Format *format) {
    Message message = {.type = MESSAGE_PREPARE};
    put_double(&message.fields, format->rate);
    const int32_t numbers[] = {format->max_frames, format->offline, format->inputs, format->sidechain, format->outputs};
    put_bytes(&message.fields, numbers, sizeof numbers);
    Fields reply;
    if (!channel_call(to, &message, LOAD_SECONDS * SECONDS, &reply)) return NULL;
    Text text;
    char path[TEXT_LENGTH];
    take_text(&(Reader){reply.bytes, reply.size}, text);
    ascii_from_text(path, text);
    return mapping_open(path, format);
}

static void load(Instance *p, Address to) {
    lock();
    State state = state_copy(&p->state);
    Message message = {.type = MESSAGE_LOAD, .rest = state.bytes, .rest_bytes = state.size};
    put_int(&message.fields, ++p->loads);
    unlock();
    if (state.bytes) channel_call(to, &message, LOAD_SECONDS * SECONDS, NULL);
    free(state.bytes);
}

/* Blocks cross only once the set is there, so that no value meets an empty bank. */
static void connect_audio(Instance *p, Address to, Mapping *mapping) {
    if (p->bank.values[BYPASS_INDEX].value > 0) bank_defer(&p->bank, BYPASS_INDEX, 1);
    lock();
    if (mapping && (to.run != supervisor_run() || !p->active || (p->untold & UNTOLD_FORMAT))) mapping->lost = true;
    Mapping *old = atomic_exchange(&p->audio.mapping, mapping);
    unlock();
    audio_release(&p->audio, old);
}

static void tell(Instance *p) {
    lock();
    Address to = {supervisor_run(), p->id};
    bool fresh = to.run && to.run != p->run;
    unsigned untold = fresh ? UNTOLD_ALL : to.run ? p->untold : 0;
    if (!p->active) untold &= ~UNTOLD_FORMAT;
    if (to.run) p->untold = 0;
    Format format = p->audio.format;
    Message open = {.type = MESSAGE_OPEN}, track = {.type = MESSAGE_TRACK}, view = {.type = MESSAGE_VIEW_OPEN};
    put_int(&open.fields, p->instrument);
    put_text(&open.fields, p->daw_name);
    put_text(&track.fields, p->track);
    uint32_t window = p->view ? view_window(p->view) : 0;
    put_int(&view.fields, window);
    unlock();
    if (fresh) {
        channel_send(to, &open);
        lock();
        p->run = to.run;
        unlock();
    }
    if (untold & UNTOLD_TRACK) channel_send(to, &track);
    Mapping *mapping = untold & UNTOLD_FORMAT ? prepare(to, &format) : NULL;
    if (untold & UNTOLD_STATE) load(p, to);
    if (untold & UNTOLD_FORMAT) connect_audio(p, to, mapping);
    if ((untold & UNTOLD_VIEW) && window) channel_call(to, &view, VIEW_SECONDS * SECONDS, NULL);
}

void link_tell(Instance *p, int64_t nanos) {
    lock();
    bool has_set = p->state.size > 0;
    if (has_set) supervisor_await_start(nanos);
    bool first = p->run != supervisor_run();
    unlock();
    /* An empty instance sounds the same without twiddle, so the DAW need not wait for the worker to introduce it. */
    if (!p->joined || (first && !has_set)) return;
    pthread_mutex_lock(&p->telling);
    tell(p);
    pthread_mutex_unlock(&p->telling);
}

/* For the values that no block has carried. */
static void send_values(Instance *p, Address to) {
    if (!to.run || !atomic_exchange(&p->bank.any_unsent, false)) return;
    for (int index = 0; index < VALUE_COUNT; index++) {
        Value *v = &p->bank.values[index];
        if (!atomic_exchange(&v->unsent, false)) continue;
        v->unsaved_at = now();
        Message message = {.type = MESSAGE_SET};
        put_int(&message.fields, index);
        put_double(&message.fields, v->value);
        channel_send(to, &message);
    }
}

void link_save(Instance *p) {
    /* While twiddle is being told, the state that it is given is the latest. */
    if (!p->joined || pthread_mutex_clocklock(&p->telling, CLOCK_MONOTONIC, &(struct timespec){now() / SECONDS + 2, 0}))
        return;
    Address to = link_address(p);
    send_values(p, to);
    channel_call(to, &(Message){.type = MESSAGE_SAVE}, SAVE_SECONDS * SECONDS, NULL);
    pthread_mutex_unlock(&p->telling);
}

static void *work(void *instance) {
    Instance *p = instance;
    lock();
    while (!p->leaving) {
        if (p->view) view_attend(p->view);
        bool delivers = p->timers == 0;
        unlock();
        pthread_mutex_lock(&p->telling);
        tell(p);
        if (now() - p->audio.last_block > IDLE_MILLIS * MILLIS) send_values(p, link_address(p));
        pthread_mutex_unlock(&p->telling);
        if (delivers) news_deliver(p);
        lock();
        if (!p->leaving) await_announcement(now() + (p->view ? VIEW_MILLIS : WORK_MILLIS) * MILLIS);
    }
    unlock();
    return NULL;
}

void link_start(Instance *p) {
    if (p->joined) return;
    p->leaving = false;
    p->run = 0;
    supervisor_join(p);
    p->joined = start_thread(&p->worker, work, p);
    if (!p->joined) supervisor_leave(p);
}

void link_stop(Instance *p) {
    if (!p->joined) return;
    p->joined = false;
    lock();
    p->leaving = true;
    reports_end(p);
    channel_abandon(p->id);
    unlock();
    pthread_join(p->worker, NULL);
    channel_send(link_address(p), &(Message){.type = MESSAGE_CLOSE});
    supervisor_leave(p);
}
