// timing PLUGIN BLOCK SECONDS AUTOMATED [ID=NORMALIZED ...]
//
// Prints the seconds that JUCE's VST3 host takes to run a plugin over so many seconds of noise, which is in memory. The
// first AUTOMATED of the parameters given move once a block, along a sine between 0.3 and 0.45; the rest hold still.
#include <juce_audio_processors/juce_audio_processors.h>

using namespace juce;

int main(int argc, char **argv) {
    if (argc < 5) return 2;
    setenv("DISPLAY", "none", 1); // No window is needed, and with no DISPLAY at all JUCE would try :0.
    ScopedJuceInitialiser_GUI gui;
    const int rate = 48000, block = atoi(argv[2]), total = atoi(argv[3]) * rate, automated = atoi(argv[4]);
    VST3PluginFormat format;
    OwnedArray<PluginDescription> found;
    format.findAllTypesForFile(found, CharPointer_UTF8(argv[1]));
    auto plugin = found.isEmpty() ? nullptr : format.createInstanceFromDescription(*found[0], rate, block);
    if (plugin == nullptr) return 1;
    plugin->setNonRealtime(true);
    plugin->prepareToPlay(rate, block);

    std::vector<AudioProcessorParameter *> moving;
    for (int i = 5; i < argc; ++i) {
        const String setting(argv[i]);
        for (int p = 0; p < plugin->getParameters().size(); ++p) {
            auto *parameter = plugin->getHostedParameter(p);
            if (parameter->getParameterID() != setting.upToFirstOccurrenceOf("=", false, false)) continue;
            parameter->setValue(setting.fromFirstOccurrenceOf("=", false, false).getFloatValue());
            if (i - 5 < automated) moving.push_back(parameter);
        }
    }
    if (int(moving.size()) != automated) return 1;

    std::vector<float> samples(total);
    Random random(1);
    for (float &sample : samples) sample = random.nextFloat() - 0.5f;
    AudioBuffer<float> buffer(jmax(plugin->getTotalNumInputChannels(), plugin->getTotalNumOutputChannels()), block);
    MidiBuffer midi;
    const double start = Time::getMillisecondCounterHiRes();
    for (int at = 0; at + block <= total; at += block) {
        for (auto *parameter : moving) parameter->setValue(0.375 + 0.075 * std::sin(M_PI * at / rate));
        buffer.clear();
        for (int c = 0; c < plugin->getMainBusNumInputChannels(); ++c) buffer.copyFrom(c, 0, &samples[at], block);
        plugin->processBlock(buffer, midi);
        std::copy_n(buffer.getReadPointer(0), block, &samples[at]);
    }
    printf("seconds %.6f\n", (Time::getMillisecondCounterHiRes() - start) / 1000);
}
