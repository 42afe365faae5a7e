// Plugins with the habits that spoil data sets. All are mono.
//
//   Hoarder  input * Gain, plus traces of the past: the blocks its module has processed, counted in each kind of
//            variable that a library has, rand(), and memory it never wrote. It also writes to stdout and reads stdin.
//            With LEAVES_A_THREAD, a thread of its own outlives it.
//   Glider   Level as DC, which it reaches from 0 in a 100 ms glide, however it is reset.
//   Sampler  an instrument whose notes give their velocity * Hold as DC, but only from 150 ms after it is created.
//   Faulty   input * Gain, unless Fault is 1 (crash), 2 (spin for ever), 3 (NaN), 4 (exit) or 5 (mute).
//   Poller   as DC, the share of 100 sleeps of 2 ms in its activation that ended early; 1 if one in a block did.
//   Tardy    its input 4 frames late. It has that latency from its first block on, and does not announce it.
//   mda Lazy input * Gain, which it works out only when a block with frames changes the value.
#include "fixture.h"
#include <algorithm>
#include <chrono>
#include <thread>
#include <unistd.h>
using namespace fixture;

enum : ParamID { GAIN, FAULT };
enum Fault { NONE, CRASH, SPIN, NOT_A_NUMBER, EXIT, MUTE };

static int blocksEver, blocksFromSeven = 7, blocksInLargeArray[1 << 20];
static thread_local int blocksOnThisThread = 3;
static int tallies[2], *tally = tallies;
static std::vector<int> constructed{5};

// With -fgnu-unique, its variable keeps the library from being unloaded.
__attribute__((visibility("default"))) inline int &uniqueBlocks() {
    static int blocks;
    return blocks;
}

static int countBlock() {
    int pointsElsewhere = tally != tallies;
    tally = tallies + 1;
    return ++blocksEver + ++blocksFromSeven + ++blocksInLargeArray[1 << 19] + ++blocksOnThisThread + ++uniqueBlocks() +
           ++constructed[0] + 100 * pointsElsewhere;
}

struct Hoarder : Processor {
    using Processor::Processor;
    float trace = 0;

    void render(ProcessData &data) override {
        volatile unsigned char *volatile memory = static_cast<unsigned char *>(malloc(200));
        trace = (countBlock() + memory[100] + rand() % 100) * 1e-5f;
        memory[100] = blocksEver;
        free(const_cast<unsigned char *>(memory));
        Processor::render(data);
    }
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        return Processor::sample(data, bus, channel, frame) * values[GAIN] + trace;
    }
    tresult setActive(TBool on) override {
#ifdef LEAVES_A_THREAD
        if (on) std::thread(pause).detach();
#endif
        char byte;
        if (on && getenv("HOARDER_TALKS") && read(0, &byte, 1) <= 0) puts("[S chatter"), fflush(stdout);
        return kResultOk;
    }
};

struct Glider : Processor {
    using Processor::Processor;
    double level = 0;

    float sample(ProcessData &, int32, int32, int32) override {
        double step = 10 / setup.sampleRate;
        return level = std::clamp(values[GAIN], level - step, level + step);
    }
};

struct Sampler : Processor {
    using Processor::Processor;
    using Clock = std::chrono::steady_clock;
    Clock::time_point loaded = Clock::now() + std::chrono::milliseconds(150);
    float level = 0;

    void event(const Event &e, ProcessData &) override {
        level = e.type == Event::kNoteOnEvent && Clock::now() > loaded ? e.noteOn.velocity : 0;
    }
    float sample(ProcessData &, int32, int32, int32) override { return level * values[GAIN]; }
};

struct Poller : Processor {
    using Processor::Processor;
    float share = 0;

    static bool wakesEarly() {
        auto due = std::chrono::steady_clock::now() + std::chrono::milliseconds(2);
        std::this_thread::sleep_for(std::chrono::milliseconds(2));
        return std::chrono::steady_clock::now() < due;
    }
    tresult setActive(TBool on) override {
        for (int i = 0; on && i < 100; i++) share += wakesEarly() / 100.f;
        return kResultOk;
    }
    void render(ProcessData &data) override {
        if (wakesEarly()) share = 1;
        Processor::render(data);
    }
    float sample(ProcessData &, int32, int32, int32) override { return share; }
};

struct Tardy : Processor {
    using Processor::Processor;
    uint32 latency = 0;
    std::vector<float> line;

    tresult setActive(TBool) override { return line.assign(4, 0), kResultOk; }
    uint32 getLatencySamples() override { return latency; }
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        latency = 4;
        line.push_back(Processor::sample(data, bus, channel, frame));
        return line[line.size() - 1 - latency];
    }
};

struct Lazy : Processor {
    using Processor::Processor;
    double gain = 1;

    tresult process(ProcessData &data) override { return before = values[GAIN], Processor::process(data); }
    void render(ProcessData &data) override {
        if (data.numSamples > 0 && values[GAIN] != before) gain = values[GAIN];
        Processor::render(data);
    }
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        return Processor::sample(data, bus, channel, frame) * gain;
    }
    double before = 1;
};

struct Faulty : Processor {
    using Processor::Processor;

    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        volatile long fault = lround(plain(FAULT));
        if (fault == CRASH) *reinterpret_cast<volatile char *>(fault) = 1;
        if (fault == EXIT) _exit(0);
        while (fault == SPIN) usleep(1000);
        if (fault == NOT_A_NUMBER) return NAN;
        return fault == MUTE ? 0 : Processor::sample(data, bus, channel, frame) * values[GAIN];
    }
};

std::vector<Class> fixture::classes() {
    const std::vector<AudioBus> mono{{"Main", SpeakerArr::kMono}};
    return {
        plugin<Hoarder>({"Hoarder", "Fx", {{GAIN, "Gain", 1}}, mono, mono}),
        plugin<Glider>({"Glider", "Fx", {{GAIN, "Level"}}, mono, mono}),
        plugin<Sampler>({"Sampler", "Instrument", {{GAIN, "Hold", 1}}, {}, mono, true}),
        plugin<Poller>({"Poller", "Fx", {{GAIN, "Gain", 1}}, mono, mono}),
        plugin<Tardy>({"Tardy", "Fx", {{GAIN, "Gain", 1}}, mono, mono}),
        plugin<Lazy>({"mda Lazy", "Fx", {{GAIN, "Gain", 1}}, mono, mono}),
        plugin<Faulty>({"Faulty", "Fx", {{GAIN, "Gain", 1}, {FAULT, "Fault", 0, NONE, MUTE, "", MUTE}}, mono, mono})};
}
