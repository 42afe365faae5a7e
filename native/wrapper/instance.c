#include "instance.h"

#include <stdlib.h>

#include "factory.h"

enum { NEWS_MILLIS = 16 };

const ClassInfo2 CLASSES[] = {
    PLUGIN_CLASS(UID(0x54776964, 0x646C6545, 0x4F7A91C2, 0xB6083D15), "Twiddle Effect", "Fx"),
    PLUGIN_CLASS(UID(0x54776964, 0x646C6549, 0x8C35E0A7, 0x4D92F16B), "Twiddle Instrument", "Instrument"),
};
const int32_t CLASS_COUNT = 2;

static void on_timer(void *self) { news_deliver(instance_of(self)); }

static const TimerVtable TIMER_VTABLE = {INSTANCE_UNKNOWN, on_timer};

Result class_create(int32_t index, const Uid iid, void **object) {
    Instance *p = calloc(1, sizeof *p);
    if (!p) return OUT_OF_MEMORY;
    p->component = (Face){&COMPONENT_VTABLE, p};
    p->processor = (Face){&PROCESSOR_VTABLE, p};
    p->requirements = (Face){&REQUIREMENTS_VTABLE, p};
    p->controller = (Face){&CONTROLLER_VTABLE, p};
    p->midi_mapping = (Face){&MIDI_MAPPING_VTABLE, p};
    p->info_listener = (Face){&INFO_LISTENER_VTABLE, p};
    p->timer = (Face){&TIMER_VTABLE, p};
    p->references = 1;
    p->instrument = index == 1;
    p->format = (Format){.rate = 48000, .max_frames = 1024};
    p->speakers[DIRECTION_INPUT][0] = p->speakers[DIRECTION_INPUT][1] = SPEAKERS_STEREO;
    p->speakers[DIRECTION_OUTPUT][0] = SPEAKERS_STEREO;
    p->view_size = (ViewRect){0, 0, 640, 480};
    pthread_mutex_init(&p->telling, NULL);
    Result result = instance_query(&p->component, iid, object);
    instance_release(&p->component);
    return result;
}

static Face *face_for(Instance *p, const Uid iid) {
    if (same_uid(iid, IID_UNKNOWN) || same_uid(iid, IID_PLUGIN_BASE) || same_uid(iid, IID_COMPONENT)) {
        return &p->component;
    }
    if (same_uid(iid, IID_AUDIO_PROCESSOR)) return &p->processor;
    if (same_uid(iid, IID_CONTEXT_REQUIREMENTS)) return &p->requirements;
    if (same_uid(iid, IID_EDIT_CONTROLLER)) return &p->controller;
    if (same_uid(iid, IID_INFO_LISTENER)) return &p->info_listener;
    if (same_uid(iid, IID_TIMER)) return &p->timer;
    return same_uid(iid, IID_MIDI_MAPPING) ? &p->midi_mapping : NULL;
}

Result instance_query(void *self, const Uid iid, void **object) {
    *object = face_for(instance_of(self), iid);
    if (!*object) return NO_INTERFACE;
    instance_add_ref(self);
    return OK;
}

uint32_t instance_add_ref(void *self) { return ++instance_of(self)->references; }

uint32_t instance_release(void *self) {
    Instance *p = instance_of(self);
    uint32_t left = --p->references;
    if (left > 0) return left;
    link_stop(p); /* for a DAW that did not terminate it */
    audio_stop(&p->audio);
    free(p->state.bytes);
    pthread_mutex_destroy(&p->telling);
    free(p);
    return 0;
}

/* A DAW may initialize and terminate the component and the controller each. */
Result instance_initialize(void *self, void *context) {
    Instance *p = instance_of(self);
    HostApplication *daw = context, *named = NULL;
    if (!daw || p->daw_loop) return OK;
    if ((*daw)->unknown.query_interface(daw, IID_HOST_APPLICATION, (void **)&named) == OK && named) {
        (*named)->get_name(named, p->daw_name);
        (*named)->unknown.release(named);
    }
    RunLoop *loop = NULL;
    if ((*daw)->unknown.query_interface(daw, IID_RUN_LOOP, (void **)&loop) != OK || !loop) return OK;
    if ((*loop)->register_timer(loop, &p->timer, NEWS_MILLIS) != OK) {
        (*loop)->unknown.release(loop);
        return OK;
    }
    p->daw_loop = loop;
    lock();
    p->timers++;
    unlock();
    return OK;
}

Result instance_terminate(void *self) {
    Instance *p = instance_of(self);
    CONTROLLER_VTABLE.set_component_handler(self, NULL);
    link_stop(p);
    if (!p->daw_loop) return OK;
    (*p->daw_loop)->unregister_timer(p->daw_loop, &p->timer);
    (*p->daw_loop)->unknown.release(p->daw_loop);
    p->daw_loop = NULL;
    lock();
    p->timers--;
    unlock();
    return OK;
}
