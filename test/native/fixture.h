// The base of the test plugins: a processor, a controller and a factory that do the least a host needs.
// A fixture is one .cpp file that overrides what it is about and defines `classes()`.
// Everything VST3 comes from Steinberg's headers, so that a mistake in the host's declarations cannot be shared.
#pragma once
#include "fixture_controller.h"
#include "fixture_processor.h"

namespace fixture {

struct Class {
    Spec spec;
    FUnknown *(*processor)(const Spec &);
    FUnknown *(*controller)(const Spec &);
};

template <class P = Processor, class C = Controller> Class plugin(Spec spec) {
    return {spec, [](const Spec &s) -> FUnknown * { return static_cast<IComponent *>(new P(s)); },
            [](const Spec &s) -> FUnknown * { return static_cast<IEditController *>(new C(s)); }};
}

std::vector<Class> classes();

// Lists each class twice: its processor, then its controller.
class Factory : public Object<IPluginFactory2> {
    const std::vector<Class> &all;

  public:
    explicit Factory(const std::vector<Class> &all) : all(all) {}

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IPluginFactory);
        OFFER(IPluginFactory2);
        return Object::queryInterface(iid, out);
    }
    tresult getFactoryInfo(PFactoryInfo *info) override {
        strcpy(info->vendor, "twiddle tests");
        return kResultOk;
    }
    int32 countClasses() override { return 2 * all.size(); }
    tresult getClassInfo(int32 index, PClassInfo *info) override { return describe(index, info); }
    tresult getClassInfo2(int32 index, PClassInfo2 *info) override {
        if (describe(index, info) != kResultOk) return kInvalidArgument;
        strcpy(info->subCategories, all[index / 2].spec.category);
        strcpy(info->version, "1.0");
        return kResultOk;
    }
    tresult createInstance(FIDString cid, FIDString iid, void **out) override {
        for (int32 i = 0; i < countClasses(); i++) {
            const Class &entry = all[i / 2];
            TUID id;
            entry.spec.classId(i % 2, id);
            if (!same(id, cid)) continue;
            FUnknown *made = (i % 2 ? entry.controller : entry.processor)(entry.spec);
            tresult result = made->queryInterface(iid, out);
            made->release();
            return result;
        }
        return kNoInterface;
    }

  private:
    template <class Info> tresult describe(int32 index, Info *info) {
        if (index < 0 || index >= countClasses()) return kInvalidArgument;
        all[index / 2].spec.classId(index % 2, info->cid);
        info->cardinality = PClassInfo::kManyInstances;
        strcpy(info->category, index % 2 ? kVstComponentControllerClass : kVstAudioEffectClass);
        strcpy(info->name, all[index / 2].spec.name);
        return kResultOk;
    }
};

} // namespace fixture

#define EXPORT extern "C" __attribute__((visibility("default")))

// Define OWN_MODULE_ENTRY first to write these two yourself.
#ifndef OWN_MODULE_ENTRY
EXPORT bool ModuleEntry(void *handle) { return handle != nullptr; }
EXPORT bool ModuleExit() { return true; }
#endif

EXPORT Steinberg::IPluginFactory *GetPluginFactory() {
    static const std::vector<fixture::Class> all = fixture::classes();
    return new fixture::Factory(all);
}
