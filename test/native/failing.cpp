// Plugins that fail on command, for hosting in a process of their own. "Failing" is an effect and "FailingSynth" an
// instrument; both add Level to the left channel, and the sum of their sounding pitches / 128 to the right.
// "FailingMidi" passes notes on an octave higher. Fatal, while it is on, crashes each block; so does note 0.
//
// A command is text given for any parameter, so that it is no part of the state. In the next block: "crash", "exit",
// "sleep" (for ever), "spin" and "dawdle" (50 ms). At once: "hang" (this call never returns), "babble N" (writes noise
// from the seed N to the host's pipe), "scribble N" (the same into its shared memory, until the process ends) and
// "truncate" (tries to shorten that memory).
#include "fixture.h"
#include <fcntl.h>
#include <fstream>
#include <random>
#include <set>
#include <thread>
#include <unistd.h>
using namespace fixture;

enum : ParamID { LEVEL, FATAL };
enum Fault { NONE, CRASH, EXIT, SLEEP, SPIN, DAWDLE };

static std::atomic<Fault> due;
static char *volatile nowhere = nullptr;

struct Failing : Processor {
    using Processor::Processor;
    std::multiset<int> pitches;

    void event(const Event &event, ProcessData &data) override {
        if (event.type == Event::kNoteOnEvent && event.noteOn.pitch == 0) due = CRASH;
        Event higher = event;
        if (event.type == Event::kNoteOnEvent) pitches.insert(event.noteOn.pitch), higher.noteOn.pitch += 12;
        if (event.type == Event::kNoteOffEvent) pitches.erase(event.noteOff.pitch), higher.noteOff.pitch += 12;
        if (spec.eventOutput) data.outputEvents->addEvent(higher);
    }
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        float sum = 0;
        for (int pitch : pitches) sum += pitch / 128.f;
        return Processor::sample(data, bus, channel, frame) + (channel ? sum : values[LEVEL]);
    }
    void render(ProcessData &data) override {
        const Fault fault = due.exchange(NONE);
        if (fault == CRASH || (values[FATAL] > 0.5 && data.numSamples > 1)) *nowhere = 1;
        if (fault == EXIT) _exit(3);
        if (fault == DAWDLE) usleep(50000);
        while (fault == SLEEP) pause();
        while (fault == SPIN) due = NONE;
        Processor::render(data);
    }
};

// The address range of the host's shared memory, as /proc names it.
static std::string sharedRange() {
    std::ifstream maps("/proc/self/maps");
    for (std::string line; getline(maps, line);)
        if (line.find("twiddle-blocks") != std::string::npos) return line.substr(0, line.find(' '));
    abort();
}

static void scribble(unsigned seed) {
    uint32_t *start, *end;
    sscanf(sharedRange().c_str(), "%p-%p", (void **)&start, (void **)&end);
    std::mt19937 random(seed);
    // Small numbers pass more checks than noise does. The head is hit seldom, so that some blocks still cross.
    for (unsigned round = 1;; round++, usleep(100)) {
        for (uint32_t *at = start + (round % 64 ? 131072 + 32 : 0); at < end; at++)
            *at = random() % 8 ? random() % 12 : random();
    }
}

static void babble(unsigned seed) {
    std::mt19937 random(seed);
    for (int i = 0; i < 100; i++) {
        unsigned char message[20] = {0, 0, 0, 16};
        for (int at = 4; at < 20; at++) message[at] = random() % (at == 4 ? 2 : 256);
        if (write(3, message, sizeof message) < 0) return;
    }
}

struct Commands : Controller {
    using Controller::Controller;

    tresult getParamValueByString(ParamID id, TChar *text, ParamValue &value) override {
        static const std::map<std::string, Fault> faults = {
            {"crash", CRASH}, {"exit", EXIT}, {"sleep", SLEEP}, {"spin", SPIN}, {"dawdle", DAWDLE}};
        const std::string command = narrow(text);
        unsigned seed;
        value = 0;
        while (command == "hang") pause();
        if (faults.count(command)) return due = faults.at(command), kResultOk;
        if (sscanf(command.c_str(), "babble %u", &seed)) return babble(seed), kResultOk;
        if (sscanf(command.c_str(), "scribble %u", &seed)) return std::thread(scribble, seed).detach(), kResultOk;
        if (command != "truncate") return Controller::getParamValueByString(id, text, value);
        value = truncate(("/proc/self/map_files/" + sharedRange()).c_str(), 0) == 0;
        return kResultOk;
    }
};

std::vector<Class> fixture::classes() {
    const std::vector<Param> params = {{LEVEL, "Level"}, {FATAL, "Fatal", 0, 0, 1, "", 1}};
    const std::vector<AudioBus> stereo = {{"Main", SpeakerArr::kStereo}};
    return {plugin<Failing, Commands>({"Failing", "Fx", params}),
            plugin<Failing, Commands>({"FailingSynth", "Instrument", params, {}, stereo, true}),
            plugin<Failing, Commands>({"FailingMidi", "Fx|Tools", params, {}, {}, true, true})};
}
