/* The part of the VST3 binary interface that the editor uses. */
#pragma once

#include "vst3.h"

static const Uid IID_VIEW = UID(0x5BC32507, 0xD06049EA, 0xA6151B52, 0x2B755B29);
static const Uid IID_CONTENT_SCALE = UID(0x65ED9690, 0x8AC44525, 0x8AADEF7A, 0x72EA703F);
static const Uid IID_FINDER = UID(0x0F618302, 0x215D4587, 0xA512073C, 0x77B9D383);
static const Uid IID_RUN_LOOP = UID(0x18C35366, 0x97764F1A, 0x9C5B8385, 0x7A871389);
static const Uid IID_TIMER = UID(0x10BDD94F, 0x41424774, 0x821FAD8F, 0xECA72CA9);

typedef struct {
    int32_t left, top, right, bottom;
} ViewRect;

/* What the host provides. */

typedef const struct {
    UnknownVtable unknown;
    Result (*resize_view)(void *self, void *view, ViewRect *size);
} * Frame;

typedef const struct {
    UnknownVtable unknown;
    Result (*register_event_handler)(void *self, void *handler, int fd);
    Result (*unregister_event_handler)(void *self, void *handler);
    Result (*register_timer)(void *self, void *handler, uint64_t millis);
    Result (*unregister_timer)(void *self, void *handler);
} * RunLoop;

/* What the plugin provides. */

typedef struct {
    UnknownVtable unknown;
    Result (*is_platform_type_supported)(void *self, const char *type);
    Result (*attached)(void *self, void *parent, const char *type);
    Result (*removed)(void *self);
    Result (*on_wheel)(void *self, float distance);
    Result (*on_key_down)(void *self, uint16_t key, int16_t code, int16_t modifiers);
    Result (*on_key_up)(void *self, uint16_t key, int16_t code, int16_t modifiers);
    Result (*get_size)(void *self, ViewRect *size);
    Result (*on_size)(void *self, ViewRect *size);
    Result (*on_focus)(void *self, uint8_t focused);
    Result (*set_frame)(void *self, Frame *frame);
    Result (*can_resize)(void *self);
    Result (*check_size_constraint)(void *self, ViewRect *size);
} ViewVtable;

typedef struct {
    UnknownVtable unknown;
    Result (*set_content_scale_factor)(void *self, float factor);
} ContentScaleVtable;

typedef struct {
    UnknownVtable unknown;
    Result (*find_parameter)(void *self, int32_t x, int32_t y, uint32_t *id);
} FinderVtable;

typedef struct {
    UnknownVtable unknown;
    void (*on_timer)(void *self);
} TimerVtable;
