/* IEditController, IMidiMapping and the track's name. A plain value is the normalized one: Ardour stores plain values
 * in its automation, so they must not change their meaning with the hosted plugin. */
#include <stdio.h>
#include <stdlib.h>

#include "instance.h"
#include "view.h"

enum { TEXT_MILLIS = 250 };

/* The component has the whole state. */
static Result no_state(void *self UNUSED, Stream *stream UNUSED) { return OK; }

static int32_t get_parameter_count(void *self UNUSED) { return PARAM_COUNT; }

static Result get_parameter_info(void *self, int32_t index, ParameterInfo *info) {
    if (index < 0 || index >= PARAM_COUNT) return INVALID_ARGUMENT;
    *info = (ParameterInfo){.id = index, .flags = PARAM_CAN_AUTOMATE};
    char plain_title[TEXT_LENGTH] = "Bypass";
    if (index < BANK_SIZE) {
        lock();
        Title title = instance_of(self)->bank.titles[index];
        unlock();
        memcpy(info->title, title.title, sizeof(Text));
        memcpy(info->units, title.units, sizeof(Text));
        info->step_count = title.steps;
        info->default_normalized = title.default_value;
        snprintf(plain_title, sizeof plain_title, "Parameter %d", index + 1);
    } else if (index == BYPASS_INDEX) {
        info->step_count = 1;
        info->flags |= PARAM_IS_BYPASS;
    } else {
        int control = index - VALUE_COUNT;
        info->flags = PARAM_IS_HIDDEN;
        snprintf(plain_title, sizeof plain_title, "MIDI CC %d|%d", control / MIDI_CONTROLS, control % MIDI_CONTROLS);
    }
    if (!info->title[0]) text_from_ascii(info->title, plain_title);
    memcpy(info->short_title, info->title, sizeof(Text));
    return OK;
}

/* Asks twiddle about a place of the bank that is in use. False if it gives no answer. */
static bool ask(Instance *p, uint32_t id, const Message *question, Fields *reply) {
    lock();
    bool used = id < BANK_SIZE && p->bank.titles[id].title[0];
    unlock();
    return used && channel_call(link_address(p), question, TEXT_MILLIS * MILLIS, reply);
}

static Result get_param_string_by_value(void *self, uint32_t id, double normalized, Text text) {
    if (id >= PARAM_COUNT) return INVALID_ARGUMENT;
    Message question = {.type = MESSAGE_FORMAT};
    put_int(&question.fields, id);
    put_double(&question.fields, unit(normalized));
    Fields reply;
    text[0] = 0;
    if (ask(instance_of(self), id, &question, &reply)) take_text(&(Reader){reply.bytes, reply.size}, text);
    if (text[0]) return OK;
    char number[TEXT_LENGTH];
    snprintf(number, sizeof number, "%.3f", unit(normalized));
    text_from_ascii(text, id != BYPASS_INDEX ? number : normalized >= 0.5 ? "On" : "Off");
    return OK;
}

static Result get_param_value_by_string(void *self, uint32_t id, const uint16_t *text, double *normalized) {
    if (id >= PARAM_COUNT) return INVALID_ARGUMENT;
    Message question = {.type = MESSAGE_PARSE};
    put_int(&question.fields, id);
    put_text(&question.fields, text);
    Fields reply;
    if (ask(instance_of(self), id, &question, &reply)) {
        if (reply.size == 0) return NOT_TRUE;
        *normalized = unit(take_double(&(Reader){reply.bytes, reply.size}));
        return OK;
    }
    char ascii[TEXT_LENGTH], *end;
    ascii_from_text(ascii, text);
    bool on = strcmp(ascii, "On") == 0, is_switch = id == BYPASS_INDEX && (on || strcmp(ascii, "Off") == 0);
    double number = strtod(ascii, &end);
    if (!is_switch && end == ascii) return NOT_TRUE;
    *normalized = is_switch ? on : unit(number);
    return OK;
}

static double same_value(void *self UNUSED, uint32_t id UNUSED, double value) { return value; }

static double get_param_normalized(void *self, uint32_t id) {
    return id < VALUE_COUNT ? instance_of(self)->bank.values[id].value : 0;
}

/* While it is active, the value reaches twiddle with a block, on its own frame. */
static Result set_param_normalized(void *self, uint32_t id, double normalized) {
    Instance *p = instance_of(self);
    if (id >= VALUE_COUNT) return id < PARAM_COUNT ? OK : INVALID_ARGUMENT;
    if (!p->active && (float)p->bank.values[id].value != (float)normalized) bank_defer(&p->bank, id, unit(normalized));
    p->bank.values[id].value = unit(normalized);
    return OK;
}

static Result set_component_handler(void *self, ComponentHandler *handler) {
    Instance *p = instance_of(self);
    if (handler) (*handler)->unknown.add_ref(handler);
    lock();
    ComponentHandler *old = p->handler;
    p->handler = handler;
    unlock();
    if (old) (*old)->unknown.release(old);
    return OK;
}

static void *create_view(void *self, const char *name) {
    return name && strcmp(name, "editor") == 0 ? view_create(instance_of(self)) : NULL;
}

const ControllerVtable CONTROLLER_VTABLE = {
    .unknown = INSTANCE_UNKNOWN,
    .initialize = instance_initialize,
    .terminate = instance_terminate,
    .set_component_state = no_state,
    .set_state = no_state,
    .get_state = no_state,
    .get_parameter_count = get_parameter_count,
    .get_parameter_info = get_parameter_info,
    .get_param_string_by_value = get_param_string_by_value,
    .get_param_value_by_string = get_param_value_by_string,
    .normalized_param_to_plain = same_value,
    .plain_param_to_normalized = same_value,
    .get_param_normalized = get_param_normalized,
    .set_param_normalized = set_param_normalized,
    .set_component_handler = set_component_handler,
    .create_view = create_view,
};

static Result get_midi_controller_assignment(void *self UNUSED, int32_t bus, int16_t channel, int16_t number,
                                             uint32_t *id) {
    if (bus != 0 || channel < 0 || channel >= MIDI_CHANNELS || number < 0 || number >= MIDI_CONTROLS) return NOT_TRUE;
    *id = VALUE_COUNT + channel * MIDI_CONTROLS + number;
    return OK;
}

const MidiMappingVtable MIDI_MAPPING_VTABLE = {INSTANCE_UNKNOWN, get_midi_controller_assignment};

static Result set_channel_context_infos(void *self, AttributeList *list) {
    Instance *p = instance_of(self);
    Text name = {0};
    if (!list || (*list)->get_string(list, "channel name", name, sizeof name - sizeof *name) != OK) return OK;
    lock();
    memcpy(p->track, name, sizeof name);
    p->untold |= UNTOLD_TRACK;
    announce();
    unlock();
    return OK;
}

const InfoListenerVtable INFO_LISTENER_VTABLE = {INSTANCE_UNKNOWN, set_channel_context_infos};
