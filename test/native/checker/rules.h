// What the checker's objects share. A broken rule is printed once on stderr, as "checker: broken: RULE".
#pragma once
#include <atomic>
#include <cstdio>
#include <mutex>
#include <pluginterfaces/base/funknown.h>
#include <set>
#include <string>
#include <thread>

namespace checker {
using namespace Steinberg;

inline bool rule(bool kept, const char *text, const char *subject = "") {
    static std::mutex lock;
    static std::set<std::string> reported;
    if (kept) return true;
    std::lock_guard guard(lock);
    const std::string line = subject + std::string(text);
    if (reported.insert(line).second) fprintf(stderr, "checker: broken: %s\n", line.c_str());
    return false;
}

// The thread that entered the module.
inline std::thread::id mainThread;

inline void onMainThread(const char *method) {
    rule(std::this_thread::get_id() == mainThread, " is called on the main thread", method);
}

// What was seen, printed at unload, so that a test can tell a clean run from an empty one.
inline std::atomic<long> instances, blocks, notes, points, messages, states;

// References to our objects that the host, or another of our objects, still holds.
inline std::atomic<int> references;

// Objects are never freed, so that a release too many is reported and does not crash.
template <typename... Interfaces> struct Counted : Interfaces... {
    std::atomic<int> count{0};

    uint32 PLUGIN_API addRef() override { return ++references, ++count; }

    uint32 PLUGIN_API release() override {
        if (!rule(count > 0, "an object is released no more often than it was referenced")) return 0;
        --references;
        if (--count == 0) lastRelease();
        return count;
    }

    virtual void lastRelease() {}

    template <typename I> bool offer(const TUID asked, const TUID iid, I *self, void **out) {
        if (!FUnknownPrivate::iidEqual(asked, iid)) return false;
        addRef();
        *out = self;
        return true;
    }
};

// Whether an object has an interface; it is released again at once.
inline bool offers(FUnknown *object, const TUID iid) {
    FUnknown *found = nullptr;
    if (object == nullptr || object->queryInterface(iid, (void **)&found) != kResultOk || !found) return false;
    found->release();
    return true;
}
} // namespace checker
