// Three CLAP plugins that log each of CLAP's rules that the host breaks, as "broken: ...".
//
// Voices takes CLAP's notes. Its left channel is the sum of each note's Level, and its right channel that of each
// note's pitch over 128; in the mode Wild, the left is a sine for each. MidiVoices is the same for MIDI alone, where CC
// 7 moves Level, and it sends its notes on an octave up. Adder is an effect that adds its sidechain, in mono or stereo,
// and in either precision. FAULT makes a bad bundle: 1 crashes on loading, 2 declines to start, 3 has no entry, 4
// cannot create a plugin.
#include "clap_extras.h"
#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <pthread.h>
#include <string>
#include <unistd.h>
#include <vector>

#ifndef FAULT
#define FAULT 0
#endif

enum Kind { VOICES, MIDI_VOICES, ADDER };
enum { LEVEL, LATENCY, MODE, CUTOFF, GROW, CRASH, TEMPO, WAKES, EXTRA, PARAMS };
enum { STEPPED = CLAP_PARAM_IS_STEPPED, METER = CLAP_PARAM_IS_READONLY, WARNING = 2, MISBEHAVING = 5 };

static const struct {
    const char *name;
    uint32_t flags;
    double min, max, initial;
} SPECS[PARAMS] = {{"Level", CLAP_PARAM_IS_MODULATABLE | CLAP_PARAM_IS_MODULATABLE_PER_NOTE_ID, 0, 2, 0.25},
                   {"Latency", STEPPED, 0, 1000, 0},
                   {"Mode", STEPPED, 1, 3, 1},
                   {"Cutoff", CLAP_PARAM_REQUIRES_PROCESS, 20, 20020, 1020},
                   {"Grow", STEPPED, 0, 1, 0},
                   {"Crash", STEPPED | CLAP_PARAM_IS_HIDDEN, 0, 1, 0},
                   {"Tempo", METER, 0, 1000, 0},
                   {"Wakes", METER, 0, 1, 0},
                   {"Extra", 0, 0, 1, 0.5}};
static const char *const MODES[] = {"", "Soft", "Hard", "Wild"};

struct Voice {
    int id, key;
    double modulation, tuning;
};

struct Voices {
    clap_plugin plugin;
    Host host;
    Kind kind;
    pthread_t mainThread = pthread_self();
    std::atomic<double> values[PARAMS];
    std::atomic<bool> inAudioCall{false};
    std::vector<Voice> voices;
    bool active = false, processing = false, grown = false;
    uint32_t latency = 0, maxFrames = 0, channels = 2;
    int64_t time = 0;
    int pipe[2];
    clap_id timer;

    template <class T> const T &offered(const char *id) {
        return *static_cast<const T *>(host->get_extension(host, id));
    }
    const clap_host_thread_check &threads() { return offered<clap_host_thread_check>(CLAP_EXT_THREAD_CHECK); }

    void require(bool kept, const char *rule) {
        if (!kept) offered<HostLog>("clap.log").log(host, MISBEHAVING, (std::string("broken: ") + rule).c_str());
    }

    void set(clap_id id, double value) {
        values[id] = value;
        if (id == CRASH && value) abort();
        if (id == LATENCY || id == GROW) changed();
    }

    void changed() {
        if (active && (latency != values[LATENCY] || grown != values[GROW])) host->request_restart(host);
    }

    void midi(const clap_event_midi &event, const clap_output_events *out) {
        require(kind == MIDI_VOICES, "MIDI goes only to a port that takes it");
        const int type = event.data[0] >> 4;
        if (type == 0xB && event.data[1] == 7) values[LEVEL] = event.data[2] / 100.0;
        if (type != 8 && type != 9) return;
        play(type == 9, event.data[1], event.data[1]);
        clap_event_midi higher = event;
        higher.data[1] += 12;
        // Above middle C as CLAP's notes, which it ends by their IDs alone.
        const clap_event_note note = {
            {sizeof note, event.header.time, 0, uint16_t(type == 9 ? CLAP_EVENT_NOTE_ON : CLAP_EVENT_NOTE_OFF), 0},
            event.data[1],
            0,
            int16_t(type == 9 ? 0 : -1),
            int16_t(type == 9 ? higher.data[1] : -1),
            1};
        out->try_push(out, event.data[1] > 60 ? &note.header : &higher.header);
    }

