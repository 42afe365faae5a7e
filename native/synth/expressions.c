/* INoteExpressionController. A note has a pan of its own, shown from -100 to 100. */
#include "plugin.h"

#include <stdio.h>
#include <stdlib.h>

static int32_t get_count(void *self UNUSED, int32_t bus, int16_t channel UNUSED) { return bus == 0; }

static Result get_info(void *self UNUSED, int32_t bus, int16_t channel UNUSED, int32_t index, ExpressionInfo *info) {
    if (bus != 0 || index != 0) return NOT_TRUE;
    *info = (ExpressionInfo){.type = EXPRESSION_PAN,
                             .unit = -1,
                             .values = {0.5, 0, 1, 0},
                             .parameter = UINT32_MAX,
                             .flags = EXPRESSION_IS_BIPOLAR | EXPRESSION_IS_ABSOLUTE};
    text_from_ascii(info->title, "Pan");
    text_from_ascii(info->short_title, "Pan");
    return OK;
}

static Result get_string_by_value(void *self UNUSED, int32_t bus, int16_t channel UNUSED, uint32_t type, double value,
                                  Text text) {
    if (bus != 0 || type != EXPRESSION_PAN) return NOT_TRUE;
    char ascii[16];
    snprintf(ascii, sizeof ascii, "%.0f", 200 * unit_clamp(value) - 100);
    text_from_ascii(text, ascii);
    return OK;
}

static Result get_value_by_string(void *self UNUSED, int32_t bus, int16_t channel UNUSED, uint32_t type,
                                  const Text text, double *value) {
    char ascii[16] = {0}, *end;
    for (size_t i = 0; i + 1 < sizeof ascii && text[i]; i++) ascii[i] = (char)text[i];
    long shown = strtol(ascii, &end, 10);
    if (bus != 0 || type != EXPRESSION_PAN || end == ascii) return NOT_TRUE;
    *value = unit_clamp(shown / 200.0 + 0.5);
    return OK;
}

const ExpressionsVtable EXPRESSIONS_VTABLE = {PLUGIN_UNKNOWN, get_count, get_info, get_string_by_value,
                                              get_value_by_string};
