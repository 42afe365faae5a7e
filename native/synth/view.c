#include "view.h"

#include <math.h>
#include <stdlib.h>

#include "mouse.h"
#include "panel.h"
#include "vst3_view.h"

enum { FRAME_MILLIS = 16, MIN_WIDTH = PANEL_WIDTH / 2, MAX_WIDTH = PANEL_WIDTH * 8 };

static const Area WHOLE = {0, 0, PANEL_WIDTH, PANEL_HEIGHT};

typedef struct {
    const void *vtable;
    struct View *view;
} ViewFace;

typedef struct View {
    ViewFace plug_view, scaling, finder, timer;
    atomic_uint references;
    Plugin *plugin;
    Frame *frame;
    RunLoop *loop;
    Window *window;
    Canvas canvas; /* with no pixels until it is next drawn */
    double shown[SAVED_COUNT];
    Mouse mouse;
} View;

static View *view_of(void *self) { return ((ViewFace *)self)->view; }

static uint32_t add_ref(void *self) { return ++view_of(self)->references; }

static uint32_t release(void *self) {
    View *v = view_of(self);
    uint32_t left = --v->references;
    if (left > 0) return left;
    plugin_release(&v->plugin->controller);
    free(v->canvas.pixels);
    free(v);
    return 0;
}

static Result query(void *self, const Uid iid, void **object) {
    View *v = view_of(self);
    *object = same_uid(iid, IID_UNKNOWN) || same_uid(iid, IID_VIEW) ? &v->plug_view
              : same_uid(iid, IID_CONTENT_SCALE)                    ? &v->scaling
              : same_uid(iid, IID_FINDER)                           ? &v->finder
              : same_uid(iid, IID_TIMER)                            ? &v->timer
                                                                    : NULL;
    if (!*object) return NO_INTERFACE;
    add_ref(self);
    return OK;
}

/* Knobs follow the controller's values, whoever changes them. */
static void draw(View *v, bool exposed) {
    Canvas *c = &v->canvas;
    bool fresh = !c->pixels;
    if (fresh && !(c->pixels = calloc((size_t)c->width * c->height, sizeof *c->pixels))) return;
    if (fresh) panel_draw_sections(c);
    for (int i = 0; i < SAVED_COUNT; i++) {
        if (!fresh && v->shown[i] == v->plugin->normalized[i]) continue;
        v->shown[i] = v->plugin->normalized[i];
        Area knob = panel_draw_knob(c, i, v->shown[i]);
        if (!fresh) window_show(v->window, c, knob);
    }
    if (fresh || exposed) window_show(v->window, c, WHOLE);
}

/* The host may close the editor from inside an edit. */
static void on_timer(void *self) {
    View *v = view_of(self);
    bool exposed = false;
    for (WindowEvent event; v->window && window_next_event(v->window, &event);) {
        if (event.what == EXPOSED)
            exposed = true;
        else
            mouse_handle(&v->mouse, v->plugin, event, v->canvas.scale);
    }
    if (v->window) draw(v, exposed);
}

static Result is_platform_type_supported(void *self UNUSED, const char *type) {
    return type && strcmp(type, "X11EmbedWindowID") == 0 ? OK : NOT_TRUE;
}

static Result removed(void *self) {
    View *v = view_of(self);
    mouse_release(&v->mouse, v->plugin);
    if (v->window) window_close(v->window);
    if (v->loop) {
        (*v->loop)->unregister_timer(v->loop, &v->timer);
        (*v->loop)->unknown.release(v->loop);
    }
    v->window = NULL;
    v->loop = NULL;
    return OK;
}

static Result attached(void *self, void *parent, const char *type) {
    View *v = view_of(self);
    if (v->window || !v->frame || is_platform_type_supported(self, type) != OK) return NOT_TRUE;
    if ((*v->frame)->unknown.query_interface(v->frame, IID_RUN_LOOP, (void **)&v->loop) != OK) return NOT_TRUE;
    v->window = window_open((unsigned long)parent, v->canvas.width, v->canvas.height);
    if (v->window && (*v->loop)->register_timer(v->loop, &v->timer, FRAME_MILLIS) == OK) return OK;
    removed(self);
    return NOT_TRUE;
}