    void play(bool on, int id, int key) {
        auto same = std::find_if(voices.begin(), voices.end(), [&](Voice &voice) { return voice.id == id; });
        require(on == (same == voices.end()), "each note has an ID of its own, and ends once");
        if (on)
            voices.push_back({id, key, 0, 0});
        else if (same != voices.end())
            voices.erase(same);
    }

    void take(const clap_event_header *header, const clap_output_events *out) {
        auto *note = reinterpret_cast<const clap_event_note *>(header);
        auto *value = reinterpret_cast<const clap_event_param_value *>(header);
        auto *expression = reinterpret_cast<const clap_event_note_expression *>(header);
        const int type = header->type;
        if (type == CLAP_EVENT_MIDI) midi(*reinterpret_cast<const clap_event_midi *>(header), out);
        if (type == CLAP_EVENT_NOTE_ON || type == CLAP_EVENT_NOTE_OFF) {
            require(kind == VOICES && note->port_index == 0, "notes go only to a port that takes them");
            play(type == CLAP_EVENT_NOTE_ON, note->note_id, note->key);
        }
        if (type == CLAP_EVENT_PARAM_VALUE) {
            require(value->cookie == &values[value->param_id] && value->note_id == -1, "a value has its cookie");
            set(value->param_id, value->value);
        }
        for (Voice &voice : voices) {
            if (type == CLAP_EVENT_PARAM_MOD && value->note_id == voice.id && value->key == voice.key)
                voice.modulation = value->value;
            if (type == CLAP_EVENT_NOTE_EXPRESSION && expression->note_id == voice.id &&
                expression->expression_id == CLAP_NOTE_EXPRESSION_TUNING)
                voice.tuning = expression->value;
        }
    }

    template <class T> void sound(const clap_process &block, T **clap_audio_buffer::*data, uint32_t i) {
        for (uint32_t c = 0; c < channels; c++) {
            double sum = kind == ADDER ? (block.audio_inputs[0].*data)[c][i] + (block.audio_inputs[1].*data)[0][i] : 0;
            for (Voice &voice : voices)
                sum += c ? (voice.key + voice.tuning) / 128
                         : (values[LEVEL] + voice.modulation) *
                               (values[MODE] == 3 ? sin(440 * exp2((voice.key + voice.tuning - 69) / 12) *
                                                        (block.steady_time + i) * 2 * M_PI / 48000)
                                                  : 1);
            (block.audio_outputs[0].*data)[c][i] = sum;
        }
    }

    void process(const clap_process &block) {
        require(processing && block.frames_count >= 1 && block.frames_count <= maxFrames, "blocks are as agreed");
        require(block.steady_time >= time, "the steady time goes on");
        time = block.steady_time + block.frames_count;
        values[TEMPO] = block.transport->tempo;
        uint32_t next = 0, count = block.in_events->size(block.in_events);
        for (uint32_t i = 0; i < block.frames_count; i++) {
            for (; next < count && block.in_events->get(block.in_events, next)->time == i; next++)
                take(block.in_events->get(block.in_events, next), block.out_events);
            if (block.audio_outputs->data64)
                sound(block, &clap_audio_buffer::data64, i);
            else
                sound(block, &clap_audio_buffer::data32, i);
        }
        require(next == count, "events are in order, and within the block");
    }
};

static Voices &any(Plugin plugin) { return *static_cast<Voices *>(plugin->plugin_data); }

static Voices &onMain(Plugin plugin) {
    Voices &self = any(plugin);
    self.require(self.threads().is_main_thread(self.host) && !self.threads().is_audio_thread(self.host) &&
                     self.mainThread == pthread_self(),
                 "there is one main thread");
    return self;
}

struct OnAudio {
    Voices &self;
    explicit OnAudio(Plugin plugin) : self(any(plugin)) {
        self.require(self.active && self.threads().is_audio_thread(self.host), "audio calls are on an audio thread");
        self.require(!self.inAudioCall.exchange(true), "there is one audio thread at a time");
    }
    ~OnAudio() { self.inAudioCall = false; }
};

