/* What the editor looks like: a knob for each saved parameter, in sections that are the packs. */
#pragma once

#include "canvas.h"

enum { PANEL_WIDTH = 960, PANEL_HEIGHT = 480 };

/* The place of the parameter whose knob is at an unscaled point, or -1. */
int panel_find(float x, float y);

void panel_draw_sections(Canvas *c);

/* Gives the area that it has drawn over. */
Area panel_draw_knob(Canvas *c, int index, double normalized);
