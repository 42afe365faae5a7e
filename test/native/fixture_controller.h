// A controller for the parameters of a Spec, shown as plain numbers.
#pragma once
#include "fixture_spec.h"

namespace fixture {

class Controller : public Half<IEditController> {
  public:
    using Half::Half;
    IComponentHandler *handler = nullptr;

    tresult queryInterface(const TUID iid, void **out) override {
        OFFER(IPluginBase);
        OFFER(IEditController);
        OFFER(IConnectionPoint);
        return Half::queryInterface(iid, out);
    }
    tresult setComponentHandler(IComponentHandler *next) override {
        if (next) next->addRef();
        if (handler) handler->release();
        handler = next;
        return kResultOk;
    }
    tresult setComponentState(IBStream *stream) override { return readValues(stream); }
    tresult setState(IBStream *) override { return kResultOk; }
    tresult getState(IBStream *) override { return kResultOk; }
    int32 getParameterCount() override { return spec.params.size(); }
    tresult getParameterInfo(int32 index, ParameterInfo &info) override {
        const Param &p = spec.params.at(index);
        info = {p.id, {}, {}, {}, p.steps, p.initial, p.unit, p.flags};
        widen(p.title, info.title);
        widen(p.units, info.units);
        return kResultOk;
    }
    tresult getParamStringByValue(ParamID id, ParamValue value, String128 out) override {
        char text[32];
        snprintf(text, sizeof text, "%g", normalizedParamToPlain(id, value));
        return widen(text, out), kResultOk;
    }
    tresult getParamValueByString(ParamID id, TChar *text, ParamValue &value) override {
        if (sscanf(narrow(text).c_str(), "%lf", &value) != 1) return kResultFalse;
        return value = plainParamToNormalized(id, value), kResultOk;
    }
    ParamValue normalizedParamToPlain(ParamID id, ParamValue value) override {
        const Param *p = find(id);
        return p ? p->low + value * (p->high - p->low) : value;
    }
    ParamValue plainParamToNormalized(ParamID id, ParamValue value) override {
        const Param *p = find(id);
        return p ? (value - p->low) / (p->high - p->low) : value;
    }
    ParamValue getParamNormalized(ParamID id) override { return values.count(id) ? values[id] : 0; }
    tresult setParamNormalized(ParamID id, ParamValue value) override {
        return values.count(id) ? (values[id] = value, kResultOk) : kResultFalse;
    }
    IPlugView *createView(FIDString) override { return nullptr; }

    // What a knob in an editor does.
    void edit(ParamID id, ParamValue value) {
        values[id] = value;
        handler->beginEdit(id);
        handler->performEdit(id, value);
        handler->endEdit(id);
    }
};

} // namespace fixture
