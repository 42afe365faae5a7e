/* IComponent: an event input, a stereo output, and the state. */
#include "plugin.h"
#include "state.h"

/* The component is its own controller. */
static Result get_controller_class_id(void *self UNUSED, Uid cid UNUSED) { return NOT_IMPLEMENTED; }

static Result set_io_mode(void *self UNUSED, int32_t mode UNUSED) { return NOT_IMPLEMENTED; }

static int32_t get_bus_count(void *self UNUSED, int32_t media, int32_t direction) {
    return (media == MEDIA_AUDIO && direction == DIRECTION_OUTPUT) ||
           (media == MEDIA_EVENT && direction == DIRECTION_INPUT);
}

static Result get_bus_info(void *self, int32_t media, int32_t direction, int32_t index, BusInfo *info) {
    if (index != 0 || !get_bus_count(self, media, direction)) return INVALID_ARGUMENT;
    bool audio = media == MEDIA_AUDIO;
    *info = (BusInfo){media, direction, audio ? 2 : 16, {0}, BUS_MAIN, BUS_DEFAULT_ACTIVE};
    text_from_ascii(info->name, audio ? "Output" : "Notes");
    return OK;
}

static Result get_routing_info(void *self UNUSED, void *input UNUSED, void *output UNUSED) { return NOT_IMPLEMENTED; }

static Result activate_bus(void *self, int32_t media, int32_t direction, int32_t index, uint8_t on UNUSED) {
    return index == 0 && get_bus_count(self, media, direction) ? OK : INVALID_ARGUMENT;
}

static Result set_active(void *self, uint8_t on) {
    Plugin *p = plugin_of(self);
    if (on) synth_reset(&p->synth, plugin_patch(p));
    return OK;
}

static Result set_state(void *self, Stream *stream) {
    Plugin *p = plugin_of(self);
    float reals[SAVED_COUNT];
    if (!state_read(stream, reals)) return NOT_TRUE;
    for (int i = 0; i < SAVED_COUNT; i++) p->reals[i] = reals[i];
    p->reals_changed = true;
    return OK;
}

static Result get_state(void *self, Stream *stream) {
    float reals[SAVED_COUNT];
    for (int i = 0; i < SAVED_COUNT; i++) reals[i] = plugin_of(self)->reals[i];
    return state_write(stream, reals) ? OK : NOT_TRUE;
}

const ComponentVtable COMPONENT_VTABLE = {
    PLUGIN_UNKNOWN, plugin_initialize, plugin_terminate, get_controller_class_id,
    set_io_mode,    get_bus_count,     get_bus_info,     get_routing_info,
    activate_bus,   set_active,        set_state,        get_state,
};
