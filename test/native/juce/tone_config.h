// What JUCE's own build tools would generate for JuceTone.
#define JucePlugin_Build_VST3 1
#define JucePlugin_Build_VST 0
#define JucePlugin_Build_AU 0
#define JucePlugin_Build_AUv3 0
#define JucePlugin_Build_AAX 0
#define JucePlugin_Build_LV2 0
#define JucePlugin_Build_Unity 0
#define JucePlugin_Build_Standalone 0
#define JucePlugin_Name "JuceTone"
#define JucePlugin_Manufacturer "twiddle tests"
#define JucePlugin_ManufacturerEmail ""
#define JucePlugin_ManufacturerWebsite ""
#define JucePlugin_ManufacturerCode 0x54776964
#define JucePlugin_PluginCode 0x546f6e65
#define JucePlugin_VersionCode 0x10000
#define JucePlugin_VersionString "1.0.0"
#define JucePlugin_Vst3Category "Instrument|Synth"
#define JucePlugin_IsSynth 1
#define JucePlugin_WantsMidiInput 1
#define JucePlugin_ProducesMidiOutput 0
#define JucePlugin_EditorRequiresKeyboardFocus 0
#define JUCE_VST3_CAN_REPLACE_VST2 0
