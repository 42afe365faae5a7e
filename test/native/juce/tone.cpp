// JuceTone: a small instrument written as JUCE plugins usually are. Its ranges are skewed, its units appear only in
// its display text and change along the range, and its editor has no parameter finder.
#include <juce_audio_processors/juce_audio_processors.h>

namespace tone {
using namespace juce;
using State = AudioProcessorValueTreeState;

// With no DISPLAY, JUCE tries :0, which is not the tests' to use. This name is no display, so it tries nothing.
static const int displayFallback = setenv("DISPLAY", "none", 0);

static std::unique_ptr<AudioParameterFloat> slider(String title, float low, float high, float centre, float value,
                                                   std::function<String(float)> text) {
    NormalisableRange<float> range(low, high);
    range.setSkewForCentre(centre);
    auto attributes =
        AudioParameterFloatAttributes().withStringFromValueFunction([=](float v, int) { return text(v); });
    return std::make_unique<AudioParameterFloat>(title, title, range, value, attributes);
}

static State::ParameterLayout parameters() {
    return {slider("Gain", -60, 0, -18, -12, [](float v) { return Decibels::toString(v, 1, -60.0f); }),
            slider("Cutoff", 20, 20000, 1000, 20000,
                   [](float v) { return v < 1000 ? String(v, 1) + " Hz" : String(v / 1000, 2) + " kHz"; }),
            slider("Attack", 1, 2000, 100, 5,
                   [](float v) { return v < 1000 ? String(v, 1) + " ms" : String(v / 1000, 2) + " s"; }),
            std::make_unique<AudioParameterChoice>("Wave", "Wave", StringArray{"Sine", "Saw", "Square"}, 0),
            std::make_unique<AudioParameterBool>("Octave Up", "Octave Up", false)};
}

// 480 by 220. Knobs fill (20, 30, 100, 110) and (140, 30, 100, 110), the fader (20, 170, 440, 30), the combo box
// (280, 30, 180, 30) and the toggle (280, 90, 180, 30).
struct Editor : AudioProcessorEditor {
    Slider gain{Slider::RotaryHorizontalVerticalDrag, Slider::TextBoxBelow};
    Slider cutoff{Slider::RotaryHorizontalVerticalDrag, Slider::TextBoxBelow};
    Slider attack{Slider::LinearHorizontal, Slider::TextBoxRight};
    ComboBox wave;
    ToggleButton octave{"Octave Up"};
    State::SliderAttachment gainLink, cutoffLink, attackLink;
    State::ButtonAttachment octaveLink;
    std::optional<State::ComboBoxAttachment> waveLink;

    explicit Editor(State &state)
        : AudioProcessorEditor(state.processor), gainLink(state, "Gain", gain), cutoffLink(state, "Cutoff", cutoff),
          attackLink(state, "Attack", attack), octaveLink(state, "Octave Up", octave) {
        wave.addItemList(state.getParameter("Wave")->getAllValueStrings(), 1);
        waveLink.emplace(state, "Wave", wave);
        place(gain, {20, 30, 100, 110});
        place(cutoff, {140, 30, 100, 110});
        place(attack, {20, 170, 440, 30});
        place(wave, {280, 30, 180, 30});
        place(octave, {280, 90, 180, 30});
        setSize(480, 220);
    }

    void place(juce::Component &control, Rectangle<int> bounds) {
        control.setBounds(bounds);
        addAndMakeVisible(control);
    }

    void paint(Graphics &g) override {
        g.fillAll(Colour(0xff263238));
        g.setColour(Colours::white);
        g.drawText("Gain", 20, 8, 100, 20, Justification::centred);
        g.drawText("Cutoff", 140, 8, 100, 20, Justification::centred);
        g.drawText("Wave", 280, 8, 180, 20, Justification::left);
        g.drawText("Attack", 28, 150, 100, 20, Justification::left);
    }
};

// One voice. The pitch wheel reaches two semitones each way.
struct Tone : AudioProcessor {
    State state{*this, nullptr, "JuceTone", parameters()};
    int note = -1, program = 0;
    double bend = 0, phase = 0, level = 0, filtered = 0;

    Tone() : AudioProcessor(BusesProperties().withOutput("Output", AudioChannelSet::stereo())) {}

    float value(StringRef title) { return *state.getRawParameterValue(title); }

    void set(StringRef title, float plain) {
        auto *parameter = state.getParameter(title);
        parameter->setValueNotifyingHost(parameter->convertTo0to1(plain));
    }

    void hear(const MidiMessage &message) {
        if (message.isNoteOn()) note = message.getNoteNumber(), level = 0;
        if (message.isNoteOff() && message.getNoteNumber() == note) note = -1;
        if (message.isPitchWheel()) bend = (message.getPitchWheelValue() - 8192) / 4096.0;
    }

    void play(AudioBuffer<float> &audio, int from, int to) {
        const double rate = getSampleRate(), turn = MathConstants<double>::twoPi;
        const double step = 440 * std::pow(2, (note - 69 + bend) / 12 + value("Octave Up")) / rate;
        const double gain = Decibels::decibelsToGain(value("Gain"), -60.0f), rise = 1000 / (value("Attack") * rate);
        const double follow = 1 - std::exp(-turn * value("Cutoff") / rate);
        const int wave = roundToInt(value("Wave"));
        for (int i = from; i < to && note >= 0; ++i) {
            const double raw = wave == 0 ? std::sin(turn * phase) : wave == 1 ? 2 * phase - 1 : phase < 0.5 ? 1 : -1;
            phase = std::fmod(phase + step, 1.0);
            level = jmin(1.0, level + rise);
            filtered += follow * (raw - filtered);
            for (int c = 0; c < audio.getNumChannels(); ++c) audio.setSample(c, i, filtered * level * gain);
        }
    }

    void processBlock(AudioBuffer<float> &audio, MidiBuffer &midi) override {
        audio.clear();
        int done = 0;
        for (const auto event : midi) {
            play(audio, std::exchange(done, event.samplePosition), event.samplePosition);
            hear(event.getMessage());
        }
        play(audio, done, audio.getNumSamples());
        midi.clear();
    }

    void getStateInformation(MemoryBlock &bytes) override { copyXmlToBinary(*state.copyState().createXml(), bytes); }

    void setStateInformation(const void *bytes, int size) override {
        if (auto xml = getXmlFromBinary(bytes, size)) state.replaceState(ValueTree::fromXml(*xml));
    }

    void setCurrentProgram(int index) override {
        program = index;
        set("Wave", index);
    }

    int getNumPrograms() override { return 3; }
    int getCurrentProgram() override { return program; }
    const String getProgramName(int index) override { return StringArray{"Pure", "Buzzy Lead", "Hollow"}[index]; }
    void changeProgramName(int, const String &) override {}
    void prepareToPlay(double, int) override { note = -1, bend = phase = level = filtered = 0; }
    void releaseResources() override {}
    const String getName() const override { return JucePlugin_Name; }
    double getTailLengthSeconds() const override { return 0; }
    bool acceptsMidi() const override { return true; }
    bool producesMidi() const override { return false; }
    bool hasEditor() const override { return true; }
    AudioProcessorEditor *createEditor() override { return new Editor(state); }
};
} // namespace tone

juce::AudioProcessor *JUCE_CALLTYPE createPluginFilter() { return new tone::Tone; }
