// How a test plugin describes itself, and what its two halves have in common.
#pragma once
#include "pluginterfaces/base/ibstream.h"
#include "pluginterfaces/vst/ivstaudioprocessor.h"
#include "pluginterfaces/vst/ivsteditcontroller.h"
#include "pluginterfaces/vst/ivstevents.h"
#include "pluginterfaces/vst/ivsthostapplication.h"
#include "pluginterfaces/vst/ivstmidicontrollers.h"
#include "pluginterfaces/vst/ivstparameterchanges.h"
#include "pluginterfaces/vst/ivstprocesscontext.h"
#include <atomic>
#include <cmath>
#include <cstdio>
#include <cstring>
#include <map>
#include <string>
#include <vector>

using namespace Steinberg;
using namespace Steinberg::Vst;

// Inside queryInterface(iid, out): answers for one interface.
#define OFFER(Interface)                                                                                               \
    if (fixture::same(iid, Interface##_iid)) return this->addRef(), *out = static_cast<Interface *>(this), kResultOk

// Another interface of an object, with a reference; null where it has none.
#define QUERY(object, Interface) fixture::query<Interface>(object, Interface##_iid)

// For a class that adds interfaces to a base, which must say whose reference count they use.
#define COUNTED_BY(Base)                                                                                               \
    uint32 addRef() override { return Base::addRef(); }                                                                \
    uint32 release() override { return Base::release(); }

namespace fixture {

inline bool same(const char *a, const char *b) { return memcmp(a, b, sizeof(TUID)) == 0; }

template <class I> I *query(FUnknown *object, const TUID iid) {
    void *found = nullptr;
    return object && object->queryInterface(iid, &found) == kResultOk ? static_cast<I *>(found) : nullptr;
}

inline void widen(const std::string &text, TChar *out) {
    for (size_t i = 0; i <= text.size(); i++) out[i] = text.c_str()[i];
}

inline std::string narrow(const TChar *text) {
    std::string result;
    while (*text) result += char(*text++);
    return result;
}

// Linear from `low` to `high`.
struct Param {
    ParamID id;
    std::string title;
    double initial = 0; // normalized
    double low = 0, high = 1;
    const char *units = "";
    int32 steps = 0;
    int32 flags = ParameterInfo::kCanAutomate;
    UnitID unit = 0;
};

// The first of a list is the main bus.
struct AudioBus {
    const char *name;
    SpeakerArrangement speakers;
};

struct Spec {
    const char *name;
    const char *category;
    std::vector<Param> params = {};
    std::vector<AudioBus> inputs = {{"In", SpeakerArr::kStereo}};
    std::vector<AudioBus> outputs = {{"Out", SpeakerArr::kStereo}};
    bool eventInput = false, eventOutput = false;

    // The first 15 letters of the name must be unique.
    void classId(bool controller, TUID out) const {
        memset(out, 0, sizeof(TUID));
        memcpy(out, name, strnlen(name, 15));
        out[15] = controller ? 'C' : 'P';
    }
};

template <class First, class... Rest> class Object : public First, public Rest... {
  public:
    std::atomic<uint32> references{1};
    virtual ~Object() = default;

    tresult queryInterface(const TUID iid, void **out) override {
        *out = same(iid, FUnknown_iid) ? static_cast<First *>(this) : nullptr;
        if (*out) addRef();
        return *out ? kResultOk : kNoInterface;
    }
    uint32 addRef() override { return ++references; }
    uint32 release() override {
        uint32 left = --references;
        if (!left) delete this;
        return left;
    }
};

// Values, the host, and the line to the other half. The state is each parameter's value as a double.
template <class... Interfaces> class Half : public Object<Interfaces..., IConnectionPoint> {
  public:
    Spec spec;
    std::map<ParamID, double> values;
    IHostApplication *host = nullptr;
    IConnectionPoint *peer = nullptr;

    explicit Half(const Spec &spec) : spec(spec) {
        for (const Param &p : spec.params) values[p.id] = p.initial;
    }
    tresult initialize(FUnknown *context) override {
        host = QUERY(context, IHostApplication);
        return host ? kResultOk : kResultFalse;
    }
    tresult terminate() override {
        host->release();
        host = nullptr;
        return kResultOk;
    }
    tresult connect(IConnectionPoint *other) override { return peer = other, kResultOk; }
    tresult disconnect(IConnectionPoint *) override { return peer = nullptr, kResultOk; }

    tresult notify(IMessage *message) override {
        int64 id;
        IAttributeList *attributes = message->getAttributes();
        if (strcmp(message->getMessageID(), "value") || attributes->getInt("id", id) != kResultOk) return kResultFalse;
        return attributes->getFloat("value", values[id]);
    }

    IMessage *newMessage(const char *name) {
        TUID iid;
        memcpy(iid, IMessage_iid, sizeof iid);
        IMessage *message = nullptr;
        host->createInstance(iid, iid, reinterpret_cast<void **>(&message));
        message->setMessageID(name);
        return message;
    }

    // Sets a value in the other half, behind the host's back.
    void send(ParamID id, double value) {
        IMessage *message = newMessage("value");
        message->getAttributes()->setInt("id", id);
        message->getAttributes()->setFloat("value", value);
        if (peer) peer->notify(message);
        message->release();
    }

    const Param *find(ParamID id) const {
        for (const Param &p : spec.params)
            if (p.id == id) return &p;
        return nullptr;
    }
    double plain(ParamID id) { return find(id)->low + values[id] * (find(id)->high - find(id)->low); }

    tresult readValues(IBStream *stream) {
        std::vector<double> read(spec.params.size());
        int32 wanted = read.size() * sizeof(double), got = 0;
        if (stream->read(read.data(), wanted, &got) != kResultOk || got != wanted) return kResultFalse;
        for (size_t i = 0; i < read.size(); i++) values[spec.params[i].id] = read[i];
        return kResultOk;
    }
};

} // namespace fixture
