/* IAudioProcessor: carries a block's changes and notes to the synth. */
#include <math.h>

#include "plugin.h"

static Result set_bus_arrangements(void *self UNUSED, uint64_t *inputs UNUSED, int32_t input_count, uint64_t *outputs,
                                   int32_t output_count) {
    return input_count == 0 && output_count == 1 && outputs[0] == SPEAKERS_STEREO ? OK : NOT_TRUE;
}

static Result get_bus_arrangement(void *self UNUSED, int32_t direction, int32_t index, uint64_t *speakers) {
    if (direction != DIRECTION_OUTPUT || index != 0) return INVALID_ARGUMENT;
    *speakers = SPEAKERS_STEREO;
    return OK;
}

static Result can_process_sample_size(void *self UNUSED, int32_t size) { return size == SAMPLE_32 ? OK : NOT_TRUE; }

static uint32_t get_latency_samples(void *self UNUSED) { return 0; }

static Result setup_processing(void *self, ProcessSetup *setup) {
    if (setup->sample_size != SAMPLE_32 || !(setup->sample_rate >= 1000)) return NOT_TRUE;
    plugin_of(self)->sample_rate = setup->sample_rate;
    return OK;
}

static Result set_processing(void *self UNUSED, uint8_t on UNUSED) { return OK; }

/* The last point of each parameter holds for the whole block. */
static void take_changes(Plugin *p, ParamChanges *changes) {
    bool changed = p->reals_changed && atomic_exchange(&p->reals_changed, false);
    int32_t count = changes ? (*changes)->get_parameter_count(changes) : 0;
    for (int32_t i = 0; i < count; i++) {
        ParamQueue *queue = (*changes)->get_parameter_data(changes, i);
        int index = queue ? param_index((*queue)->get_parameter_id(queue)) : -1;
        int32_t points = index < 0 ? 0 : (*queue)->get_point_count(queue), offset;
        double normalized;
        if (points < 1 || (*queue)->get_point(queue, points - 1, &offset, &normalized) != OK) continue;
        if (index == ALL_NOTES_OFF) synth_release_all(&p->synth);
        atomic_store_explicit(&p->reals[index], (float)param_real(&PARAMS[index], normalized), memory_order_relaxed);
        changed = true;
    }
    if (changed) synth_change(&p->synth, plugin_patch(p));
}

static void take_event(Synth *synth, const Event *e) {
    if (e->type == EVENT_NOTE_OFF) {
        synth_note_off(synth, (Note){e->off.id, e->off.channel, e->off.pitch, 0, 0});
    } else if (e->type == EVENT_EXPRESSION && e->expression.type == EXPRESSION_PAN) {
        synth_pan(synth, e->expression.id, (float)unit_clamp(e->expression.value));
    } else if (e->type == EVENT_NOTE_ON && e->on.pitch >= 0 && e->on.pitch < 128) {
        float cents = fabsf(e->on.tuning) <= 12000 ? e->on.tuning : 0;
        Note note = {e->on.id, e->on.channel, e->on.pitch, cents, (float)unit_clamp(e->on.velocity)};
        /* Some hosts pass on MIDI's way of ending a note. */
        (note.velocity > 0 ? synth_note_on : synth_note_off)(synth, note);
    }
}

static Result process(void *self, ProcessData *data) {
    Plugin *p = plugin_of(self);
    take_changes(p, data->input_changes);
    /* A call with no buffers only delivers changes and notes. */
    BusBuffers *bus = data->output_count > 0 ? data->outputs : NULL;
    float **out = bus && bus->channel_count >= 2 ? bus->channels : NULL;
    int32_t frames = out && out[0] && out[1] ? data->frames : 0, done = 0;
    EventList *events = data->input_events;
    int32_t count = events ? (*events)->get_event_count(events) : 0;
    bool sounded = false;
    for (int32_t i = 0; i <= count; i++) {
        Event event = {.offset = frames};
        if (i < count && (*events)->get_event(events, i, &event) != OK) continue;
        int32_t until = event.offset < frames ? event.offset : frames;
        if (until > done) {
            sounded |= synth_render(&p->synth, out[0] + done, out[1] + done, until - done);
            done = until;
        }
        if (i < count) take_event(&p->synth, &event);
    }
    if (frames > 0) bus->silence_flags = sounded ? 0 : 3;
    return OK;
}

/* From the controller's values, since the processor may not have been given a block yet. */
static uint32_t get_tail_samples(void *self) {
    Plugin *p = plugin_of(self);
    double release = param_real(&PARAMS[AMP_RELEASE], p->normalized[AMP_RELEASE]);
    return (uint32_t)ceil(patch_release_ms(release, p->normalized[MACRO_SWELL]) * p->sample_rate / 1000);
}

const ProcessorVtable PROCESSOR_VTABLE = {
    PLUGIN_UNKNOWN,      set_bus_arrangements, get_bus_arrangement, can_process_sample_size,
    get_latency_samples, setup_processing,     set_processing,      process,
    get_tail_samples,
};

/* Nothing here follows the transport. */
static uint32_t get_process_context_requirements(void *self UNUSED) { return 0; }

const RequirementsVtable REQUIREMENTS_VTABLE = {PLUGIN_UNKNOWN, get_process_context_requirements};
