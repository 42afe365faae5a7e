#include "events.h"
#include "message.h"
#include "threads.h"

typedef struct {
    EventsIn *in;
    Bank *bank;
    SharedEvents *list;
    int32_t last_frame, count, sysex_bytes;
    size_t used;
} Writer;

/* Note-offs keep some room to themselves. SysEx cannot wait, since its bytes are the DAW's. */
static void defer(Writer *w, SharedEvent event) {
    int room = event.kind == KIND_NOTE_OFF ? MAX_EVENTS : MAX_EVENTS / 2;
    event.offset = 0;
    if (event.kind == KIND_PARAM)
        bank_defer(w->bank, event.id, event.value);
    else if (event.kind != KIND_SYSEX && w->in->count < room)
        w->in->waiting[w->in->count++] = event;
}

static void put(Writer *w, SharedEvent event, const uint8_t *sysex) {
    int32_t bytes = sysex ? event.number : 0;
    if (!w->list || w->count == MAX_EVENTS || bytes > MAX_SYSEX_BYTES - w->sysex_bytes) return defer(w, event);
    event.offset = event.offset < 0 ? 0 : event.offset > w->last_frame ? w->last_frame : event.offset;
    memcpy(w->list->events + w->used, &event, sizeof event);
    if (sysex) memcpy(w->list->events + w->used + sizeof event, sysex, bytes);
    w->used += sizeof event + (bytes + 7) / 8 * 8;
    w->sysex_bytes += bytes;
    w->count++;
    if (event.kind == KIND_PARAM) w->bank->values[event.id].unsaved_at = now();
}

static void put_waiting(Writer *w) {
    int count = w->in->count;
    w->in->count = 0;
    for (int i = 0; i < count; i++) put(w, w->in->waiting[i], NULL);
    if (!w->bank->any_unsent || !atomic_exchange(&w->bank->any_unsent, false)) return;
    for (int index = 0; index < VALUE_COUNT; index++) {
        Value *v = &w->bank->values[index];
        if (atomic_exchange(&v->unsent, false)) put(w, (SharedEvent){KIND_PARAM, .id = index, .value = v->value}, NULL);
    }
}

static void put_event(Writer *w, const Event *e) {
    /* The three kinds that name a key begin alike. */
    SharedEvent event = {0, e->offset, e->on.channel, e->on.pitch, .note_id = -1, .live = e->flags & EVENT_IS_LIVE};
    if (e->type == EVENT_DATA) {
        if (e->data.type != DATA_SYSEX || !e->data.bytes || e->data.size > MAX_SYSEX_BYTES) return;
        return put(w, (SharedEvent){KIND_SYSEX, e->offset, .number = e->data.size, .live = event.live}, e->data.bytes);
    } else if (e->type == EVENT_NOTE_ON) {
        event.kind =
            e->on.velocity > 0 ? KIND_NOTE_ON : KIND_NOTE_OFF; /* Some DAWs pass on MIDI's way of ending one. */
        event.value = unit(e->on.velocity);
        event.tuning = e->on.tuning;
    } else if (e->type == EVENT_NOTE_OFF) {
        event.kind = KIND_NOTE_OFF;
        event.value = unit(e->off.velocity);
    } else if (e->type == EVENT_POLY_PRESSURE) {
        event.kind = KIND_POLY_PRESSURE;
        event.value = unit(e->poly.pressure);
    } else {
        return;
    }
    if (event.channel >= 0 && event.channel < MIDI_CHANNELS && event.number >= 0 && event.number < 128)
        put(w, event, NULL);
}

static void put_points(Writer *w, ParamQueue *queue) {
    uint32_t id = (*queue)->get_parameter_id(queue);
    for (int32_t i = 0, count = id < PARAM_COUNT ? (*queue)->get_point_count(queue) : 0, offset; i < count; i++) {
        double value;
        if ((*queue)->get_point(queue, i, &offset, &value) != OK) continue;
        value = unit(value);
        if (id >= VALUE_COUNT) {
            int control = id - VALUE_COUNT;
            put(w,
                (SharedEvent){KIND_CONTROL, offset, control / MIDI_CONTROLS, control % MIDI_CONTROLS, .value = value},
                NULL);
        } else if (!bank_is_echo(w->bank, id, value)) {
            w->bank->values[id].value = value;
            put(w, (SharedEvent){KIND_PARAM, offset, .id = id, .value = value}, NULL);
        }
    }
}

void events_take(EventsIn *in, Bank *bank, ProcessData *data, SharedEvents *list) {
    Writer w = {in, bank, list, .last_frame = data->frames - 1};
    if (list) put_waiting(&w);
    EventList *events = data->input_events;
    for (int32_t i = 0, count = events ? (*events)->get_event_count(events) : 0; i < count; i++) {
        Event event = {0};
        if ((*events)->get_event(events, i, &event) == OK) put_event(&w, &event);
    }
    ParamChanges *changes = data->input_changes;
    for (int32_t i = 0, count = changes ? (*changes)->get_parameter_count(changes) : 0; i < count; i++) {
        ParamQueue *queue = (*changes)->get_parameter_data(changes, i);
        if (queue) put_points(&w, queue);
    }
    if (list) list->count = w.count;
}
