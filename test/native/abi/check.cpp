// Prints each of AbiTest's checks that Steinberg's headers do not bear out.
#include "pluginterfaces/base/ibstream.h"
#include "pluginterfaces/gui/iplugview.h"
#include "pluginterfaces/gui/iplugviewcontentscalesupport.h"
#include "pluginterfaces/vst/ivstaudioprocessor.h"
#include "pluginterfaces/vst/ivsteditcontroller.h"
#include "pluginterfaces/vst/ivstevents.h"
#include "pluginterfaces/vst/ivsthostapplication.h"
#include "pluginterfaces/vst/ivstmidicontrollers.h"
#include "pluginterfaces/vst/ivstmidilearn.h"
#include "pluginterfaces/vst/ivstparameterchanges.h"
#include "pluginterfaces/vst/ivstphysicalui.h"
#include "pluginterfaces/vst/ivstpluginterfacesupport.h"
#include "pluginterfaces/vst/ivstplugview.h"
#include "pluginterfaces/vst/ivstprocesscontext.h"
#include "pluginterfaces/vst/ivstunits.h"
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <string>

using namespace Steinberg;
using namespace Steinberg::Vst;
using namespace Steinberg::Linux;

#define CHECK(condition)                                                                                               \
    if (!(condition)) puts(#condition)

// In the Itanium ABI, a pointer to a virtual method starts with its offset in the vtable, plus one.
template <class Method> size_t slot(Method method) {
    size_t offset;
    memcpy(&offset, &method, sizeof offset);
    return (offset - 1) / sizeof(void *);
}

// The slot of `next` is the number of slots in the interface.
template <class Interface> struct After : Interface { virtual void next() = 0; };

std::string hex(const TUID iid) {
    char text[2 * sizeof(TUID) + 1];
    for (size_t i = 0; i < sizeof(TUID); i++) sprintf(text + 2 * i, "%02X", uint8(iid[i]));
    return text;
}

int main() {
#include "checks.inc"
}
