/* Smooth lines, arcs and lettering in a block of pixels, so that the editor needs no toolkit and no fonts. */
#pragma once

#include <stdint.h>

typedef struct {
    float x, y, width, height;
} Area;

/* Pixels are 0xAARRGGBB. Every place and length is given in unscaled pixels, and multiplied by `scale`. */
typedef struct {
    uint32_t *pixels;
    int width, height;
    float scale;
} Canvas;

void canvas_fill(Canvas *c, Area area, uint32_t colour);
void canvas_line(Canvas *c, float x0, float y0, float x1, float y1, float thickness, uint32_t colour);

/* Angles are in radians, clockwise from straight up. */
void canvas_arc(Canvas *c, float x, float y, float radius, float from, float to, float thickness, uint32_t colour);

/* In capitals as high as the area, centred in it, and narrowed if they would not fit. */
void canvas_text(Canvas *c, Area area, const char *text, uint32_t colour);
