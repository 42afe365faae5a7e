/* Takes in what twiddle reports about an instance. With the lock. */
#include <stdlib.h>

#include "instance.h"

/* By then a value that was sent has reached its plugin. */
enum { ARRIVAL_MILLIS = 250 };

/* A value that moved while the state was being read, or was on its way here, is not in it. */
static void mark_saved(Bank *bank, int64_t read_at) {
    for (int index = 0; index < BANK_SIZE; index++) {
        _Atomic int64_t *unsaved_at = &bank->values[index].unsaved_at;
        int64_t moved = *unsaved_at;
        if (moved < read_at - ARRIVAL_MILLIS * MILLIS) atomic_compare_exchange_strong(unsaved_at, &moved, 0);
    }
}

static void take_state(Instance *p, Reader *fields) {
    int32_t load = take_int(fields), by_user = take_int(fields);
    int64_t read_at = (int64_t)take_double(fields);
    if (load != p->loads || (p->untold & UNTOLD_STATE)) return; /* The DAW has given a newer one. */
    State copy = state_copy(&(State){(uint8_t *)fields->at, fields->left, false});
    if (!copy.bytes) return;
    free(p->state.bytes);
    p->state = copy;
    p->dirty |= by_user;
    mark_saved(&p->bank, read_at);
}

static void take_parameter(Bank *bank, uint32_t type, Reader *fields) {
    uint32_t index = take_int(fields);
    if (index >= (type == MESSAGE_TITLE ? BANK_SIZE : VALUE_COUNT)) return;
    Value *v = &bank->values[index];
    if (type == MESSAGE_TITLE) {
        Title *title = &bank->titles[index];
        int32_t steps = take_int(fields);
        title->steps = steps > 0 ? steps : 0;
        title->default_value = unit(take_double(fields));
        take_text(fields, title->title);
        take_text(fields, title->units);
        bank->coming_flags |= RESTART_TITLES;
    } else if (type == MESSAGE_TOUCH) {
        v->held = take_int(fields) != 0;
        bank->any_gesture = true;
    } else if (!v->unsent) {
        bool edit = take_int(fields);
        v->value = unit(take_double(fields));
        v->reported = (float)v->value;
        v->awaits_echo = true;
        v->edited |= edit;
        if (edit) v->unsaved_at = now();
        bank->any_gesture |= edit;
        if (!edit) bank->coming_flags |= RESTART_VALUES;
    }
}

void reports_receive(Instance *p, uint32_t type, Reader *fields) {
    if (type == MESSAGE_STATE) {
        take_state(p, fields);
    } else if (type == MESSAGE_TITLE || type == MESSAGE_VALUE || type == MESSAGE_TOUCH) {
        take_parameter(&p->bank, type, fields);
    } else if (type == MESSAGE_BANK_DONE) {
        p->bank.restart_flags |= p->bank.coming_flags;
        p->bank.coming_flags = 0;
    } else if (type == MESSAGE_TIMING) {
        int32_t latency = take_int(fields);
        p->latency = latency > 0 ? latency : 0;
        p->tail = take_int(fields);
    } else if (type == MESSAGE_VIEW_SIZE) {
        int32_t width = take_int(fields), height = take_int(fields);
        if (width > 0 && width <= INT16_MAX && height > 0 && height <= INT16_MAX)
            p->view_size = (ViewRect){0, 0, width, height};
        p->view_resizable = take_int(fields);
    }
    if (type == MESSAGE_TIMING || p->bank.any_gesture) announce();
}

void reports_end(Instance *p) {
    Mapping *mapping = p->audio.mapping;
    if (mapping) mapping->lost = true;
    for (int index = 0; index < VALUE_COUNT; index++) {
        Value *v = &p->bank.values[index];
        if (v->unsaved_at) bank_defer(&p->bank, index, v->value);
        v->held = false;
    }
    p->bank.any_gesture = true;
}
