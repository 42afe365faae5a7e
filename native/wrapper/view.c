#include "view.h"

#include <stdlib.h>

#include "status_window.h"
#include "supervisor.h"

enum { FRAME_MILLIS = 16, CLOSE_SECONDS = 5, CONSTRAIN_MILLIS = 250 };

typedef struct {
    const void *vtable;
    struct View *view;
} ViewFace;

typedef struct View {
    ViewFace plug_view, timer;
    atomic_uint references;
    Instance *instance;
    Frame *frame;
    RunLoop *loop;
    StatusWindow *window;
    ViewRect asked; /* the size that the DAW last heard of */
    /* Ardour decides once whether its window can be resized, and if not, follows only a view that says it cannot be. */
    bool opened_resizable;
} View;

static View *view_of(void *self) { return ((ViewFace *)self)->view; }

static Result removed(void *self);

static uint32_t add_ref(void *self) { return ++view_of(self)->references; }

static uint32_t release(void *self) {
    View *v = view_of(self);
    uint32_t left = --v->references;
    if (left > 0) return left;
    removed(self);
    instance_release(&v->instance->controller);
    free(v);
    return 0;
}

static Result query(void *self, const Uid iid, void **object) {
    View *v = view_of(self);
    bool is_view = same_uid(iid, IID_UNKNOWN) || same_uid(iid, IID_VIEW);
    *object = is_view ? &v->plug_view : same_uid(iid, IID_TIMER) ? &v->timer : NULL;
    if (!*object) return NO_INTERFACE;
    add_ref(self);
    return OK;
}

uint32_t view_window(View *v) { return status_window_id(v->window); }

void view_attend(View *v) {
    ViewRect size = v->instance->view_size;
    if (status_window_attend(v->window, supervisor_status(), size.right, size.bottom)) supervisor_retry();
}

static Result get_size(void *self, ViewRect *size) {
    View *v = view_of(self);
    lock();
    *size = v->instance->view_size;
    unlock();
    return OK;
}

static void on_timer(void *self) {
    View *v = view_of(self);
    ViewRect size;
    get_size(self, &size);
    if (v->frame && memcmp(&size, &v->asked, sizeof size) != 0) {
        v->asked = size;
        (*v->frame)->resize_view(v->frame, &v->plug_view, &size);
    }
    news_deliver(v->instance);
}

static Result is_platform_type_supported(void *self UNUSED, const char *type) {
    return type && strcmp(type, "X11EmbedWindowID") == 0 ? OK : NOT_TRUE;
}

static void start_timer(View *v) {
    RunLoop *loop = NULL;
    if (!v->frame || (*v->frame)->unknown.query_interface(v->frame, IID_RUN_LOOP, (void **)&loop) != OK || !loop)
        return;
    if ((*loop)->register_timer(loop, &v->timer, FRAME_MILLIS) == OK)
        v->loop = loop;
    else
        (*loop)->unknown.release(loop);
}

static Result attached(void *self, void *parent, const char *type) {
    View *v = view_of(self);
    Instance *p = v->instance;
    if (p->view || is_platform_type_supported(self, type) != OK) return NOT_TRUE;
    get_size(self, &v->asked);
    v->window = status_window_open((uintptr_t)parent, v->asked.right, v->asked.bottom);
    if (!v->window) return NOT_TRUE;
    start_timer(v);
    lock();
    p->view = v;
    v->opened_resizable = p->view_resizable;
    p->timers += v->loop != NULL;
    p->untold |= UNTOLD_VIEW;
    unlock();
    link_start(p);
    link_tell(p, 0);
    return OK;
}

/* The hosted editor goes first, while the window that it is in still exists. */
static Result removed(void *self) {
    View *v = view_of(self);
    Instance *p = v->instance;
    if (!v->window) return OK;
    lock();
    p->view = NULL;
    p->timers -= v->loop != NULL;
    unlock();
    channel_call(link_address(p), &(Message){.type = MESSAGE_VIEW_CLOSE}, CLOSE_SECONDS * SECONDS, NULL);
    status_window_close(v->window);
    v->window = NULL;
    RunLoop *loop = v->loop;
    v->loop = NULL;
    if (loop) {
        (*loop)->unregister_timer(loop, &v->timer);
        (*loop)->unknown.release(loop);
    }
    return OK;
}

static Result on_wheel(void *self UNUSED, float distance UNUSED) { return NOT_TRUE; }

static Result on_key(void *self UNUSED, uint16_t key UNUSED, int16_t code UNUSED, int16_t modifiers UNUSED) {
    return NOT_TRUE;
}

static Result can_resize(void *self) {
    View *v = view_of(self);
    lock();
    bool resizable = v->instance->view_resizable && (!v->window || v->opened_resizable);
    unlock();
    return resizable ? OK : NOT_TRUE;
}

static Message about_size(uint32_t type, const ViewRect *size) {
    Message message = {.type = type};
    put_int(&message.fields, size->right - size->left);
    put_int(&message.fields, size->bottom - size->top);
    return message;
}

static Result on_size(void *self, ViewRect *given) {
    View *v = view_of(self);
    ViewRect size = {0, 0, given->right - given->left, given->bottom - given->top};
    if (memcmp(&size, &v->asked, sizeof size) == 0 || can_resize(self) != OK) return OK;
    Message message = about_size(MESSAGE_VIEW_RESIZE, &size);
    channel_send(link_address(v->instance), &message);
    return OK;
}

static Result check_size_constraint(void *self, ViewRect *size) {
    ViewRect nearest;
    get_size(self, &nearest);
    Message question = about_size(MESSAGE_VIEW_CONSTRAIN, size);
    Fields reply;
    if (can_resize(self) == OK &&
        channel_call(link_address(view_of(self)->instance), &question, CONSTRAIN_MILLIS * MILLIS, &reply)) {
        Reader fields = {reply.bytes, reply.size};
        int32_t width = take_int(&fields), height = take_int(&fields);
        if (width > 0 && height > 0) nearest = (ViewRect){0, 0, width, height};
    }
    size->right = size->left + nearest.right;
    size->bottom = size->top + nearest.bottom;
    return OK;
}

static Result on_focus(void *self UNUSED, uint8_t focused UNUSED) { return OK; }

static Result set_frame(void *self, Frame *frame) {
    view_of(self)->frame = frame;
    return OK;
}

#define VIEW_UNKNOWN                                                                                                   \
    { query, add_ref, release }

static const ViewVtable VIEW_VTABLE = {
    VIEW_UNKNOWN,
    is_platform_type_supported,
    attached,
    removed,
    on_wheel,
    on_key,
    on_key,
    get_size,
    on_size,
    on_focus,
    set_frame,
    can_resize,
    check_size_constraint,
};
static const TimerVtable TIMER_VTABLE = {VIEW_UNKNOWN, on_timer};

void *view_create(Instance *instance) {
    View *v = calloc(1, sizeof *v);
    if (!v) return NULL;
    v->plug_view = (ViewFace){&VIEW_VTABLE, v};
    v->timer = (ViewFace){&TIMER_VTABLE, v};
    v->references = 1;
    v->instance = instance;
    instance_add_ref(&instance->controller);
    return &v->plug_view;
}
