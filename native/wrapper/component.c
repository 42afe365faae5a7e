/* IComponent: the buses, activation and the state. */
#include <stdlib.h>

#include "instance.h"

/* For which the DAW's main thread waits for twiddle to start, when there is a set to play. */
enum { START_SECONDS = 30 };

/* The component is its own controller. */
static Result get_controller_class_id(void *self UNUSED, Uid cid UNUSED) { return NOT_IMPLEMENTED; }

static Result set_io_mode(void *self UNUSED, int32_t mode UNUSED) { return NOT_IMPLEMENTED; }

/* The effect has a main input and a sidechain, and the instrument a sidechain alone. */
static int32_t get_bus_count(void *self, int32_t media, int32_t direction) {
    if (direction != DIRECTION_INPUT && direction != DIRECTION_OUTPUT) return 0;
    if (media != MEDIA_AUDIO) return media == MEDIA_EVENT;
    return direction == DIRECTION_INPUT && !instance_of(self)->instrument ? 2 : 1;
}

static bool is_bus(void *self, int32_t media, int32_t direction, int32_t index) {
    return index >= 0 && index < get_bus_count(self, media, direction);
}

static bool is_sidechain(void *self, int32_t media, int32_t direction, int32_t index) {
    return media == MEDIA_AUDIO && direction == DIRECTION_INPUT && index == get_bus_count(self, media, direction) - 1;
}

static int32_t channels(Instance *p, int32_t direction, int32_t index) {
    return __builtin_popcountll(p->speakers[direction][index]);
}

static Result get_bus_info(void *self, int32_t media, int32_t direction, int32_t index, BusInfo *info) {
    if (!is_bus(self, media, direction, index)) return INVALID_ARGUMENT;
    bool side = is_sidechain(self, media, direction, index);
    int32_t count = media == MEDIA_AUDIO ? channels(instance_of(self), direction, index) : MIDI_CHANNELS;
    *info = (BusInfo){media, direction, count, {0}, side ? BUS_AUX : BUS_MAIN, side ? 0 : BUS_DEFAULT_ACTIVE};
    static const char *const NAMES[2][2] = {{"Input", "Output"}, {"MIDI In", "MIDI Out"}};
    text_from_ascii(info->name, side ? "Sidechain" : NAMES[media][direction]);
    return OK;
}

static Result get_routing_info(void *self UNUSED, void *input UNUSED, void *output UNUSED) { return NOT_IMPLEMENTED; }

static Result activate_bus(void *self, int32_t media, int32_t direction, int32_t index, uint8_t on) {
    if (!is_bus(self, media, direction, index)) return INVALID_ARGUMENT;
    if (is_sidechain(self, media, direction, index)) instance_of(self)->sidechain_on = on;
    return OK;
}

static Result set_active(void *self, uint8_t on) {
    Instance *p = instance_of(self);
    Format format = p->format;
    format.inputs = p->instrument ? 0 : channels(p, DIRECTION_INPUT, 0);
    format.sidechain_bus = !p->instrument;
    format.sidechain = p->sidechain_on ? channels(p, DIRECTION_INPUT, format.sidechain_bus) : 0;
    format.outputs = channels(p, DIRECTION_OUTPUT, 0);
    lock();
    Mapping *old = atomic_exchange(&p->audio.mapping, NULL);
    p->audio.format = format;
    p->active = p->activating = on;
    p->untold |= UNTOLD_FORMAT;
    unlock();
    audio_release(&p->audio, old);
    if (!on) return OK;
    audio_start(&p->audio);
    link_start(p);
    link_tell(p, START_SECONDS * SECONDS);
    news_deliver_latency(p); /* JUCE asks only before this call, and a bounce may never run its message loop. */
    lock();
    p->activating = false;
    unlock();
    return OK;
}

static Result set_state(void *self, Stream *stream) {
    Instance *p = instance_of(self);
    State read;
    if (!state_read(&read, &p->bank, stream)) return NOT_TRUE;
    lock();
    State old = p->state;
    p->state = read;
    p->untold |= UNTOLD_STATE;
    unlock();
    free(old.bytes);
    if (read.size > 0) link_start(p);
    link_tell(p, START_SECONDS * SECONDS);
    return OK;
}

static Result get_state(void *self, Stream *stream) {
    Instance *p = instance_of(self);
    link_save(p);
    return state_write(&p->state, &p->bank, stream) ? OK : NOT_TRUE;
}

const ComponentVtable COMPONENT_VTABLE = {
    INSTANCE_UNKNOWN, instance_initialize, instance_terminate, get_controller_class_id,
    set_io_mode,      get_bus_count,       get_bus_info,       get_routing_info,
    activate_bus,     set_active,          set_state,          get_state,
};