static const clap_plugin_params params = {
    [](Plugin p) -> uint32_t { return onMain(p).grown ? PARAMS : EXTRA; },
    [](Plugin p, uint32_t i, clap_param_info *info) {
        *info = {i,
                 SPECS[i].flags | CLAP_PARAM_IS_AUTOMATABLE,
                 &onMain(p).values[i],
                 "",
                 "",
                 SPECS[i].min,
                 SPECS[i].max,
                 SPECS[i].initial};
        return strcpy(info->name, SPECS[i].name) != nullptr;
    },
    [](Plugin p, clap_id id, double *value) { return *value = onMain(p).values[id], true; },
    [](Plugin p, clap_id id, double value, char *text, uint32_t size) {
        onMain(p);
        return 0 < (id == MODE ? snprintf(text, size, "%s", MODES[int(value)])
                               : snprintf(text, size, id == CUTOFF ? "%g Hz" : "%g", value));
    },
    [](Plugin p, clap_id, const char *text, double *value) { return onMain(p), sscanf(text, "%lf", value) == 1; },
    [](Plugin p, const clap_input_events *in, const clap_output_events *out) {
        auto flush = [&](Voices &self) {
            for (uint32_t i = 0; i < in->size(in); i++) {
                auto *event = reinterpret_cast<const clap_event_param_value *>(in->get(in, i));
                self.require(!self.active || event->param_id != CUTOFF, "a value that needs a block comes in one");
                self.take(&event->header, out);
            }
        };
        any(p).require(any(p).threads().is_main_thread(any(p).host), "the main thread stays that");
        if (any(p).active)
            flush(OnAudio(p).self);
        else
            flush(onMain(p));
    }};

// In pieces of one value, since a host must take any.
static const clap_plugin_state state = {[](Plugin p, const clap_ostream *out) {
                                            for (int i = 0; i < CRASH; i++) {
                                                double value = onMain(p).values[i];
                                                if (out->write(out, &value, sizeof value) != sizeof value) return false;
                                            }
                                            return true;
                                        },
                                        [](Plugin p, const clap_istream *in) {
                                            double values[CRASH];
                                            for (double &value : values)
                                                if (in->read(in, &value, sizeof value) != sizeof value) return false;
                                            for (int i = 0; i < CRASH; i++) onMain(p).set(i, values[i]);
                                            return true;
                                        }};

static const clap_plugin_audio_ports audioPorts = {[](Plugin p, bool input) -> uint32_t {
                                                       any(p).require(!any(p).active, "ports are read while inactive");
                                                       return !input ? 1 : onMain(p).kind == ADDER ? 2 : 0;
                                                   },
                                                   [](Plugin p, uint32_t i, bool, clap_audio_port_info *info) {
                                                       *info = {i,
                                                                "",
                                                                CLAP_AUDIO_PORT_SUPPORTS_64BITS |
                                                                    (i ? 0u : CLAP_AUDIO_PORT_IS_MAIN),
                                                                i ? 1 : onMain(p).channels,
                                                                nullptr,
                                                                CLAP_INVALID_ID};
                                                       return strcpy(info->name, i ? "Side" : "Main") != nullptr;
                                                   }};

static const PluginPortsConfig portsConfig = {
    [](Plugin) -> uint32_t { return 2; },
    [](Plugin, uint32_t i, PortsConfig *config) {
        return *config = {i + 1, "", 2, 1, true, i + 1, nullptr, true, i + 1, nullptr}, true;
    },
    [](Plugin p, clap_id id) {
        return onMain(p).require(!any(p).active, "ports change while inactive"), any(p).channels = id, true;
    }};

static const clap_plugin_note_ports notePorts = {
    [](Plugin p, bool input) -> uint32_t { return input || onMain(p).kind == MIDI_VOICES; },
    [](Plugin p, uint32_t, bool, clap_note_port_info *info) {
        const uint32_t dialect = onMain(p).kind == VOICES ? CLAP_NOTE_DIALECT_CLAP : CLAP_NOTE_DIALECT_MIDI;
        return *info = {0, dialect, dialect, "Notes"}, true;
    }};

static const clap_plugin_latency latency = {
    [](Plugin p) { return onMain(p).require(any(p).active, "latency is read while active"), any(p).latency; }};
static const PluginTail tail = {[](Plugin) -> uint32_t { return 4800; }};

