// Checker: a plugin that reports every rule it sees its host break. The rules come from Steinberg's headers, and from
// what real plugins take for granted. It stands on no other fixture code, since it must see each call as it arrives.
#include "component.h"
#include <pluginterfaces/vst/ivsteditcontroller.h>

namespace checker {
struct Controller : Part<IEditController> {
    IComponentHandler *handler = nullptr;
    double values[3]{1, 0, 0}, zoom = 1;
    bool editing = false, synchronized = false;

    tresult PLUGIN_API queryInterface(const TUID iid, void **out) override {
        IEditController *self = this;
        *out = nullptr;
        return offer(iid, FUnknown_iid, self, out) || offer(iid, IPluginBase_iid, self, out) ||
                       offer(iid, IEditController_iid, self, out) ||
                       offer<IConnectionPoint>(iid, IConnectionPoint_iid, this, out)
                   ? kResultOk
                   : kNoInterface;
    }

    double &value(const char *method, ParamID id, double normalized = 0) {
        enter(method);
        rule(normalized >= 0 && normalized <= 1, " is given a value from 0 to 1", method);
        return values[rule(id == kGain || id == kTone || id == kMeter, " is given a known ID", method) ? id / 10 - 1
                                                                                                       : 2];
    }

    tresult PLUGIN_API terminate() override {
        rule(synchronized, "the controller is given the component's state");
        if (handler) handler->release();
        handler = nullptr;
        return Part::terminate();
    }

    tresult PLUGIN_API setComponentHandler(IComponentHandler *given) override {
        enter("setComponentHandler");
        if (given) given->addRef();
        if (handler) handler->release();
        handler = given;
        return kResultOk;
    }

    tresult PLUGIN_API getParameterInfo(int32 index, ParameterInfo &info) override {
        enter("getParameterInfo");
        static const ParameterInfo all[]{{kGain, u"Gain", u"", u"", 0, 1, 0, ParameterInfo::kCanAutomate},
                                         {kTone, u"Tone", u"", u"", 0, 0, 0, ParameterInfo::kCanAutomate},
                                         {kMeter, u"Meter", u"", u"", 0, 0, 0, ParameterInfo::kIsReadOnly}};
        if (!rule(index >= 0 && index < 3, "only parameters that exist are asked for")) return kInvalidArgument;
        info = all[index];
        return kResultOk;
    }

    // A new Tone also moves Gain, as a macro knob in an editor would.
    tresult PLUGIN_API setParamNormalized(ParamID id, ParamValue normalized) override {
        rule(!editing, "an edit is not echoed to the controller that is making it");
        double &stored = value("setParamNormalized", id, normalized);
        const bool moved = id == kTone && stored != normalized;
        stored = normalized;
        if (moved && rule(handler, "the controller is given a component handler")) {
            editing = true;
            handler->beginEdit(kGain);
            rule(handler->performEdit(kGain, values[0] = 1 - normalized) == kResultOk, "performEdit is accepted");
            handler->endEdit(kGain);
            editing = false;
            send();
        }
        return kResultOk;
    }

    tresult PLUGIN_API getParamStringByValue(ParamID id, ParamValue normalized, String128 text) override {
        value("getParamStringByValue", id, normalized);
        const std::string digits = std::to_string(normalized);
        std::copy_n(digits.c_str(), digits.size() + 1, text);
        return kResultOk;
    }

    tresult PLUGIN_API setComponentState(IBStream *stream) override {
        return synchronized = true, load(stream, values[0]);
    }
    tresult PLUGIN_API setState(IBStream *stream) override { return load(stream, zoom); }
    tresult PLUGIN_API getState(IBStream *stream) override { return save(stream, zoom); }
    int32 PLUGIN_API getParameterCount() override { return enter("getParameterCount"), 3; }
    tresult PLUGIN_API getParamValueByString(ParamID id, TChar *, ParamValue &) override {
        return value("getParamValueByString", id), kResultFalse;
    }
    ParamValue PLUGIN_API normalizedParamToPlain(ParamID id, ParamValue v) override {
        return value("normalizedParamToPlain", id, v), v;
    }
    ParamValue PLUGIN_API plainParamToNormalized(ParamID id, ParamValue v) override {
        return value("plainParamToNormalized", id), v;
    }
    ParamValue PLUGIN_API getParamNormalized(ParamID id) override { return value("getParamNormalized", id); }
    IPlugView *PLUGIN_API createView(FIDString) override { return enter("createView"), nullptr; }
};

struct Factory : Counted<IPluginFactory> {
    tresult PLUGIN_API queryInterface(const TUID iid, void **out) override {
        *out = nullptr;
        return offer(iid, FUnknown_iid, this, out) || offer(iid, IPluginFactory_iid, this, out) ? kResultOk
                                                                                                : kNoInterface;
    }

    tresult PLUGIN_API getFactoryInfo(PFactoryInfo *info) override {
        return strcpy(info->vendor, "twiddle tests"), kResultOk;
    }
    int32 PLUGIN_API countClasses() override { return 2; }

    tresult PLUGIN_API getClassInfo(int32 index, PClassInfo *info) override {
        memcpy(info->cid, index == 0 ? componentId : controllerId, sizeof(TUID));
        info->cardinality = PClassInfo::kManyInstances;
        strcpy(info->category, index == 0 ? kVstAudioEffectClass : kVstComponentControllerClass);
        strcpy(info->name, "Checker");
        return kResultOk;
    }

    tresult PLUGIN_API createInstance(FIDString id, FIDString iid, void **out) override {
        onMainThread("createInstance");
        if (FUnknownPrivate::iidEqual(id, controllerId)) return (new Controller)->queryInterface(iid, out);
        if (!rule(FUnknownPrivate::iidEqual(id, componentId), "only classes that exist are created"))
            return kNoInterface;
        ++instances;
        return (new Component)->queryInterface(iid, out);
    }
};

static struct Module {
    Factory factory;
    bool entered = false;

    ~Module() { rule(!entered, "ModuleExit is called before unloading"); }
} module;
} // namespace checker

using namespace checker;

extern "C" {
SMTG_EXPORT_SYMBOL bool ModuleEntry(void *handle) {
    rule(handle, "ModuleEntry is given the library's handle");
    rule(!module.entered, "ModuleEntry is called once");
    mainThread = std::this_thread::get_id();
    return module.entered = true;
}

SMTG_EXPORT_SYMBOL bool ModuleExit() {
    onMainThread("ModuleExit");
    rule(module.entered, "ModuleExit follows ModuleEntry");
    rule(references == 0, "no reference is left at unload");
    module.entered = false;
    fprintf(stderr, "checker: saw instances %ld blocks %ld notes %ld points %ld messages %ld states %ld\n",
            instances.exchange(0), blocks.exchange(0), notes.exchange(0), points.exchange(0), messages.exchange(0),
            states.exchange(0));
    return true;
}

SMTG_EXPORT_SYMBOL IPluginFactory *PLUGIN_API GetPluginFactory() {
    rule(module.entered, "ModuleEntry comes before GetPluginFactory");
    module.factory.addRef();
    return &module.factory;
}
}
