#include "status_window.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint32_t Id;

/* A request's sequence number, which XCB wraps in a struct of that one field. */
typedef unsigned Cookie;

enum { KEY_PRESS = 2, KEY_RELEASE = 3, BUTTON_PRESS = 4, EXPOSE = 12, CLIENT_MESSAGE = 33, SENT = 0x80 };
enum { PRESS_MASK = 1 << 2, EXPOSURE_MASK = 1 << 15, COLORMAP_MASK = 1 << 23 };
enum { INPUT_OUTPUT = 1, WITH_BACKGROUND = 1 << 1, WITH_EVENTS = 1 << 11, WITH_COLOURS = 1 << 2 | 1 << 3 };
enum { WIDTH_AND_HEIGHT = 1 << 2 | 1 << 3, TYPE_ATOM = 4, XDND_VERSION = 5 };
enum { MARGIN = 20, LINE_HEIGHT = 18, CHARACTER_WIDTH = 6 };

static const uint32_t BACKGROUND = 0xFF1E2127, FOREGROUND = 0xFFE6E8EB;

// clang-format off
#define FUNCTIONS(F) \
    F(void *, xcb_connect, const char *, int *) \
    F(int, xcb_connection_has_error, void *) \
    F(void, xcb_disconnect, void *) \
    F(Id, xcb_generate_id, void *) \
    F(int, xcb_flush, void *) \
    F(uint8_t *, xcb_poll_for_event, void *) \
    F(Cookie, xcb_create_window, void *, uint8_t, Id, Id, int16_t, int16_t, uint16_t, uint16_t, uint16_t, uint16_t, Id, \
      uint32_t, const void *) \
    F(Cookie, xcb_map_window, void *, Id) \
    F(Cookie, xcb_configure_window, void *, Id, uint16_t, const void *) \
    F(Cookie, xcb_create_gc, void *, Id, Id, uint32_t, const void *) \
    F(Cookie, xcb_clear_area, void *, uint8_t, Id, int16_t, int16_t, uint16_t, uint16_t) \
    F(Cookie, xcb_image_text_8, void *, uint8_t, Id, Id, int16_t, int16_t, const char *) \
    F(Cookie, xcb_send_event, void *, uint8_t, Id, uint32_t, const void *) \
    F(Cookie, xcb_change_property, void *, uint8_t, Id, Id, Id, uint8_t, uint32_t, const void *) \
    F(Cookie, xcb_intern_atom, void *, uint8_t, uint16_t, const char *) \
    F(uint32_t *, xcb_intern_atom_reply, void *, Cookie, void *)
// clang-format on

struct StatusWindow {
#define DECLARE(result, name, ...) result (*name)(__VA_ARGS__);
    FUNCTIONS(DECLARE)
    void *server;
    Id id, gc;
    int width, height;
    char text[1024];
};

static bool bind_library(StatusWindow *w) {
    void *library = dlopen("libxcb.so.1", RTLD_NOW);
#define BIND(result, name, ...) &&(w->name = dlsym(library, #name))
    return library FUNCTIONS(BIND);
}

/* It waits for the server, which has then done all that was asked before. */
static Id atom(StatusWindow *w, const char *name) {
    uint32_t *reply = w->xcb_intern_atom_reply(w->server, w->xcb_intern_atom(w->server, 0, strlen(name), name), NULL);
    Id id = reply ? reply[2] : 0;
    free(reply);
    return id;
}

StatusWindow *status_window_open(uint32_t parent, int width, int height) {
    StatusWindow *w = calloc(1, sizeof *w);
    if (!w || !bind_library(w)) {
        free(w);
        return NULL;
    }
    w->server = w->xcb_connect(NULL, NULL);
    if (w->xcb_connection_has_error(w->server)) {
        status_window_close(w);
        return NULL;
    }
    w->id = w->xcb_generate_id(w->server);
    w->gc = w->xcb_generate_id(w->server);
    w->width = width;
    w->height = height;
    Id aware = atom(w, "XdndAware");
    w->xcb_create_window(w->server, 0, w->id, parent, 0, 0, width, height, 0, INPUT_OUTPUT, 0,
                         WITH_BACKGROUND | WITH_EVENTS, (uint32_t[]){BACKGROUND, PRESS_MASK | EXPOSURE_MASK});
    /* GTK looks for this once, when the window appears, and from then on passes drops to it. */
    w->xcb_change_property(w->server, 0, w->id, aware, TYPE_ATOM, 32, 1, (uint32_t[]){XDND_VERSION});
    w->xcb_create_gc(w->server, w->gc, w->id, WITH_COLOURS, (uint32_t[]){FOREGROUND, BACKGROUND});
    w->xcb_map_window(w->server, w->id);
    atom(w, "XdndAware");
    return w;
}

/* The server destroys the window with the connection. */
void status_window_close(StatusWindow *w) {
    w->xcb_disconnect(w->server);
    free(w);
}

uint32_t status_window_id(const StatusWindow *w) { return w->id; }

/* Up to a line break, or to the last space that fits. */
static int line_length(const char *text, int columns) {
    int length = strcspn(text, "\n");
    if (length <= columns) return length;
    for (length = columns; length > 0; length--) {
        if (text[length] == ' ') return length;
    }
    return columns;
}

static void draw(StatusWindow *w) {
    int columns = (w->width - 2 * MARGIN) / CHARACTER_WIDTH;
    columns = columns < 10 ? 10 : columns > UINT8_MAX ? UINT8_MAX : columns;
    w->xcb_clear_area(w->server, 0, w->id, 0, 0, 0, 0);
    int y = MARGIN + LINE_HEIGHT;
    for (const char *text = w->text; *text; y += LINE_HEIGHT) {
        int length = line_length(text, columns);
        w->xcb_image_text_8(w->server, length, w->id, w->gc, MARGIN, y, text);
        text += length;
        if (*text == ' ' || *text == '\n') text++;
    }
}

bool status_window_attend(StatusWindow *w, const char *text, int width, int height) {
    bool stale = strcmp(text, w->text) != 0, clicked = false;
    snprintf(w->text, sizeof w->text, "%s", text);
    if (width != w->width || height != w->height) {
        w->xcb_configure_window(w->server, w->id, WIDTH_AND_HEIGHT, (uint32_t[]){w->width = width, w->height = height});
        stale = true;
    }
    for (uint8_t *event; (event = w->xcb_poll_for_event(w->server)); free(event)) {
        int type = *event &= ~SENT;
        stale |= type == EXPOSE;
        clicked |= type == BUTTON_PRESS;
        /* What the DAW sends here reaches only the window's maker. Nobody but twiddle listens with this mask. */
        if (type == CLIENT_MESSAGE || type == KEY_PRESS || type == KEY_RELEASE)
            w->xcb_send_event(w->server, 0, w->id, COLORMAP_MASK, event);
    }
    if (stale) draw(w);
    w->xcb_flush(w->server);
    return clicked;
}
