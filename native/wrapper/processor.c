/* IAudioProcessor. */
#include "instance.h"

/* For which a bounce waits for twiddle to start. */
enum { START_SECONDS = 600 };

static bool are_mono_or_stereo(const uint64_t *speakers, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        if (__builtin_popcountll(speakers[i]) > 2) return false;
    }
    return true;
}

/* A bus with no speakers is one that the DAW leaves unused, and keeps its arrangement. */
static Result set_bus_arrangements(void *self, uint64_t *inputs, int32_t input_count, uint64_t *outputs,
                                   int32_t output_count) {
    Instance *p = instance_of(self);
    if (input_count > COMPONENT_VTABLE.get_bus_count(self, MEDIA_AUDIO, DIRECTION_INPUT) || output_count != 1 ||
        !are_mono_or_stereo(inputs, input_count) || !are_mono_or_stereo(outputs, output_count))
        return NOT_TRUE;
    for (int32_t i = 0; i < input_count; i++) {
        if (inputs[i]) p->speakers[DIRECTION_INPUT][i] = inputs[i];
    }
    if (outputs[0]) p->speakers[DIRECTION_OUTPUT][0] = outputs[0];
    return OK;
}

static Result get_bus_arrangement(void *self, int32_t direction, int32_t index, uint64_t *speakers) {
    if (index < 0 || index >= COMPONENT_VTABLE.get_bus_count(self, MEDIA_AUDIO, direction)) return INVALID_ARGUMENT;
    *speakers = instance_of(self)->speakers[direction][index];
    return OK;
}

static Result can_process_sample_size(void *self UNUSED, int32_t size) { return size == SAMPLE_32 ? OK : NOT_TRUE; }

static uint32_t get_latency_samples(void *self) {
    Instance *p = instance_of(self);
    return p->latency_known_to_daw = p->latency;
}

static Result setup_processing(void *self, ProcessSetup *setup) {
    if (setup->sample_size != SAMPLE_32 || !(setup->sample_rate >= 1 && setup->sample_rate <= INT32_MAX) ||
        setup->max_frames < 1 || setup->max_frames > MAX_BLOCK_FRAMES)
        return NOT_TRUE;
    instance_of(self)->format =
        (Format){.rate = setup->sample_rate, .max_frames = setup->max_frames, .offline = setup->mode == MODE_OFFLINE};
    return OK;
}

static Result set_processing(void *self UNUSED, uint8_t on UNUSED) { return OK; }

/* Ardour says that it is bouncing in each block, and not in the setup. A bounce waits out a start or a restart. */
static Result process(void *self, ProcessData *data) {
    Instance *p = instance_of(self);
    if (data->sample_size != SAMPLE_32) return NOT_TRUE;
    bool offline = data->mode == MODE_OFFLINE || p->audio.format.offline;
    if (offline && !audio_is_connected(&p->audio)) link_tell(p, START_SECONDS * SECONDS);
    audio_process(&p->audio, &p->bank, data, offline, p->latency);
    return OK;
}

static uint32_t get_tail_samples(void *self) { return instance_of(self)->tail; }

const ProcessorVtable PROCESSOR_VTABLE = {
    INSTANCE_UNKNOWN,    set_bus_arrangements, get_bus_arrangement, can_process_sample_size,
    get_latency_samples, setup_processing,     set_processing,      process,
    get_tail_samples,
};

/* The continuous frame, position, bar, loop, tempo, time signature and transport state. */
static uint32_t get_process_context_requirements(void *self UNUSED) {
    return 1 << 1 | 1 << 2 | 1 << 3 | 1 << 4 | 1 << 6 | 1 << 7 | 1 << 10;
}

const RequirementsVtable REQUIREMENTS_VTABLE = {INSTANCE_UNKNOWN, get_process_context_requirements};
