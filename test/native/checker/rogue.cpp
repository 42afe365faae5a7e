// rogue LIBRARY [FAULT]
// A minimal host that keeps every rule but the one it is told to break, to show that the checker can fail.
#include "component.h"
#include <dlfcn.h>
#include <pluginterfaces/vst/ivsteditcontroller.h>

using namespace checker;

static std::string fault;

static bool breaks(const char *name) { return fault == name; }

// Can carry the one message that the checker sends.
struct Message final : Counted<IMessage, IAttributeList> {
    tresult PLUGIN_API queryInterface(const TUID, void **) override { return kNoInterface; }
    FIDString PLUGIN_API getMessageID() override { return breaks("message") ? "" : "hello"; }
    void PLUGIN_API setMessageID(FIDString) override {}
    IAttributeList *PLUGIN_API getAttributes() override { return this; }
    tresult PLUGIN_API setString(AttrID, const TChar *) override { return kResultOk; }
    tresult PLUGIN_API getString(AttrID, TChar *text, uint32) override {
        return std::copy_n(u"été", 4, text), kResultOk;
    }
    tresult PLUGIN_API setInt(AttrID, int64) override { return kResultFalse; }
    tresult PLUGIN_API getInt(AttrID, int64 &) override { return kResultFalse; }
    tresult PLUGIN_API setFloat(AttrID, double) override { return kResultFalse; }
    tresult PLUGIN_API getFloat(AttrID, double &) override { return kResultFalse; }
    tresult PLUGIN_API setBinary(AttrID, const void *, uint32) override { return kResultFalse; }
    tresult PLUGIN_API getBinary(AttrID, const void *&, uint32 &) override { return kResultFalse; }
};

// Every other host object that the checker needs, in one.
struct Host final : Counted<IHostApplication, IParameterChanges, IParamValueQueue, IEventList> {
    Message message;
    std::vector<Event> events;
    std::vector<std::pair<int32, double>> changes;

    tresult PLUGIN_API queryInterface(const TUID iid, void **out) override {
        if (breaks("no-run-loop") && FUnknownPrivate::iidEqual(iid, Linux::IRunLoop_iid)) return kNoInterface;
        return offer<IHostApplication>(iid, iid, this, out), kResultOk;
    }

    tresult PLUGIN_API getName(String128 name) override { return name[0] = 'R', kResultOk; }
    tresult PLUGIN_API createInstance(TUID, TUID iid, void **out) override {
        return message.offer<IMessage>(iid, iid, &message, out), kResultOk;
    }
    int32 PLUGIN_API getParameterCount() override { return !changes.empty(); }
    IParamValueQueue *PLUGIN_API getParameterData(int32) override { return this; }
    IParamValueQueue *PLUGIN_API addParameterData(const ParamID &, int32 &) override { return nullptr; }
    ParamID PLUGIN_API getParameterId() override { return breaks("read-only") ? kMeter : kGain; }
    int32 PLUGIN_API getPointCount() override { return changes.size(); }
    tresult PLUGIN_API getPoint(int32 i, int32 &at, ParamValue &value) override {
        return std::tie(at, value) = changes[i], kResultOk;
    }
    tresult PLUGIN_API addPoint(int32, ParamValue, int32 &) override { return kResultFalse; }
    int32 PLUGIN_API getEventCount() override { return events.size(); }
    tresult PLUGIN_API getEvent(int32 i, Event &event) override { return event = events[i], kResultOk; }
    tresult PLUGIN_API addEvent(Event &) override { return kResultFalse; }

    void note(int type, int32 at, int32 id) {
        Event event{0, at, 0, 0, uint16(type)};
        if (type == Event::kNoteOnEvent)
            event.noteOn = {0, 60, 0, 1, 0, id};
        else
            event.noteOff = {0, 60, 0, id, 0};
        events.push_back(event);
    }
};

static void play(IAudioProcessor *processor) {
    float left[128]{1}, right[128]{}, *channels[]{left, breaks("null-buffer") ? nullptr : right};
    AudioBusBuffers in, out;
    in.numChannels = out.numChannels = breaks("channels") ? 1 : 2;
    in.channelBuffers32 = out.channelBuffers32 = channels;
    in.silenceFlags = breaks("silence");
    ProcessContext context{};
    context.state = breaks("no-tempo") ? 0 : ~0u;
    context.sampleRate = 48000, context.tempo = 120, context.timeSigNumerator = context.timeSigDenominator = 4;
    context.barPositionMusic = breaks("bar") ? 4 : 0;
    Host given, returned;
    given.changes = {{breaks("unsorted") ? 9 : 0, 0.5}, {5, breaks("range") ? 1.5 : 1}};
    given.note(Event::kNoteOnEvent, 0, 7);
    if (breaks("same-id")) given.note(Event::kNoteOnEvent, 1, 7);
    if (!breaks("hanging")) given.note(Event::kNoteOffEvent, breaks("late") ? 64 : 63, 7);
    ProcessData data;
    data.numSamples = breaks("long-block") ? 128 : 64;
    data.numInputs = data.numOutputs = 1;
    data.inputs = &in, data.outputs = &out, data.processContext = &context;
    data.inputParameterChanges = &given, data.outputParameterChanges = breaks("null-changes") ? nullptr : &returned;
    data.inputEvents = &given, data.outputEvents = &returned;
    processor->process(data);
    given.events.clear();
    context.projectTimeSamples = 64;
    context.projectTimeMusic = breaks("stuck") ? 0 : 64 / 24000.0;
    processor->process(data);
}

static void run(IComponent *component) {
    IAudioProcessor *processor;
    IConnectionPoint *point;
    Host host;
    component->queryInterface(IAudioProcessor_iid, (void **)&processor);
    component->queryInterface(IConnectionPoint_iid, (void **)&point);
    if (breaks("early")) component->getBusCount(kAudio, kInput);
    component->initialize(static_cast<IHostApplication *>(&host));
    point->connect(point);
    for (int direction : {kInput, kOutput}) component->activateBus(kAudio, direction, 0, true);
    if (!breaks("event-bus")) component->activateBus(kEvent, kInput, 0, true);
    ProcessSetup setup{kRealtime, kSample32, 64, 48000};
    processor->setupProcessing(setup);
    if (breaks("thread"))
        std::thread([=] { component->setActive(true); }).join();
    else
        component->setActive(true);
    if (breaks("twice")) component->setActive(true);
    if (breaks("active")) processor->setupProcessing(setup);
    processor->getLatencySamples();
    if (!breaks("not-processing")) processor->setProcessing(true);
    std::thread(play, processor).join();
    processor->setProcessing(false);
    component->setActive(false);
    point->disconnect(point);
    if (!breaks("unterminated")) component->terminate();
    point->release();
    if (!breaks("leak")) processor->release();
    if (breaks("over-release")) component->release();
    component->release();
}

int main(int argc, char **argv) {
    fault = argc > 2 ? argv[2] : "";
    void *library = dlopen(argv[1], RTLD_NOW);
    if (library == nullptr) return 1;
    ((bool (*)(void *))dlsym(library, "ModuleEntry"))(breaks("no-handle") ? nullptr : library);
    IPluginFactory *factory = ((GetFactoryProc)dlsym(library, "GetPluginFactory"))();
    IComponent *component;
    factory->createInstance(componentId, IComponent_iid, (void **)&component);
    run(component);
    factory->release();
    if (!breaks("no-exit")) ((bool (*)())dlsym(library, "ModuleExit"))();
}
