#include "canvas.h"

#include <math.h>
#include <string.h>

#define OPAQUE 0xFF000000u

/* Each glyph is strokes through points "xy" of a grid 0..4 across and 0..6 down. A space lifts the pen. */
// clang-format off
static const char *const GLYPHS[128] = {
    ['A'] = "0602204246 0444", ['B'] = "06003041423303 3344453606", ['C'] = "4130100105163645",
    ['D'] = "00304145360600", ['E'] = "40000646 0333", ['F'] = "400006 0333", ['G'] = "41301001051636454323",
    ['H'] = "0006 4046 0343", ['I'] = "1030 2026 1636", ['J'] = "4045361605", ['K'] = "0006 401346 0313",
    ['L'] = "000646", ['M'] = "0600234046", ['N'] = "06004640", ['O'] = "103041453616050110",
    ['P'] = "06003041423303", ['Q'] = "103041453616050110 2446", ['R'] = "06003041423303 2346",
    ['S'] = "413010010213334445361605", ['T'] = "0040 2026", ['U'] = "000516364540", ['V'] = "002640",
    ['W'] = "0016233640", ['X'] = "0046 4006", ['Y'] = "002340 2326", ['Z'] = "00400646",
    ['0'] = "103041453616050110", ['1'] = "112026 1636", ['2'] = "01103041420646", ['3'] = "01103041423323 334445361605",
    ['4'] = "36300444", ['5'] = "400002324345361605", ['6'] = "30100105163645443303", ['7'] = "004016",
    ['8'] = "13020110304142331304051636454433", ['9'] = "16364541301001021343",
    ['.'] = "2626", ['-'] = "1333", ['+'] = "0343 2125", ['%'] = "4006 0101 4545",
};
// clang-format on

static int pixel_at(float place, float scale, int limit) { return (int)fminf(fmaxf(roundf(place * scale), 0), limit); }

/* `inside` is how far the pixel's centre is within the shape, unscaled. */
static void blend(Canvas *c, int x, int y, float inside, uint32_t colour) {
    float cover = fminf(inside * c->scale + 0.5f, 1);
    if (cover <= 0) return;
    uint32_t *pixel = &c->pixels[y * c->width + x], mixed = OPAQUE;
    for (int shift = 0; shift < 24; shift += 8) {
        float was = *pixel >> shift & 0xFF;
        mixed |= (uint32_t)(was + cover * ((colour >> shift & 0xFF) - was)) << shift;
    }
    *pixel = mixed;
}

#define EACH_PIXEL(c, left, top, right, bottom)                                                                        \
    for (int py = pixel_at(top, c->scale, c->height), y_end = pixel_at(bottom, c->scale, c->height); py < y_end; py++) \
        for (int px = pixel_at(left, c->scale, c->width), x_end = pixel_at(right, c->scale, c->width); px < x_end; px++)

void canvas_fill(Canvas *c, Area a, uint32_t colour) {
    EACH_PIXEL(c, a.x, a.y, a.x + a.width, a.y + a.height) c->pixels[py * c->width + px] = OPAQUE | colour;
}

void canvas_line(Canvas *c, float x0, float y0, float x1, float y1, float thickness, uint32_t colour) {
    float dx = x1 - x0, dy = y1 - y0, squared = fmaxf(dx * dx + dy * dy, 1e-6f), pad = thickness + 1;
    EACH_PIXEL(c, fminf(x0, x1) - pad, fminf(y0, y1) - pad, fmaxf(x0, x1) + pad, fmaxf(y0, y1) + pad) {
        float x = (px + 0.5f) / c->scale - x0, y = (py + 0.5f) / c->scale - y0;
        float along = fminf(fmaxf((x * dx + y * dy) / squared, 0), 1);
        blend(c, px, py, thickness / 2 - hypotf(x - along * dx, y - along * dy), colour);
    }
}

void canvas_arc(Canvas *c, float x, float y, float radius, float from, float to, float thickness, uint32_t colour) {
    float pad = radius + thickness + 1;
    EACH_PIXEL(c, x - pad, y - pad, x + pad, y + pad) {
        float dx = (px + 0.5f) / c->scale - x, dy = (py + 0.5f) / c->scale - y;
        if (fabsf(hypotf(dx, dy) - radius) > thickness) continue;
        float angle = fminf(fmaxf(atan2f(dx, -dy), from), to);
        blend(c, px, py, thickness / 2 - hypotf(dx - radius * sinf(angle), dy + radius * cosf(angle)), colour);
    }
}

void canvas_text(Canvas *c, Area area, const char *text, uint32_t colour) {
    float units = 6.0f * strlen(text) - 2, down = area.height / 6, across = fminf(down, area.width / fmaxf(units, 1));
    float x = roundf(area.x + (area.width - units * across) / 2) + 0.5f, y = roundf(area.y) + 0.5f;
    for (; *text; text++, x += 6 * across) {
        const char *s = GLYPHS[(*text >= 'a' && *text <= 'z' ? *text - 'a' + 'A' : *text) & 127];
        for (; s && s[2]; s += s[2] == ' ' ? 3 : 2) {
            if (s[2] == ' ') continue;
            canvas_line(c, x + (s[0] - '0') * across, y + (s[1] - '0') * down, x + (s[2] - '0') * across,
                        y + (s[3] - '0') * down, 1.1f, colour);
        }
    }
}
