/* VST3 wants these calls on the DAW's main thread, which on Linux a plugin can reach only by a timer of the DAW's. Most
 * DAWs offer one only while the window is open, so at other times the instance's worker makes them. */
#include "instance.h"

static void deliver_gestures(Bank *bank, ComponentHandler *handler) {
    for (int index = 0; index < VALUE_COUNT; index++) {
        Value *v = &bank->values[index];
        lock();
        bool edited = v->edited, was_held = v->held_in_daw, held = v->held;
        v->edited = false;
        v->held_in_daw = held;
        unlock();
        if ((edited || held) && !was_held) (*handler)->begin_edit(handler, index);
        if (edited) (*handler)->perform_edit(handler, index, v->value);
        if ((edited || was_held) && !held) (*handler)->end_edit(handler, index);
    }
}

static void mark_dirty(ComponentHandler *handler) {
    ComponentHandler2 *second = NULL;
    if ((*handler)->unknown.query_interface(handler, IID_COMPONENT_HANDLER_2, (void **)&second) != OK || !second)
        return;
    (*second)->set_dirty(second, true);
    (*second)->unknown.release(second);
}

void news_deliver_latency(Instance *p) {
    unsigned latency = p->latency;
    if (p->handler && atomic_exchange(&p->latency_known_to_daw, latency) != latency)
        (*p->handler)->restart_component(p->handler, RESTART_LATENCY);
}

void news_deliver(Instance *p) {
    lock();
    ComponentHandler *handler = p->handler;
    if (!handler) {
        unlock();
        return;
    }
    int32_t flags = p->bank.coming_flags ? 0 : p->bank.restart_flags;
    bool gestures = p->bank.any_gesture, dirty = p->dirty;
    p->bank.restart_flags &= ~flags;
    p->bank.any_gesture = p->dirty = false;
    unsigned latency = p->latency;
    if (!p->activating && atomic_exchange(&p->latency_known_to_daw, latency) != latency) flags |= RESTART_LATENCY;
    (*handler)->unknown.add_ref(handler);
    unlock();
    if (flags) (*handler)->restart_component(handler, flags);
    if (gestures) deliver_gestures(&p->bank, handler);
    if (dirty) mark_dirty(handler);
    (*handler)->unknown.release(handler);
}
