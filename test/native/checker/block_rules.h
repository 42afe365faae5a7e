// The rules on what one call of process is given, and on how that follows from the calls before it.
#pragma once
#include "rules.h"
#include <algorithm>
#include <cmath>
#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstevents.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>
#include <tuple>
#include <vector>

namespace checker {
using namespace Steinberg::Vst;

enum : ParamID { kGain = 10, kTone = 20, kMeter = 30 };

struct AudioBus {
    SpeakerArrangement arrangement = SpeakerArr::kStereo;
    bool active = false;

    int channels() const { return SpeakerArr::getChannelCount(arrangement); }
};

struct BlockRules {
    ProcessSetup setup{};
    std::vector<AudioBus> buses[2]{std::vector<AudioBus>(2), std::vector<AudioBus>(2)}; // by direction: main, aux
    bool eventBusActive[2]{};
    std::multiset<std::tuple<int, int, int>> sounding; // channel, pitch, note ID
    ProcessContext last{};
    int lastFrames = 0;

    // Whether the buffers are safe to touch.
    bool check(ProcessData &data) {
        ++blocks;
        const bool offline = setup.processMode == kOffline;
        rule((data.processMode == kOffline) == offline, "the process mode is the one set up");
        checkChanges(data);
        checkEvents(data);
        if (rule(data.processContext, "a process context is given") && data.numSamples > 0) checkTransport(data);
        return rule(data.symbolicSampleSize == setup.symbolicSampleSize, "the sample size is the one set up") &&
               rule(data.numSamples >= 0 && data.numSamples <= setup.maxSamplesPerBlock, "a block fits the maximum") &&
               data.numSamples > 0 && checkBuses(data, kInput, data.inputs, data.numInputs) &&
               checkBuses(data, kOutput, data.outputs, data.numOutputs);
    }

    void stop() {
        rule(sounding.empty(), "every note is ended before deactivation");
        sounding.clear();
        lastFrames = 0;
    }

    bool checkBuses(ProcessData &data, int direction, AudioBusBuffers *given, int count) {
        const auto &own = buses[direction];
        const int needed = own[1].active ? 2 : own[0].active;
        if (!rule(count >= needed && count <= 2 && (given || !count), "every active bus is given")) return false;
        std::set<void *> seen;
        for (int b = 0; b < count; ++b) {
            if (!rule(given[b].numChannels == own[b].channels(), "channel counts match the arrangement") ||
                !rule(given[b].channelBuffers32, "even an inactive bus has a channel array"))
                return false;
            for (int c = 0; own[b].active && c < given[b].numChannels; ++c) {
                char *samples = (char *)given[b].channelBuffers32[c];
                if (!rule(samples, "an active bus has buffers")) return false;
                const size_t bytes = data.numSamples * (data.symbolicSampleSize == kSample64 ? 8 : 4);
                if (direction == kOutput) {
                    rule(seen.insert(samples).second, "output channels do not share a buffer");
                    rule(given[b].silenceFlags == 0, "output silence flags are cleared for each block");
                } else if (given[b].silenceFlags >> c & 1) {
                    rule(std::count(samples, samples + bytes, 0) == long(bytes), "an input flagged silent is silent");
                }
            }
        }
        return true;
    }

    static bool inOrder(int32 offset, int32 &previous, const ProcessData &data) {
        const bool kept = offset >= previous && offset < std::max(1, data.numSamples);
        previous = offset;
        return kept;
    }

    void checkChanges(ProcessData &data) {
        if (rule(data.outputParameterChanges, "output parameter changes are given"))
            rule(data.outputParameterChanges->getParameterCount() == 0, "output parameter changes start empty");
        if (!rule(data.inputParameterChanges, "input parameter changes are given")) return;
        std::set<ParamID> seen;
        for (int32 i = 0; i < data.inputParameterChanges->getParameterCount(); ++i) {
            IParamValueQueue *queue = data.inputParameterChanges->getParameterData(i);
            if (!rule(queue, "every counted queue is there")) continue;
            const ParamID id = queue->getParameterId();
            rule(id == kGain || id == kTone, "only writable parameters are changed");
            rule(seen.insert(id).second, "a parameter has one queue");
            for (int32 p = 0, previous = 0, offset = 0; p < queue->getPointCount(); ++p, ++points) {
                ParamValue value = -1;
                queue->getPoint(p, offset, value);
                rule(value >= 0 && value <= 1, "points are from 0 to 1");
                rule(inOrder(offset, previous, data), "points are sorted and inside the block");
            }
        }
    }

    void checkEvents(ProcessData &data) {
        if (rule(data.outputEvents, "an output event list is given"))
            rule(data.outputEvents->getEventCount() == 0, "the output event list starts empty");
        if (!rule(data.inputEvents, "an input event list is given")) return;
        for (int32 i = 0, previous = 0; i < data.inputEvents->getEventCount(); ++i) {
            Event event{};
            rule(data.inputEvents->getEvent(i, event) == kResultOk, "every counted event is there");
            rule(event.busIndex == 0 && eventBusActive[kInput], "events come on an active bus");
            rule(inOrder(event.sampleOffset, previous, data), "events are sorted and inside the block");
            if (event.type == Event::kNoteOnEvent) noteOn(event.noteOn);
            if (event.type == Event::kNoteOffEvent) noteOff(event.noteOff);
        }
    }

    void noteOn(const NoteOnEvent &note) {
        ++notes;
        rule(note.channel >= 0 && note.channel < 16 && note.pitch >= 0 && note.pitch < 128 && note.velocity >= 0 &&
                 note.velocity <= 1,
             "a note's channel, pitch and velocity are in range");
        for (auto &other : sounding)
            rule(note.noteId == -1 || std::get<2>(other) != note.noteId, "note IDs are unique while they sound");
        sounding.emplace(note.channel, note.pitch, note.noteId);
    }

    void noteOff(const NoteOffEvent &note) {
        auto found = sounding.find({note.channel, note.pitch, note.noteId});
        if (rule(found != sounding.end(), "a note-off matches a sounding note")) sounding.erase(found);
    }

    void checkTransport(const ProcessData &data) {
        using C = ProcessContext;
        const C &now = *data.processContext;
        const uint32 wanted = C::kTempoValid | C::kTimeSigValid | C::kProjectTimeMusicValid | C::kBarPositionValid;
        rule(now.sampleRate == setup.sampleRate, "the context has the sample rate set up");
        if (!rule((now.state & wanted) == wanted, "tempo, signature, position and bar start are flagged valid") ||
            !rule(now.tempo > 0 && now.timeSigNumerator > 0 && now.timeSigDenominator > 0,
                  "tempo and signature are positive"))
            return;
        // An event lands on the nearest frame, so a bar may be seen to start that much early or late.
        const double frame = now.tempo / 60 / now.sampleRate, inBar = now.projectTimeMusic - now.barPositionMusic;
        rule(inBar > -frame && inBar < 4.0 * now.timeSigNumerator / now.timeSigDenominator + frame,
             "the position is inside the bar");
        if (lastFrames > 0 && now.state & last.state & C::kPlaying &&
            now.projectTimeSamples == last.projectTimeSamples + lastFrames) {
            const double bpm = (now.projectTimeMusic - last.projectTimeMusic) * 60 * now.sampleRate / lastFrames;
            const double slack = 1e-3 + 1.0 / lastFrames;
            rule(bpm > std::min(now.tempo, last.tempo) * (1 - slack) &&
                     bpm < std::max(now.tempo, last.tempo) * (1 + slack),
                 "the position advances at the tempo");
        }
        last = now;
        lastFrames = data.numSamples;
    }
};
} // namespace checker
