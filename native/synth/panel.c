#include "panel.h"

#include <math.h>
#include <string.h>

#include "params.h"

enum { GAP = 8, ROW_HEIGHT = (PANEL_HEIGHT - GAP) / 4, HEADING = 24, RADIUS = 19 };
enum { BACKGROUND = 0x15181C, SECTION = 0x22272E, TRACK = 0x3A424C, LABEL = 0xB4BDC7, VALUE = 0xF0F3F6 };
enum { AMBER = 0xF2A65A, TEAL = 0x5CC8C2, VIOLET = 0xB49CF2, GREY = 0x93A1B0 };

/* Each way from straight up. */
static const float SWEEP = 2.36f;

typedef struct {
    const char *name, *prefix; /* that the titles share, which their labels do without */
    int first, count, row;
    float from, to; /* as shares of the width */
    uint32_t colour;
} Section;

static const Section SECTIONS[] = {
    {"Oscillator A", "Osc A ", A_WAVE, 4, 0, 0, 1 / 3.f, AMBER},
    {"Oscillator B", "Osc B ", B_WAVE, 4, 0, 1 / 3.f, 2 / 3.f, AMBER},
    {"Global", "", VOLUME, 4, 0, 2 / 3.f, 1, GREY},
    {"Mixer", "", A_LEVEL, 5, 1, 0, 5 / 12.f, AMBER},
    {"Rungler", "Rng ", RNG_FREQ_1, 6, 1, 5 / 12.f, 1, VIOLET},
    {"Filter", "Filter ", CUTOFF, 4, 2, 0, 1 / 3.f, TEAL},
    {"Amp envelope", "", AMP_ATTACK, 4, 2, 1 / 3.f, 2 / 3.f, AMBER},
    {"Macros", "", MACRO_BRIGHT, 4, 2, 2 / 3.f, 1, VIOLET},
    {"Filter envelope", "Filter ", FILTER_ATTACK, 5, 3, 0, 5 / 12.f, TEAL},
    {"Settings", "", BEND_RANGE, 6, 3, 5 / 12.f, 1, GREY},
};

enum { SECTION_COUNT = sizeof SECTIONS / sizeof *SECTIONS };

static Area section_area(const Section *s) {
    float across = PANEL_WIDTH - GAP;
    return (Area){GAP + s->from * across, GAP + s->row * ROW_HEIGHT, (s->to - s->from) * across - GAP,
                  ROW_HEIGHT - GAP};
}

static const Section *section_of(int index) {
    const Section *s = SECTIONS;
    while (index < s->first || index >= s->first + s->count) s++;
    return s;
}

static Area knob_area(int index) {
    const Section *s = section_of(index);
    Area all = section_area(s);
    float width = all.width / s->count;
    return (Area){all.x + (index - s->first) * width + 2, all.y + HEADING, width - 4, all.height - HEADING - 2};
}

static bool contains(Area a, float x, float y) {
    return x >= a.x && x < a.x + a.width && y >= a.y && y < a.y + a.height;
}

int panel_find(float x, float y) {
    for (const Section *s = SECTIONS; s < SECTIONS + SECTION_COUNT; s++) {
        if (!contains(section_area(s), x, y)) continue;
        for (int index = s->first; index < s->first + s->count; index++) {
            if (contains(knob_area(index), x, y)) return index;
        }
    }
    return -1;
}

void panel_draw_sections(Canvas *c) {
    canvas_fill(c, (Area){0, 0, PANEL_WIDTH + GAP, PANEL_HEIGHT + GAP}, BACKGROUND);
    for (const Section *s = SECTIONS; s < SECTIONS + SECTION_COUNT; s++) {
        Area a = section_area(s);
        canvas_fill(c, a, SECTION);
        canvas_text(c, (Area){a.x, a.y + 7, a.width, 8}, s->name, s->colour);
    }
}

Area panel_draw_knob(Canvas *c, int index, double normalized) {
    const Param *p = &PARAMS[index];
    const Section *s = section_of(index);
    Area a = knob_area(index);
    float x = a.x + a.width / 2, y = a.y + 42, angle = (2 * (float)normalized - 1) * SWEEP;
    float origin = p->low == -p->high ? 0 : -SWEEP;
    char value[64];
    param_format(p, normalized, value, sizeof value);
    size_t shared = strncmp(p->title, s->prefix, strlen(s->prefix)) == 0 ? strlen(s->prefix) : 0;

    canvas_fill(c, a, SECTION);
    canvas_text(c, (Area){a.x + 2, a.y + 7, a.width - 4, 6}, p->title + shared, LABEL);
    canvas_arc(c, x, y, RADIUS, -SWEEP, SWEEP, 4, TRACK);
    canvas_arc(c, x, y, RADIUS, fminf(origin, angle), fmaxf(origin, angle), 4, s->colour);
    canvas_line(c, x + 4 * sinf(angle), y - 4 * cosf(angle), x + 13 * sinf(angle), y - 13 * cosf(angle), 2.5f, VALUE);
    canvas_text(c, (Area){a.x + 2, a.y + 68, a.width - 4, 6}, value, VALUE);
    return a;
}
