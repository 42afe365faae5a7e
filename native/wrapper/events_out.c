#include <math.h>

#include "events.h"
#include "message.h"

static void follow(EventsOut *out, const Event *note) {
    uint8_t *count = &out->sounding[note->on.channel][note->on.pitch];
    int change = note->type == EVENT_NOTE_ON ? *count < UINT8_MAX : -(*count > 0);
    *count += change;
    out->sounding_count += change;
}

/* False for a kind that VST3 cannot carry. */
static bool translate(const SharedEvent *from, Event *e) {
    int16_t channel = from->channel & 15, pitch = from->number & 127;
    float value = (float)unit(from->value);
    if (from->kind == KIND_NOTE_ON) {
        e->type = EVENT_NOTE_ON;
        e->on = (typeof(e->on)){channel, pitch, isfinite(from->tuning) ? from->tuning : 0, value, 0, from->note_id};
    } else if (from->kind == KIND_NOTE_OFF) {
        e->type = EVENT_NOTE_OFF;
        e->off = (typeof(e->off)){channel, pitch, value, from->note_id, 0};
    } else if (from->kind == KIND_POLY_PRESSURE) {
        e->type = EVENT_POLY_PRESSURE;
        e->poly = (typeof(e->poly)){channel, pitch, value, from->note_id};
    } else if (from->kind == KIND_CONTROL && from->number >= 0 && from->number < MIDI_CONTROLS) {
        long steps = lround(unit(from->value) * (from->number == CC_PITCH_BEND ? 16383 : 127));
        e->type = EVENT_MIDI_CC_OUT;
        e->cc = (typeof(e->cc)){from->number, channel, steps & 127, steps >> 7};
    } else {
        return false;
    }
    return true;
}

void events_emit(EventsOut *out, const SharedEvents *list, EventList *to, int32_t last) {
    int64_t count = to ? list->count : 0;
    size_t at = 0;
    for (int64_t i = 0; i < count && i < MAX_EVENTS; i++) {
        SharedEvent from;
        memcpy(&from, list->events + at, sizeof from);
        at += sizeof from;
        Event event = {.offset = from.offset < 0 ? 0 : from.offset > last ? last : from.offset};
        if (from.kind == KIND_SYSEX) {
            if (from.number < 0 || from.number > MAX_SYSEX_BYTES - out->sysex_used) return;
            event.type = EVENT_DATA;
            event.data.size = from.number;
            event.data.bytes = memcpy(out->sysex + out->sysex_used, list->events + at, from.number);
            out->sysex_used += from.number;
            at += (from.number + 7) / 8 * 8;
        } else if (!translate(&from, &event)) {
            continue;
        }
        bool note = event.type == EVENT_NOTE_ON || event.type == EVENT_NOTE_OFF;
        if ((*to)->add_event(to, &event) == OK && note) follow(out, &event);
    }
}

void events_end_notes(EventsOut *out, EventList *to) {
    for (int key = 0; to && out->sounding_count > 0 && key < MIDI_CHANNELS * 128; key++) {
        Event event = {.type = EVENT_NOTE_OFF, .off = {key / 128, key % 128, .id = -1}};
        while (out->sounding[key / 128][key % 128] > 0) {
            if ((*to)->add_event(to, &event) != OK) return;
            follow(out, &event);
        }
    }
}
