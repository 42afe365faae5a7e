# JUCE's modules, compiled once into $(MODULES). What a block of audio passes through is optimised as in a release, and
# is linked first so that its copies of inline functions win. The rest is not, which saves minutes.
JUCE := /usr/share/juce/modules
SDK := $(JUCE)/juce_audio_processors/format_types/VST3_SDK

HOT := audio_processors audio_basics core
COLD := gui_basics graphics gui_extra events data_structures
OBJECTS := $(patsubst %,$(MODULES)/juce_%.o,$(HOT) $(COLD))

CXXFLAGS := -std=c++17 -fPIC -fvisibility=hidden -w -I$(JUCE) -I$(SDK) -I/usr/include/freetype2 \
	-DNDEBUG=1 -DLINUX=1 -DJUCE_GLOBAL_MODULE_SETTINGS_INCLUDED=1 -DJUCE_STANDALONE_APPLICATION=0 \
	-DJUCE_PLUGINHOST_VST3=1 -DJUCE_WEB_BROWSER=0 -DJUCE_USE_CURL=0 -DJUCE_USE_XCURSOR=0 \
	$(patsubst %,-DJUCE_MODULE_AVAILABLE_juce_%=1,$(HOT) $(COLD))

$(patsubst %,$(MODULES)/juce_%.o,$(HOT)): OPTIMISE := -O3

$(MODULES)/%.o:
	mkdir -p $(@D)
	$(CXX) $(CXXFLAGS) $(OPTIMISE) -c $(JUCE)/$*/$*.cpp -o $@.part && mv $@.part $@
