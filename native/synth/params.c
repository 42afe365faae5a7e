#include "params.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

int param_index(uint32_t id) {
    int low = 0, high = PARAM_COUNT - 1;
    while (low < high) {
        int middle = (low + high) / 2;
        if (PARAMS[middle].id < id) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return PARAMS[low].id == id ? low : -1;
}

int32_t param_steps(const Param *p) { return p->mapping >= STEPS ? (int32_t)(p->high - p->low) : 0; }

double param_real(const Param *p, double normalized) {
    double n = unit_clamp(normalized);
    if (p->mapping == LOG) return p->low * pow(p->high / p->low, n);
    if (p->mapping == CUBIC) return n * n * n * p->high;
    double above = n * (p->high - p->low);
    return p->low + (p->mapping == LINEAR ? above : round(above));
}

double param_normalized(const Param *p, double real) {
    if (p->mapping == LOG) return unit_clamp(log(real / p->low) / log(p->high / p->low));
    if (p->mapping == CUBIC) return cbrt(unit_clamp(real / p->high));
    double above = real - p->low;
    return unit_clamp((p->mapping == LINEAR ? above : round(above)) / (p->high - p->low));
}

static bool has_units(const Param *p, const char *units) { return strcmp(p->units, units) == 0; }

double param_display_factor(const Param *p) { return has_units(p, "%") ? 100 : 1; }

/* The name of each value of a list or toggle; NULL for a number. */
static const char *const *labels_of(const Param *p) {
    static const char *const SWITCH[] = {"Off", "On"};
    return p->mapping == TOGGLE ? SWITCH : p->labels;
}

static const char *format_of(const Param *p) {
    if (p->format) return p->format;
    if (has_units(p, "%")) return "%.0f%s";
    if (has_units(p, "st") || has_units(p, "ct")) return "%+.0f %s";
    return has_units(p, "") ? "%.0f" : "%.1f %s";
}

void param_format(const Param *p, double normalized, char *text, size_t size) {
    double shown = param_real(p, normalized) * param_display_factor(p);
    if (labels_of(p)) {
        snprintf(text, size, "%s", labels_of(p)[(int)shown]);
        return;
    }
    snprintf(text, size, format_of(p), shown, p->units);
    if (!strpbrk(text, "123456789")) snprintf(text, size, format_of(p), 0.0, p->units); /* not "-0.0" */
    char *comma = strchr(text, ',');                                                    /* from the host's locale */
    if (comma) *comma = '.';
}

/* Unlike strtod, takes a point or a comma in every locale. Gives the rest of the text, or NULL if there is no number.
 */
static const char *read_number(const char *text, double *number) {
    double sign = *text == '-' ? -1 : 1, digits = 0, divisor = 1;
    bool any = false, fraction = false;
    if (*text == '-' || *text == '+') text++;
    for (;; text++) {
        if (isdigit((unsigned char)*text)) {
            digits = digits * 10 + (*text - '0');
            if (fraction) divisor *= 10;
            any = true;
        } else if (!fraction && (*text == '.' || *text == ',')) {
            fraction = true;
        } else {
            break;
        }
    }
    *number = sign * digits / divisor;
    return any ? text + strspn(text, " ") : NULL;
}

bool param_parse(const Param *p, const char *text, double *normalized) {
    text += strspn(text, " ");
    for (int i = 0; labels_of(p) && i <= param_steps(p); i++) {
        if (strcasecmp(text, labels_of(p)[i]) == 0) {
            *normalized = param_normalized(p, i);
            return true;
        }
    }
    double number;
    const char *unit = read_number(text, &number);
    if (!unit) return false;
    if (tolower((unsigned char)*unit) == 'k' || (has_units(p, "ms") && *unit == 's')) number *= 1000;
    *normalized = param_normalized(p, number / param_display_factor(p));
    return true;
}