static Result on_wheel(void *self UNUSED, float distance UNUSED) { return NOT_TRUE; }

static Result on_key(void *self UNUSED, uint16_t key UNUSED, int16_t code UNUSED, int16_t modifiers UNUSED) {
    return NOT_TRUE;
}

static Result get_size(void *self, ViewRect *size) {
    *size = (ViewRect){0, 0, view_of(self)->canvas.width, view_of(self)->canvas.height};
    return OK;
}

/* The panel keeps its shape. */
static Result check_size_constraint(void *self UNUSED, ViewRect *size) {
    int width = (int)fmin(fmax((double)size->right - size->left, MIN_WIDTH), MAX_WIDTH);
    size->right = size->left + width;
    size->bottom = size->top + width * PANEL_HEIGHT / PANEL_WIDTH;
    return OK;
}

static Result on_size(void *self, ViewRect *given) {
    View *v = view_of(self);
    ViewRect size = {0, 0, given->right - given->left, 0};
    check_size_constraint(self, &size);
    free(v->canvas.pixels);
    v->canvas = (Canvas){NULL, size.right, size.bottom, (float)size.right / PANEL_WIDTH};
    if (v->window) window_resize(v->window, size.right, size.bottom);
    return OK;
}

static Result on_focus(void *self UNUSED, uint8_t focused UNUSED) { return OK; }

static Result set_frame(void *self, Frame *frame) {
    view_of(self)->frame = frame;
    return OK;
}

static Result can_resize(void *self UNUSED) { return OK; }

static Result set_content_scale_factor(void *self, float factor) {
    View *v = view_of(self);
    ViewRect size = {0, 0, (int32_t)fminf(fmaxf(PANEL_WIDTH * factor, 0), MAX_WIDTH), 0};
    check_size_constraint(self, &size);
    return v->window ? (*v->frame)->resize_view(v->frame, &v->plug_view, &size) : on_size(self, &size);
}

static Result find_parameter(void *self, int32_t x, int32_t y, uint32_t *id) {
    float scale = view_of(self)->canvas.scale;
    int index = panel_find(x / scale, y / scale);
    if (index < 0) return NOT_TRUE;
    *id = PARAMS[index].id;
    return OK;
}

#define VIEW_UNKNOWN                                                                                                   \
    { query, add_ref, release }

static const ViewVtable VIEW_VTABLE = {
    .unknown = VIEW_UNKNOWN,
    .is_platform_type_supported = is_platform_type_supported,
    .attached = attached,
    .removed = removed,
    .on_wheel = on_wheel,
    .on_key_down = on_key,
    .on_key_up = on_key,
    .get_size = get_size,
    .on_size = on_size,
    .on_focus = on_focus,
    .set_frame = set_frame,
    .can_resize = can_resize,
    .check_size_constraint = check_size_constraint,
};
static const ContentScaleVtable SCALE_VTABLE = {VIEW_UNKNOWN, set_content_scale_factor};
static const FinderVtable FINDER_VTABLE = {VIEW_UNKNOWN, find_parameter};
static const TimerVtable TIMER_VTABLE = {VIEW_UNKNOWN, on_timer};

void *view_create(Plugin *plugin) {
    View *v = calloc(1, sizeof *v);
    if (!v) return NULL;
    v->plug_view = (ViewFace){&VIEW_VTABLE, v};
    v->scaling = (ViewFace){&SCALE_VTABLE, v};
    v->finder = (ViewFace){&FINDER_VTABLE, v};
    v->timer = (ViewFace){&TIMER_VTABLE, v};
    v->references = 1;
    v->plugin = plugin;
    plugin_add_ref(&plugin->controller);
    v->canvas = (Canvas){NULL, PANEL_WIDTH, PANEL_HEIGHT, 1};
    return &v->plug_view;
}
