/* IEditController and IMidiMapping. A plain value is the number that is displayed. */
#include "plugin.h"
#include "state.h"
#include "view.h"

static Result set_component_state(void *self, Stream *stream) {
    float reals[SAVED_COUNT];
    if (!state_read(stream, reals)) return NOT_TRUE;
    for (int i = 0; i < SAVED_COUNT; i++) plugin_of(self)->normalized[i] = param_normalized(&PARAMS[i], reals[i]);
    return OK;
}

/* The controller has no state of its own to save or load. */
static Result own_state(void *self UNUSED, Stream *stream UNUSED) { return OK; }

static int32_t get_parameter_count(void *self UNUSED) { return PARAM_COUNT; }

static Result get_parameter_info(void *self UNUSED, int32_t index, ParameterInfo *info) {
    if (index < 0 || index >= PARAM_COUNT) return INVALID_ARGUMENT;
    const Param *p = &PARAMS[index];
    *info = (ParameterInfo){
        .id = p->id,
        .step_count = param_steps(p),
        .default_normalized = param_normalized(p, p->initial),
        .flags = index >= SAVED_COUNT ? PARAM_IS_HIDDEN : PARAM_CAN_AUTOMATE | (p->labels ? PARAM_IS_LIST : 0),
    };
    text_from_ascii(info->title, p->title);
    text_from_ascii(info->short_title, p->title);
    text_from_ascii(info->units, p->units);
    return OK;
}

static Result get_param_string_by_value(void *self UNUSED, uint32_t id, double normalized, Text text) {
    int i = param_index(id);
    if (i < 0) return INVALID_ARGUMENT;
    char ascii[TEXT_LENGTH];
    param_format(&PARAMS[i], normalized, ascii, sizeof ascii);
    text_from_ascii(text, ascii);
    return OK;
}

static Result get_param_value_by_string(void *self UNUSED, uint32_t id, const uint16_t *text, double *normalized) {
    int i = param_index(id);
    if (i < 0) return INVALID_ARGUMENT;
    char ascii[TEXT_LENGTH];
    ascii_from_text(ascii, text);
    return param_parse(&PARAMS[i], ascii, normalized) ? OK : NOT_TRUE;
}

static double normalized_param_to_plain(void *self UNUSED, uint32_t id, double normalized) {
    int i = param_index(id);
    return i < 0 ? normalized : param_real(&PARAMS[i], normalized) * param_display_factor(&PARAMS[i]);
}

static double plain_param_to_normalized(void *self UNUSED, uint32_t id, double plain) {
    int i = param_index(id);
    return i < 0 ? plain : param_normalized(&PARAMS[i], plain / param_display_factor(&PARAMS[i]));
}

static double get_param_normalized(void *self, uint32_t id) {
    int i = param_index(id);
    return i < 0 ? 0 : plugin_of(self)->normalized[i];
}

static Result set_param_normalized(void *self, uint32_t id, double normalized) {
    int i = param_index(id);
    if (i < 0) return INVALID_ARGUMENT;
    plugin_of(self)->normalized[i] = unit_clamp(normalized);
    return OK;
}

static Result set_component_handler(void *self, ComponentHandler *handler) {
    Plugin *p = plugin_of(self);
    if (handler) (*handler)->unknown.add_ref(handler);
    if (p->handler) (*p->handler)->unknown.release(p->handler);
    p->handler = handler;
    return OK;
}

static void *create_view(void *self, const char *name) {
    return name && strcmp(name, "editor") == 0 ? view_create(plugin_of(self)) : NULL;
}

const ControllerVtable CONTROLLER_VTABLE = {
    .unknown = PLUGIN_UNKNOWN,
    .initialize = plugin_initialize,
    .terminate = plugin_terminate,
    .set_component_state = set_component_state,
    .set_state = own_state,
    .get_state = own_state,
    .get_parameter_count = get_parameter_count,
    .get_parameter_info = get_parameter_info,
    .get_param_string_by_value = get_param_string_by_value,
    .get_param_value_by_string = get_param_value_by_string,
    .normalized_param_to_plain = normalized_param_to_plain,
    .plain_param_to_normalized = plain_param_to_normalized,
    .get_param_normalized = get_param_normalized,
    .set_param_normalized = set_param_normalized,
    .set_component_handler = set_component_handler,
    .create_view = create_view,
};

static Result get_midi_controller_assignment(void *self UNUSED, int32_t bus, int16_t channel UNUSED, int16_t number,
                                             uint32_t *id) {
    int index = number == CC_PITCH_BEND      ? PITCH_BEND
                : number == CC_MOD_WHEEL     ? MOD_WHEEL
                : number == CC_SUSTAIN       ? PEDAL
                : number == CC_ALL_NOTES_OFF ? ALL_NOTES_OFF
                                             : -1;
    if (bus != 0 || index < 0) return NOT_TRUE;
    *id = PARAMS[index].id;
    return OK;
}

const MidiMappingVtable MIDI_MAPPING_VTABLE = {PLUGIN_UNKNOWN, get_midi_controller_assignment};
