// A bundle of several plugins that misbehave without crashing.
#include "fixture.h"
using namespace fixture;

// Emits NaN on the left and infinity on the right while Broken is on.
struct NotANumber : Processor {
    using Processor::Processor;
    float sample(ProcessData &data, int32 bus, int32 channel, int32 frame) override {
        return values[0] < 0.5 ? Processor::sample(data, bus, channel, frame) : channel ? INFINITY : NAN;
    }
};

// Asks for a restart from inside the very calls with which a host answers one, and aborts if answered on the spot.
struct Restless : Controller {
    using Controller::Controller;
    bool asking = false;

    void ask() {
        if (asking) abort();
        asking = true;
        if (handler) handler->restartComponent(kParamValuesChanged | kParamTitlesChanged | kLatencyChanged);
        asking = false;
    }
    tresult setComponentHandler(IComponentHandler *next) override {
        return Controller::setComponentHandler(next), ask(), kResultOk;
    }
    tresult setComponentState(IBStream *stream) override { return ask(), Controller::setComponentState(stream); }
    tresult getParameterInfo(int32 index, ParameterInfo &info) override {
        return ask(), Controller::getParameterInfo(index, info);
    }
    ParamValue getParamNormalized(ParamID id) override { return ask(), Controller::getParamNormalized(id); }
    tresult setParamNormalized(ParamID id, ParamValue value) override {
        return ask(), Controller::setParamNormalized(id, value);
    }
};

// Its output is the sum of all its parameters.
struct Sum : Processor {
    using Processor::Processor;
    float sum = 0;

    void render(ProcessData &data) override {
        sum = 0;
        for (auto [id, value] : values) sum += value;
        Processor::render(data);
    }
    float sample(ProcessData &, int32, int32, int32) override { return sum; }
};

// Each parameter's conversions are wrong in the way its title says.
struct Garbled : Controller {
    using Controller::Controller;
    enum : ParamID { FAILS, UNTERMINATED, CONSTANT, NOT_A_NUMBER, PARSES_WRONG };

    tresult getParamStringByValue(ParamID id, ParamValue value, String128 out) override {
        if (id == FAILS) return kResultFalse;
        if (id == UNTERMINATED) return std::fill_n(out, 128, 0xD800), kResultOk;
        if (id == CONSTANT) return widen("42", out), kResultOk;
        return Controller::getParamStringByValue(id, value, out);
    }
    tresult getParamValueByString(ParamID id, TChar *, ParamValue &value) override {
        value = id == NOT_A_NUMBER ? NAN : id == PARSES_WRONG ? 0.99 : 7;
        return id == FAILS ? kResultFalse : kResultOk;
    }
    ParamValue normalizedParamToPlain(ParamID id, ParamValue value) override {
        return id == NOT_A_NUMBER ? NAN : Controller::normalizedParamToPlain(id, value);
    }
    ParamValue plainParamToNormalized(ParamID id, ParamValue) override { return id == NOT_A_NUMBER ? NAN : 0.99; }
};

std::vector<Class> fixture::classes() {
    Spec many{"Many", "Fx"};
    for (ParamID i = 0; i < 3000; i++)
        many.params.push_back({0xFFFFF000 + i - (i % 2) * 0xF0000000, "P" + std::to_string(i)});
    return {plugin<NotANumber>({"Not/A Number", "Fx", {{0, "Broken", 0, 0, 1, "", 1}}}),
            plugin<Sum, Restless>({"Restless", "Fx", {{0, "Level"}}}),
            plugin<Sum>({"Twins", "Fx", {{1, "Gain"}, {2, "Gain"}, {3, "gain!"}, {4, ""}, {5, "Mix"}}}),
            plugin<Sum>(many),
            plugin<Sum, Garbled>({"Garbled",
                                  "Fx",
                                  {{0, "Fails"},
                                   {1, "Unterminated"},
                                   {2, "Constant"},
                                   {3, "Not A Number"},
                                   {4, "Parses Wrong", 0, 0, 200, "ms"}}})};
}
