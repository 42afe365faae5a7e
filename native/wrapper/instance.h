/* One instance: a single object that is component, processor and controller. */
#pragma once

#include "audio.h"
#include "bank.h"
#include "channel.h"
#include "state.h"
#include "threads.h"
#include "vst3_view.h"

/* One of the object's interfaces. The DAW holds a pointer to this, and passes it back as `self`. */
typedef struct {
    const void *vtable;
    struct Instance *instance;
} Face;

/* What twiddle has yet to be told. */
enum { UNTOLD_TRACK = 1, UNTOLD_FORMAT = 2, UNTOLD_STATE = 4, UNTOLD_VIEW = 8, UNTOLD_ALL = 15 };

typedef struct Instance {
    Face component, processor, requirements, controller, midi_mapping, info_listener, timer;
    atomic_uint references;
    bool instrument;

    /* The DAW's main thread's. */
    Text daw_name;
    RunLoop *daw_loop;
    Format format;
    uint64_t speakers[2][2]; /* by direction and bus */
    bool sidechain_on, joined;
    pthread_t worker;

    /* Under the lock. */
    struct Instance *next;
    uint32_t id;
    unsigned run, untold;
    atomic_bool active;
    /* Meanwhile the main thread alone tells the latency. From another, the news may only join a queue of the DAW's. */
    bool activating;
    bool leaving, dirty;
    int32_t loads;
    State state;
    Text track;
    ComponentHandler *handler;
    int timers; /* While a timer of the DAW's runs, that passes on the news, and the worker does not. */
    struct View *view;
    ViewRect view_size;
    bool view_resizable;

    /* Held while twiddle is being told, which can take as long as loading a plugin. */
    pthread_mutex_t telling;

    atomic_uint latency, latency_known_to_daw, tail;
    Bank bank;
    Audio audio;
} Instance;

extern const ComponentVtable COMPONENT_VTABLE;
extern const ProcessorVtable PROCESSOR_VTABLE;
extern const RequirementsVtable REQUIREMENTS_VTABLE;
extern const ControllerVtable CONTROLLER_VTABLE;
extern const MidiMappingVtable MIDI_MAPPING_VTABLE;
extern const InfoListenerVtable INFO_LISTENER_VTABLE;

Result instance_query(void *self, const Uid iid, void **object);
uint32_t instance_add_ref(void *self);
uint32_t instance_release(void *self);
Result instance_initialize(void *self, void *context);
Result instance_terminate(void *self);

#define INSTANCE_UNKNOWN                                                                                               \
    { instance_query, instance_add_ref, instance_release }

static inline Instance *instance_of(void *self) { return ((Face *)self)->instance; }

/* link.c keeps twiddle's side of an instance in step with this side. Without the lock, except where it says. */

/* Main thread: from now on the instance needs twiddle. Nothing that a scan does calls this. */
void link_start(Instance *p);
void link_stop(Instance *p);

/* Tells twiddle what it has not heard. With a set to play, it first waits so long for twiddle to start. */
void link_tell(Instance *p, int64_t nanos);

/* Brings the state up to date, if twiddle answers. */
void link_save(Instance *p);

Address link_address(Instance *p);

/* reports.c: one message from twiddle, and the end of them all. With the lock. */
void reports_receive(Instance *p, uint32_t type, Reader *fields);
void reports_end(Instance *p);

/* news.c: passes on to the DAW what twiddle has reported. Without the lock. */
void news_deliver(Instance *p);

/* The latency alone, on the DAW's main thread. */
void news_deliver_latency(Instance *p);
