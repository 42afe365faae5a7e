#include "params.h"

static const char *const WAVES[] = {"Saw", "Square", "Triangle", "Sine"};
static const char *const MODES[] = {"Low Pass 24", "Low Pass 12", "Band Pass", "High Pass"};
static const char *const CURVES[] = {"Linear", "Soft", "Hard", "Fixed"};
static const char *const ALLOCATIONS[] = {"Round Robin", "Oldest", "Lowest Velocity", "Highest Note"};
static const char *const STEALS[] = {"Hard", "Soft"};

#define RANGE(u, m, lo, hi, value) .units = u, .mapping = m, .low = lo, .high = hi, .initial = value
#define PERCENT(value) RANGE("%", LINEAR, 0, 1, value)
#define TIME(value) RANGE("ms", CUBIC, 0, 10000, value)
#define CHOICE(list, value) RANGE("", LIST, 0, sizeof list / sizeof *list - 1, value), .labels = list
#define SWITCH(value) RANGE("", TOGGLE, 0, 1, value)

const Param PARAMS[PARAM_COUNT] = {
    [VOLUME] = {0, "Volume", RANGE("dB", LINEAR, -60, 12, 0)},
    [POLYPHONY] = {1, "Polyphony", RANGE("", STEPS, 1, 16, 16)},
    [GLIDE] = {2, "Glide", RANGE("ms", CUBIC, 0, 2000, 0)},
    [LFO_RATE] = {3, "LFO Rate", RANGE("Hz", LOG, 0.01, 50, 5), .format = "%.2f Hz"},

    [A_WAVE] = {100, "Osc A Wave", CHOICE(WAVES, 0)},
    [A_TUNE] = {101, "Osc A Tune", RANGE("st", STEPS, -24, 24, 0)},
    [A_FINE] = {102, "Osc A Fine", RANGE("ct", LINEAR, -100, 100, 0)},
    [A_WIDTH] = {103, "Osc A Width", RANGE("%", LINEAR, 0.05, 0.95, 0.5)},

    [B_WAVE] = {200, "Osc B Wave", CHOICE(WAVES, 1)},
    [B_TUNE] = {201, "Osc B Tune", RANGE("st", STEPS, -24, 24, 0)},
    [B_FINE] = {202, "Osc B Fine", RANGE("ct", LINEAR, -100, 100, 6)},
    [B_WIDTH] = {203, "Osc B Width", RANGE("%", LINEAR, 0.05, 0.95, 0.4)},

    [A_LEVEL] = {300, "Osc A Level", PERCENT(0.8)},
    [B_LEVEL] = {301, "Osc B Level", PERCENT(0.25)},
    [SUB_LEVEL] = {302, "Sub Level", PERCENT(0)},
    [NOISE_LEVEL] = {303, "Noise Level", PERCENT(0)},
    [SPREAD] = {304, "Spread", PERCENT(0.4)},

    [CUTOFF] = {400, "Cutoff", RANGE("Hz", LOG, 20, 20000, 1400)},
    [RESONANCE] = {401, "Resonance", PERCENT(0.25)},
    [FILTER_MODE] = {402, "Filter Mode", CHOICE(MODES, 0)},
    [KEY_TRACK] = {403, "Key Track", PERCENT(0.3)},

    [AMP_ATTACK] = {700, "Attack", TIME(3)},
    [AMP_DECAY] = {701, "Decay", TIME(900)},
    [AMP_SUSTAIN] = {702, "Sustain", PERCENT(0.7)},
    [AMP_RELEASE] = {703, "Release", TIME(200)},

    [FILTER_ATTACK] = {800, "Filter Attack", TIME(2)},
    [FILTER_DECAY] = {801, "Filter Decay", TIME(700)},
    [FILTER_SUSTAIN] = {802, "Filter Sustain", PERCENT(0.15)},
    [FILTER_RELEASE] = {803, "Filter Release", TIME(400)},
    [FILTER_ENV] = {804, "Filter Env", RANGE("st", LINEAR, -72, 72, 24)},

    [MACRO_BRIGHT] = {2000, "Macro 1", PERCENT(0)},
    [MACRO_THICK] = {2001, "Macro 2", PERCENT(0)},
    [MACRO_WOBBLE] = {2002, "Macro 3", PERCENT(0)},
    [MACRO_SWELL] = {2003, "Macro 4", PERCENT(0)},

    [RNG_FREQ_1] = {2100, "Rng Osc1 Freq", RANGE("Hz", LOG, 0.1, 100, 2), .format = "%.2f Hz"},
    [RNG_FREQ_2] = {2101, "Rng Osc2 Freq", RANGE("Hz", LOG, 0.1, 100, 3), .format = "%.2f Hz"},
    [RNG_DEPTH] = {2102, "Rng Depth", PERCENT(0)},
    [RNG_FILTER] = {2103, "Rng Filter", PERCENT(0)},
    [RNG_BITS] = {2104, "Rng Bits", RANGE("", STEPS, 4, 16, 8)},
    [RNG_LOOP] = {2105, "Rng Loop Mode", SWITCH(0)},

    [BEND_RANGE] = {2200, "Pitch Bend Range", RANGE("st", STEPS, 0, 24, 2), .format = "%.0f st", .store_as_float = true,
                    .since = 14, .legacy = 2},
    [VELOCITY_CURVE] = {2201, "Velocity Curve", CHOICE(CURVES, 0), .since = 14, .legacy = 0},
    [TUNING] = {2202, "Tuning Reference", RANGE("Hz", LINEAR, 400, 480, 440), .since = 14, .legacy = 440},
    [ALLOCATION] = {2203, "Voice Allocation", CHOICE(ALLOCATIONS, 1), .since = 14, .legacy = 1},
    [STEAL] = {2204, "Voice Steal", CHOICE(STEALS, 0), .since = 14, .legacy = 0},
    [GAIN_COMPENSATION] = {2205, "Gain Compensation", SWITCH(1), .since = 14, .legacy = 0},

    [PITCH_BEND] = {9000, "Pitch Bend", RANGE("", LINEAR, -8192, 8191, 0), .format = "%+.0f"},
    [MOD_WHEEL] = {9001, "Mod Wheel", PERCENT(0)},
    [PEDAL] = {9002, "Sustain Pedal", SWITCH(0)},
    [ALL_NOTES_OFF] = {9003, "All Notes Off", SWITCH(0)},
};
