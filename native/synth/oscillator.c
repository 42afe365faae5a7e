#include "oscillator.h"

#include <math.h>
#include <threads.h>

/* About three to the octave, so that the top harmonic of any note is above 19 kHz or so at 48 kHz. */
static const int HARMONICS[] = {0,  1,  2,  3,  4,  5,  6,   7,   8,   10,  12,  15,  18,  22,  27,
                                33, 40, 49, 60, 73, 89, 108, 131, 159, 193, 234, 284, 345, 420, MAX_HARMONICS};
enum { BAND_COUNT = sizeof HARMONICS / sizeof *HARMONICS };

Cycle sine_cycle;
const Band *band_for[MAX_HARMONICS + 1];
static Band bands[BAND_COUNT];

static void add_harmonic(Cycle cycle, int harmonic, double amplitude) {
    for (int i = 0; i <= TABLE_SIZE; i++) cycle[i] += (float)amplitude * sine_cycle[(i * harmonic) & (TABLE_SIZE - 1)];
}

static void fill_tables(void) {
    for (int i = 0; i < TABLE_SIZE; i++) sine_cycle[i] = (float)sin(2 * M_PI * i / TABLE_SIZE);
    band_for[0] = &bands[0];
    for (int b = 1; b < BAND_COUNT; b++) {
        bands[b] = bands[b - 1];
        for (int h = HARMONICS[b - 1] + 1; h <= HARMONICS[b]; h++) {
            add_harmonic(bands[b].saw, h, 2 / (M_PI * h));
            if (h % 2) add_harmonic(bands[b].triangle, h, (h % 4 == 1 ? 8 : -8) / (M_PI * M_PI * h * h));
            band_for[h] = h == HARMONICS[b] ? &bands[b] : &bands[b - 1];
        }
    }
}

void oscillator_prepare(void) {
    static once_flag once = ONCE_FLAG_INIT;
    call_once(&once, fill_tables);
}
