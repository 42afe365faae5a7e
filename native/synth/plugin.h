/* One instance: a single object that is component, processor and controller. */
#pragma once

#include <stdatomic.h>
#include <stddef.h>
#include <string.h>

#include "synth.h"
#include "vst3.h"

/* One of the object's interfaces. The host holds a pointer to this, and passes it back as `self`. */
typedef struct {
    const void *vtable;
    struct Plugin *plugin;
} Face;

typedef struct Plugin {
    Face component, processor, requirements, controller, midi_mapping, expressions;
    atomic_uint references;

    /* The controller's, on the main thread. */
    double normalized[PARAM_COUNT];
    ComponentHandler *handler;

    /* The processor's. A state may be saved or loaded while it plays. */
    _Atomic float reals[PARAM_COUNT];
    atomic_bool reals_changed;
    double sample_rate;
    Synth synth;
} Plugin;

extern const ComponentVtable COMPONENT_VTABLE;
extern const ProcessorVtable PROCESSOR_VTABLE;
extern const RequirementsVtable REQUIREMENTS_VTABLE;
extern const ControllerVtable CONTROLLER_VTABLE;
extern const MidiMappingVtable MIDI_MAPPING_VTABLE;
extern const ExpressionsVtable EXPRESSIONS_VTABLE;

Result plugin_query(void *self, const Uid iid, void **object);
uint32_t plugin_add_ref(void *self);
uint32_t plugin_release(void *self);
Result plugin_initialize(void *self, void *context);
Result plugin_terminate(void *self);

/* The processor's parameters as they are now. */
Patch plugin_patch(Plugin *plugin);

#define PLUGIN_UNKNOWN                                                                                                 \
    { plugin_query, plugin_add_ref, plugin_release }

static inline Plugin *plugin_of(void *self) { return ((Face *)self)->plugin; }
