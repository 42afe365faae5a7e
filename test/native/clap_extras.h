// CLAP's headers as DPF carries them, and the few declarations that the fixtures need beyond those.
#pragma once
#include <clap/entry.h>
#include <clap/ext/audio-ports.h>
#include <clap/ext/latency.h>
#include <clap/ext/note-ports.h>
#include <clap/ext/params.h>
#include <clap/ext/state.h>
#include <clap/ext/thread-check.h>
#include <clap/ext/timer-support.h>
#include <clap/plugin-factory.h>

using Plugin = const clap_plugin *;
using Host = const clap_host *;

struct HostLog {
    void (*log)(Host, int32_t severity, const char *);
};
struct HostFd {
    bool (*add)(Host, int fd, uint32_t flags), (*modify)(Host, int fd, uint32_t flags), (*remove)(Host, int fd);
};
struct PluginFd {
    void (*onFd)(Plugin, int fd, uint32_t flags);
};
struct PluginTail {
    uint32_t (*get)(Plugin);
};
struct PortsConfig {
    clap_id id;
    char name[256];
    uint32_t inputs, outputs;
    bool hasInput;
    uint32_t inputChannels;
    const char *inputType;
    bool hasOutput;
    uint32_t outputChannels;
    const char *outputType;
};
struct PluginPortsConfig {
    uint32_t (*count)(Plugin);
    bool (*get)(Plugin, uint32_t index, PortsConfig *), (*select)(Plugin, clap_id);
};
struct PluginPresetLoad {
    bool (*load)(Plugin, uint32_t kind, const char *location, const char *key);
};
struct HostPresetLoad {
    void (*onError)(Host, uint32_t kind, const char *location, const char *key, int32_t error, const char *message);
};
struct PresetLocation {
    uint32_t flags;
    const char *name;
    uint32_t kind;
    const char *location;
};
struct PresetIndexer {
    clap_version_t version;
    const char *names[5];
    bool (*declareType)(const PresetIndexer *, const char *const[3]);
    bool (*declareLocation)(const PresetIndexer *, const PresetLocation *);
};
struct PresetReceiver {
    void *unused[2];
    bool (*begin)(const PresetReceiver *, const char *name, const char *key);
    void (*addPlugin)(const PresetReceiver *, const char *const[2]);
};
struct PresetProviderDescriptor {
    clap_version_t version;
    const char *id, *name, *vendor;
};
struct PresetProvider {
    const PresetProviderDescriptor *descriptor;
    const PresetIndexer *indexer;
    bool (*init)(const PresetProvider *);
    void (*destroy)(const PresetProvider *);
    bool (*describe)(const PresetProvider *, uint32_t kind, const char *location, const PresetReceiver *);
    void *getExtension;
};
struct PresetFactory {
    uint32_t (*count)(const PresetFactory *);
    const PresetProviderDescriptor *(*descriptor)(const PresetFactory *, uint32_t);
    const PresetProvider *(*create)(const PresetFactory *, const PresetIndexer *, const char *id);
};
