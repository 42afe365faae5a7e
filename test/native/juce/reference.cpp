// reference PLUGIN BLOCK IN.f32 OUT.f32 [@STATE-FILE] [TITLE=NORMALIZED ...]
//
// Renders raw mono floats, fed to every main input, at 48 kHz through JUCE's VST3 host. An instrument is held on a4
// from the first frame. Writes the main outputs one whole channel after another, with no latency compensation, and
// prints each parameter, the latency and the time spent in the block loop, separated by tabs.
#include <juce_audio_processors/juce_audio_processors.h>

using namespace juce;

static constexpr double sampleRate = 48000;

static void setParameters(AudioPluginInstance &plugin, const StringArray &settings) {
    for (auto *parameter : plugin.getParameters()) {
        const String title = parameter->getName(128);
        for (const String &setting : settings) {
            if (setting.upToLastOccurrenceOf("=", false, false) == title)
                parameter->setValue(setting.fromLastOccurrenceOf("=", false, false).getFloatValue());
        }
        printf("param\t%s\t%.6f\t%s\t%s\t%d\n", title.toRawUTF8(), parameter->getValue(),
               parameter->getCurrentValueAsText().toRawUTF8(), parameter->getLabel().toRawUTF8(),
               parameter->isAutomatable());
    }
}

// The file holds the component's state, which JUCE takes inside XML of its own.
static void setState(AudioPluginInstance &plugin, const File &file) {
    MemoryBlock bytes, wrapped;
    file.loadFileAsData(bytes);
    XmlElement state("VST3PluginState");
    state.createNewChildElement("IComponent")->addTextElement(bytes.toBase64Encoding());
    AudioProcessor::copyXmlToBinary(state, wrapped);
    plugin.setStateInformation(wrapped.getData(), wrapped.getSize());
}

static std::vector<float> render(AudioPluginInstance &plugin, const float *input, int total, int block) {
    const int channels = jmax(plugin.getTotalNumInputChannels(), plugin.getTotalNumOutputChannels());
    const int inputs = plugin.getMainBusNumInputChannels(), outputs = plugin.getMainBusNumOutputChannels();
    std::vector<float> output(size_t(total) * outputs);
    AudioBuffer<float> buffer(channels, block);
    MidiBuffer midi;
    if (plugin.getPluginDescription().isInstrument) midi.addEvent(MidiMessage::noteOn(1, 69, 1.0f), 0);
    const double start = Time::getMillisecondCounterHiRes();
    for (int at = 0; at < total; at += block) {
        const int frames = jmin(block, total - at);
        buffer.setSize(channels, frames, false, false, true);
        buffer.clear();
        for (int c = 0; c < inputs; ++c) buffer.copyFrom(c, 0, input + at, frames);
        plugin.processBlock(buffer, midi);
        midi.clear();
        for (int c = 0; c < outputs; ++c)
            std::copy_n(buffer.getReadPointer(c), frames, &output[size_t(c) * total + at]);
    }
    printf("latency\t%d\nloop_ms\t%.2f\n", plugin.getLatencySamples(), Time::getMillisecondCounterHiRes() - start);
    return output;
}

int main(int argc, char **argv) {
    if (argc < 5) return 2;
    setenv("DISPLAY", "none", 1); // No window is needed, and with no DISPLAY at all JUCE would try :0.
    ScopedJuceInitialiser_GUI gui;
    const int block = atoi(argv[2]);
    VST3PluginFormat format;
    OwnedArray<PluginDescription> found;
    format.findAllTypesForFile(found, CharPointer_UTF8(argv[1]));
    auto plugin = found.isEmpty() ? nullptr : format.createInstanceFromDescription(*found[0], sampleRate, block);
    MemoryBlock input;
    if (plugin == nullptr || !File(argv[3]).loadFileAsData(input)) return 1;
    if (argc > 5 && argv[5][0] == '@') setState(*plugin, File(argv[5] + 1));
    plugin->setNonRealtime(true);
    plugin->prepareToPlay(sampleRate, block);
    setParameters(*plugin, StringArray(argv + 5, argc - 5));
    const auto output = render(*plugin, static_cast<float *>(input.getData()), input.getSize() / sizeof(float), block);
    return File(argv[4]).replaceWithData(output.data(), output.size() * sizeof(float)) ? 0 : 1;
}
