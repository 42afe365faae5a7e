// bare LIBRARY BLOCK SECONDS LOUD_SECONDS [ID=NORMALIZED ...]
//
// Prints the seconds that a loop of nothing but `process` takes over so many seconds, which are noise and then
// silence: the least that any host can take. It is only as much of a host as a mono DPF effect needs.
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <dlfcn.h>
#include <pluginterfaces/base/ipluginbase.h>
#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstparameterchanges.h>
#include <pluginterfaces/vst/ivstprocesscontext.h>
#include <vector>
#include <xmmintrin.h>

using namespace Steinberg;
using namespace Vst;

#define UNCOUNTED                                                                                                      \
    tresult queryInterface(const TUID, void **) override { return kNoInterface; }                                      \
    uint32 addRef() override { return 1; }                                                                             \
    uint32 release() override { return 1; }

struct Point : IParamValueQueue {
    ParamID id = 0;
    ParamValue value = 0;
    UNCOUNTED
    ParamID getParameterId() override { return id; }
    int32 getPointCount() override { return 1; }
    tresult getPoint(int32, int32 &offset, ParamValue &out) override { return offset = 0, out = value, kResultOk; }
    tresult addPoint(int32, ParamValue, int32 &) override { return kResultOk; }
};

struct Changes : IParameterChanges {
    std::vector<Point> points;
    Point ignored;
    UNCOUNTED
    int32 getParameterCount() override { return points.size(); }
    IParamValueQueue *getParameterData(int32 index) override { return &points[index]; }
    IParamValueQueue *addParameterData(const ParamID &, int32 &) override { return &ignored; }
};

int main(int argc, char **argv) {
    void *library = argc < 5 ? nullptr : dlopen(argv[1], RTLD_NOW);
    if (!library) return 2;
    const int rate = 48000, block = atoi(argv[2]), total = atoi(argv[3]) * rate;
    reinterpret_cast<bool (*)(void *)>(dlsym(library, "ModuleEntry"))(library);
    auto *factory = reinterpret_cast<IPluginFactory *(*)()>(dlsym(library, "GetPluginFactory"))();
    PClassInfo info;
    IComponent *component = nullptr;
    IAudioProcessor *processor = nullptr;
    factory->getClassInfo(0, &info);
    if (factory->createInstance(info.cid, IComponent_iid, reinterpret_cast<void **>(&component))) return 1;
    component->initialize(nullptr);
    if (component->queryInterface(IAudioProcessor_iid, reinterpret_cast<void **>(&processor))) return 1;
    ProcessSetup setup{kOffline, kSample32, block, rate};
    component->activateBus(kAudio, kInput, 0, true);
    component->activateBus(kAudio, kOutput, 0, true);
    if (processor->setupProcessing(setup) || component->setActive(true)) return 1;
    processor->setProcessing(true);

    Changes in, out;
    for (int i = 5; i < argc; ++i) {
        Point &point = in.points.emplace_back();
        if (sscanf(argv[i], "%u=%lf", &point.id, &point.value) != 2) return 2;
    }
    std::vector<float> noise(total), result(block);
    for (int i = 0, loud = atof(argv[4]) * rate; i < total && i < loud; ++i) noise[i] = drand48() - 0.5;
    float *inputs[] = {nullptr}, *outputs[] = {result.data()};
    AudioBusBuffers inBus, outBus;
    inBus.numChannels = 1, inBus.channelBuffers32 = inputs;
    outBus.numChannels = 1, outBus.channelBuffers32 = outputs;
    ProcessContext context{};
    ProcessData data;
    data.processMode = kOffline, data.numSamples = block, data.numInputs = data.numOutputs = 1;
    data.inputs = &inBus, data.outputs = &outBus, data.processContext = &context;
    data.inputParameterChanges = &in, data.outputParameterChanges = &out;

    _mm_setcsr(_mm_getcsr() | 0x8040); // flush denormals to zero, as hosts do
    const auto start = std::chrono::steady_clock::now();
    for (int at = 0; at + block <= total; at += block) {
        inputs[0] = &noise[at];
        if (processor->process(data)) return 1;
        in.points.clear();
    }
    printf("seconds %.6f\n", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    fflush(stdout);
    _Exit(noise.back() != 0 && result[block - 1] == 0); // a plugin that silenced noise was not doing its work
}
