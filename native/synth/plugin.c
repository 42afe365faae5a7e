#include "plugin.h"

#include <stdlib.h>

#include "factory.h"

const ClassInfo2 CLASSES[] = {
    PLUGIN_CLASS(UID(0x54776964, 0x646C6553, 0x9B1E4C07, 0xA3D25F68), "Twiddle Synth", "Instrument|Synth")};
const int32_t CLASS_COUNT = 1;

Result class_create(int32_t index UNUSED, const Uid iid, void **object) {
    Plugin *p = calloc(1, sizeof *p);
    if (!p) return OUT_OF_MEMORY;
    oscillator_prepare();
    p->component = (Face){&COMPONENT_VTABLE, p};
    p->processor = (Face){&PROCESSOR_VTABLE, p};
    p->requirements = (Face){&REQUIREMENTS_VTABLE, p};
    p->controller = (Face){&CONTROLLER_VTABLE, p};
    p->midi_mapping = (Face){&MIDI_MAPPING_VTABLE, p};
    p->expressions = (Face){&EXPRESSIONS_VTABLE, p};
    p->references = 1;
    p->sample_rate = 48000;
    for (int i = 0; i < PARAM_COUNT; i++) {
        p->normalized[i] = param_normalized(&PARAMS[i], PARAMS[i].initial);
        p->reals[i] = (float)PARAMS[i].initial;
    }
    synth_reset(&p->synth, plugin_patch(p));
    Result result = plugin_query(&p->component, iid, object);
    plugin_release(&p->component);
    return result;
}

static Face *face_for(Plugin *p, const Uid iid) {
    if (same_uid(iid, IID_UNKNOWN) || same_uid(iid, IID_PLUGIN_BASE) || same_uid(iid, IID_COMPONENT)) {
        return &p->component;
    }
    if (same_uid(iid, IID_AUDIO_PROCESSOR)) return &p->processor;
    if (same_uid(iid, IID_CONTEXT_REQUIREMENTS)) return &p->requirements;
    if (same_uid(iid, IID_EDIT_CONTROLLER)) return &p->controller;
    if (same_uid(iid, IID_EXPRESSIONS)) return &p->expressions;
    return same_uid(iid, IID_MIDI_MAPPING) ? &p->midi_mapping : NULL;
}

Result plugin_query(void *self, const Uid iid, void **object) {
    *object = face_for(plugin_of(self), iid);
    if (!*object) return NO_INTERFACE;
    plugin_add_ref(self);
    return OK;
}

uint32_t plugin_add_ref(void *self) { return ++plugin_of(self)->references; }

uint32_t plugin_release(void *self) {
    Plugin *p = plugin_of(self);
    uint32_t left = --p->references;
    if (left == 0) free(p);
    return left;
}

Result plugin_initialize(void *self UNUSED, void *context UNUSED) { return OK; }

Result plugin_terminate(void *self) { return CONTROLLER_VTABLE.set_component_handler(self, NULL); }

Patch plugin_patch(Plugin *p) {
    float reals[PARAM_COUNT];
    for (int i = 0; i < PARAM_COUNT; i++) reals[i] = p->reals[i];
    return patch_of(reals, p->sample_rate);
}