// Wakes becomes 1 by way of a timer, a file descriptor and a callback.
static const clap_plugin_timer_support timer = {[](Plugin p, clap_id id) {
    Voices &self = onMain(p);
    self.require(id == self.timer && write(self.pipe[1], "x", 1) == 1, "a timer fires only while it is registered");
    self.offered<clap_host_timer_support>(CLAP_EXT_TIMER_SUPPORT).unregister_timer(self.host, id);
    self.timer = CLAP_INVALID_ID;
}};
static const PluginFd descriptor = {[](Plugin p, int fd, uint32_t) {
    char byte;
    if (read(fd, &byte, 1) == 1) onMain(p).host->request_callback(any(p).host);
}};

// A preset is a Level, in a file or as its key.
static const PluginPresetLoad presetLoad = {[](Plugin p, uint32_t kind, const char *location, const char *key) {
    Voices &self = onMain(p);
    double level = key ? atof(key) : -1;
    if (FILE *file = kind == 0 ? fopen(location, "r") : nullptr) {
        if (fscanf(file, "%lf", &level) != 1) level = -1;
        fclose(file);
    }
    if (level < 0)
        self.offered<HostPresetLoad>("clap.preset-load/2").onError(self.host, kind, location, key, 0, "no level");
    else
        self.values[LEVEL] = level;
    if (level > 1) self.offered<HostLog>("clap.log").log(self.host, WARNING, "that is \033[1mloud");
    return level >= 0;
}};

static const clap_plugin functions = {
    nullptr,
    nullptr,
    [](Plugin p) {
        Voices &self = onMain(p);
        for (int i = 0; i < PARAMS; i++) self.values[i] = SPECS[i].initial;
        self.voices.reserve(2048);
        return pipe(self.pipe) == 0 && self.offered<HostFd>("clap.posix-fd-support").add(self.host, self.pipe[0], 1) &&
               self.offered<clap_host_timer_support>(CLAP_EXT_TIMER_SUPPORT).register_timer(self.host, 10, &self.timer);
    },
    [](Plugin p) {
        Voices &self = onMain(p);
        self.require(!self.active, "a plugin is deactivated before it is destroyed");
        self.offered<HostFd>("clap.posix-fd-support").remove(self.host, self.pipe[0]);
        close(self.pipe[0]), close(self.pipe[1]);
        delete &self;
    },
    [](Plugin p, double, uint32_t, uint32_t maxFrames) {
        Voices &self = onMain(p);
        self.require(!self.active, "a plugin is activated once");
        self.latency = self.values[LATENCY], self.maxFrames = maxFrames, self.time = 0, self.active = true;
        self.changed();
        return true;
    },
    [](Plugin p) {
        Voices &self = onMain(p);
        self.require(self.active && !self.processing, "processing stops before deactivation");
        self.active = false;
        if (self.grown == self.values[GROW]) return;
        self.grown = !self.grown;
        self.offered<clap_host_params>(CLAP_EXT_PARAMS).rescan(self.host, CLAP_PARAM_RESCAN_ALL);
    },
    [](Plugin p) {
        return OnAudio(p).self.require(!any(p).processing, "processing starts once"), any(p).processing = true;
    },
    [](Plugin p) { OnAudio(p).self.require(any(p).processing, "processing stops once"), any(p).processing = false; },
    [](Plugin p) { OnAudio(p).self.voices.clear(); },
    [](Plugin p, const clap_process *block) -> clap_process_status {
        return OnAudio(p).self.process(*block), CLAP_PROCESS_CONTINUE;
    },
    [](Plugin p, const char *name) -> const void * {
        const bool effect = any(p).kind == ADDER;
        const std::pair<std::string, const void *> all[] = {
            {CLAP_EXT_PARAMS, &params},
            {CLAP_EXT_STATE, &state},
            {CLAP_EXT_AUDIO_PORTS, &audioPorts},
            {CLAP_EXT_LATENCY, &latency},
            {CLAP_EXT_TIMER_SUPPORT, &timer},
            {"clap.posix-fd-support", &descriptor},
            {"clap.preset-load/2", &presetLoad},
            {CLAP_EXT_NOTE_PORTS, effect ? nullptr : &notePorts},
            {"clap.tail", effect ? &tail : nullptr},
            {"clap.audio-ports-config", effect ? &portsConfig : nullptr}};
        for (auto &[id, table] : all)
            if (id == name) return table;
        return nullptr;
    },
    [](Plugin p) {
        onMain(p).values[WAKES] = 1;
        any(p).offered<clap_host_params>(CLAP_EXT_PARAMS).rescan(any(p).host, CLAP_PARAM_RESCAN_VALUES);
    }};

