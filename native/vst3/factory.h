/* The module's entry points and its factory are in factory.c. Each plugin defines these for them. */
#pragma once

#include "vst3.h"

#define VENDOR "twiddle"
#define PLUGIN_CLASS(uid, name, categories)                                                                            \
    { {uid, MANY_INSTANCES, "Audio Module Class", name}, 0, categories, VENDOR, "1.0.0", "VST 3.7.2" }

extern const ClassInfo2 CLASSES[];
extern const int32_t CLASS_COUNT;

/* Makes an object of the class at an index. */
Result class_create(int32_t index, const Uid iid, void **object);
