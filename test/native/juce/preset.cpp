// Reads and writes .vstpreset files with Steinberg's own code.
//   preset write FILE CLASS-ID COMPONENT-FILE CONTROLLER-FILE XML
//   preset read FILE      prints the class ID, then the component state, controller state and XML in hexadecimal
#include <cstdio>
#include <filesystem>
#include <public.sdk/source/vst/vstpresetfile.h>
#include <string>

using namespace Steinberg;
using namespace Steinberg::Vst;

static bool print(PresetFile &preset, ChunkType type) {
    if (const PresetFile::Entry *entry = preset.getEntry(type)) {
        std::string bytes(entry->size, 0);
        preset.getStream()->seek(entry->offset, IBStream::kIBSeekSet);
        if (preset.getStream()->read(bytes.data(), bytes.size()) != kResultOk) return false;
        for (unsigned char byte : bytes) printf("%02x", byte);
    }
    return puts("") >= 0;
}

static bool read(IBStream *file) {
    PresetFile preset(file);
    if (!preset.readChunkList()) return false;
    char id[33];
    preset.getClassID().toString(id);
    puts(id);
    return print(preset, kComponentState) && print(preset, kControllerState) && print(preset, kMetaInfo);
}

// Steinberg's code copies from a stream until a read fails, and a short read of its FileStream counts as failing.
static IPtr<IBStream> contents(const char *path) {
    return owned(new ReadOnlyBStream(owned(FileStream::open(path, "rb")), 0, std::filesystem::file_size(path)));
}

static bool write(IBStream *file, char **arguments) {
    FUID id;
    return id.fromString(arguments[0]) &&
           PresetFile::savePreset(file, id, contents(arguments[1]).get(), contents(arguments[2]).get(), arguments[3]);
}

int main(int argc, char **argv) {
    const bool writing = argc == 7;
    if (!writing && argc != 3) return 2;
    auto file = owned(FileStream::open(argv[2], writing ? "wb" : "rb"));
    return file && (writing ? write(file, argv + 3) : read(file)) ? 0 : 1;
}
