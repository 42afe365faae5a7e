# Builds a second VST3 host and an instrument from Debian's JUCE, and a preset tool from the SDK inside it:
#   make MODULES=folder OUT=folder all
include modules.mk

INSTRUMENT := $(OUT)/JuceTone.vst3/Contents/x86_64-linux/JuceTone.so
WRAPPER := $(JUCE)/juce_audio_plugin_client/juce_audio_plugin_client
LDLIBS := -lpng -ljpeg -lfreetype -lz -lrt -ldl -lpthread
link = mkdir -p $(@D) && $(CXX) $(CXXFLAGS) $(1) $(LDLIBS) -o $@.part && mv $@.part $@

all: $(OUT)/reference $(OUT)/timing $(INSTRUMENT) $(OUT)/preset

# A host program, from the source of its name.
$(OUT)/%: %.cpp $(OBJECTS)
	$(call link,-O3 $^)

.SECONDARY: $(OBJECTS)

$(INSTRUMENT): $(OBJECTS)
	$(call link,-shared -z defs -include tone_config.h tone.cpp $(WRAPPER)_VST3.cpp $(WRAPPER)_utils.cpp $^)

$(OUT)/preset:
	$(call link,preset.cpp $(SDK)/public.sdk/source/vst/vstpresetfile.cpp $(SDK)/base/source/fbuffer.cpp \
		$(SDK)/base/source/fstring.cpp $(SDK)/base/source/fobject.cpp $(SDK)/base/source/baseiids.cpp \
		$(SDK)/pluginterfaces/base/funknown.cpp $(SDK)/pluginterfaces/base/coreiids.cpp \
		$(SDK)/base/thread/source/flock.cpp $(SDK)/public.sdk/source/vst/vstinitiids.cpp)