static const char *INSTRUMENT[] = {"instrument", nullptr}, *EFFECT[] = {"audio-effect", nullptr};
static const clap_plugin_descriptor DESCRIPTORS[] = {
    {CLAP_VERSION_INIT, "test/../voices", "Voices", "twiddle tests", "", "", "", "1.0", "", INSTRUMENT},
    {CLAP_VERSION_INIT, "test.midi", "MidiVoices", nullptr, nullptr, nullptr, nullptr, nullptr, nullptr, INSTRUMENT},
    {CLAP_VERSION_INIT, "test.adder", "Adder", "twiddle tests", "", "", "", "1.0", "", EFFECT}};

static const clap_plugin_factory factory = {[](const clap_plugin_factory *) -> uint32_t { return 3; },
                                            [](const clap_plugin_factory *, uint32_t i) { return &DESCRIPTORS[i]; },
                                            [](const clap_plugin_factory *, Host host, const char *id) -> Plugin {
                                                for (Kind kind : {VOICES, MIDI_VOICES, ADDER}) {
                                                    if (FAULT == 4 || strcmp(id, DESCRIPTORS[kind].id)) continue;
                                                    auto *self = new Voices;
                                                    self->plugin = functions, self->host = host, self->kind = kind;
                                                    self->plugin.desc = &DESCRIPTORS[kind],
                                                    self->plugin.plugin_data = self;
                                                    return &self->plugin;
                                                }
                                                return nullptr;
                                            }};

// Quiet and Loud are in the plugin, and each NAME.level in the folder "presets" beside the bundle is one more.
static char presetFolder[4096];
static const PresetProviderDescriptor PROVIDER = {CLAP_VERSION_INIT, "test.presets", "Presets", ""};
static const PresetFactory presetFactory = {
    [](const PresetFactory *) -> uint32_t { return 1; }, [](const PresetFactory *, uint32_t) { return &PROVIDER; },
    [](const PresetFactory *, const PresetIndexer *indexer, const char *) -> const PresetProvider * {
        return new PresetProvider{
            &PROVIDER,
            indexer,
            [](const PresetProvider *self) {
                const char *type[] = {"Level", "", "level"};
                const PresetLocation inside = {1, "Inside", 1, nullptr}, beside = {2, "Beside", 0, presetFolder};
                const PresetIndexer *to = self->indexer;
                return to->declareType(to, type) && to->declareLocation(to, &inside) &&
                       to->declareLocation(to, &beside);
            },
            [](const PresetProvider *self) { delete self; },
            [](const PresetProvider *, uint32_t kind, const char *, const PresetReceiver *to) {
                const char *voices[] = {"clap", DESCRIPTORS[VOICES].id}, *adder[] = {"clap", DESCRIPTORS[ADDER].id};
                if (kind == 0) return to->begin(to, nullptr, nullptr), to->addPlugin(to, voices), true;
                to->begin(to, "Quiet", "0.125"), to->addPlugin(to, voices);
                to->begin(to, "For another", "1"), to->addPlugin(to, adder);
                return to->begin(to, "Loud", "1.5"), to->addPlugin(to, voices), true;
            },
            nullptr};
    }};

#if FAULT == 3
#define clap_entry another_entry
#endif
extern "C" CLAP_EXPORT const clap_plugin_entry clap_entry = {
    CLAP_VERSION_INIT,
    [](const char *path) {
        if (FAULT == 1) abort();
        snprintf(presetFolder, sizeof presetFolder, "%.*s/presets", int(strrchr(path, '/') - path), path);
        return FAULT != 2;
    },
    [] {},
    [](const char *id) -> const void * {
        if (!strcmp(id, "clap.preset-discovery-factory/2")) return &presetFactory;
        return strcmp(id, CLAP_PLUGIN_FACTORY_ID) ? nullptr : &factory;
    }};
