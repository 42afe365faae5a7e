// loop PLUGIN SECONDS RENDERS FRESH TITLE
//
// The sweep that people write by hand: one process that renders noise from memory through JUCE's VST3 host, moves one
// parameter across its range from render to render, and takes RMS and peak. With FRESH 1 each render has a new
// instance; with 0 one instance is reset. An instrument plays one note. Prints the seconds that the loop took.
#include <juce_audio_processors/juce_audio_processors.h>

using namespace juce;

static constexpr int rate = 48000, block = 512;

static double render(AudioPluginInstance &plugin, const std::vector<float> &input) {
    AudioBuffer<float> buffer(jmax(plugin.getTotalNumInputChannels(), plugin.getTotalNumOutputChannels()), block);
    MidiBuffer midi;
    if (plugin.acceptsMidi() && plugin.getMainBusNumInputChannels() == 0)
        midi.addEvent(MidiMessage::noteOn(1, 60, 0.8f), 0);
    double levels = 0;
    for (size_t at = 0; at < input.size(); at += block) {
        const int frames = jmin<int>(block, input.size() - at);
        buffer.setSize(buffer.getNumChannels(), frames, false, false, true);
        buffer.clear();
        for (int c = 0; c < plugin.getMainBusNumInputChannels(); ++c) buffer.copyFrom(c, 0, &input[at], frames);
        plugin.processBlock(buffer, midi);
        midi.clear();
        levels += buffer.getRMSLevel(0, 0, frames) + buffer.getMagnitude(0, 0, frames);
    }
    return levels;
}

int main(int argc, char **argv) {
    if (argc != 6) return 2;
    setenv("DISPLAY", "none", 1); // No window is needed, and with no DISPLAY at all JUCE would try :0.
    ScopedJuceInitialiser_GUI gui;
    const int renders = atoi(argv[3]), fresh = atoi(argv[4]);
    VST3PluginFormat format;
    OwnedArray<PluginDescription> found;
    format.findAllTypesForFile(found, CharPointer_UTF8(argv[1]));
    if (found.isEmpty()) return 1;
    std::vector<float> noise(atoi(argv[2]) * rate);
    Random random(1);
    for (float &sample : noise) sample = random.nextFloat() - 0.5f;

    std::unique_ptr<AudioPluginInstance> plugin;
    double levels = 0;
    int moved = 0;
    const double start = Time::getMillisecondCounterHiRes();
    for (int i = 0; i < renders; ++i) {
        if (fresh || plugin == nullptr) {
            plugin = format.createInstanceFromDescription(*found[0], rate, block);
            if (plugin == nullptr) return 1;
            plugin->setNonRealtime(true);
            plugin->prepareToPlay(rate, block);
        } else {
            plugin->reset();
        }
        for (auto *parameter : plugin->getParameters())
            if (parameter->getName(128) == argv[5]) parameter->setValue(i / (renders - 1.0)), ++moved;
        levels += render(*plugin, noise);
    }
    printf("seconds %.6f\nlevels %g\n", (Time::getMillisecondCounterHiRes() - start) / 1000, levels);
    return moved == renders ? 0 : 1;
}
