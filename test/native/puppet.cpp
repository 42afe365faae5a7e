// A plugin that does to its host whatever a test tells it to. A command is text to be parsed as a value, such as
// "restart 8", and its answer is the value. Its output is Level, plus the sum of all "P" parameters once it has grown.
#include "fixture.h"
#include "pluginterfaces/vst/ivstpluginterfacesupport.h"
#include "puppet_view.h"
#include <limits>
#include <thread>
#include <unistd.h>
#include <xmmintrin.h>
using namespace fixture;

// Unsaved is left out of the state. The rest are no parameters, only values that the halves send each other.
enum : ParamID { LEVEL, UNSAVED, WIDE = 10, INSIDE, ECHO, FLUSHING, ACTIVATIONS, FIRST_GROWN = 100 };

static std::atomic<int> made, notesLeft;
static struct Controls *latest;

struct Controls : Controller {
    Controls(const Spec &spec) : Controller(spec) { latest = this; }
    std::thread::id mainThread = std::this_thread::get_id();
    int told = 0, offMainThread = 0, pipeEnds[2] = {-1, -1};
    double zoom = 0; // the controller's own state
    Ticks ticks;
    PuppetView *view = nullptr;

    tresult setParamNormalized(ParamID id, ParamValue value) override {
        told++;
        return Controller::setParamNormalized(id, value);
    }
    tresult notify(IMessage *message) override {
        offMainThread += std::this_thread::get_id() != mainThread;
        return Controller::notify(message);
    }
    tresult setComponentState(IBStream *stream) override { return stream->read(&values[LEVEL], sizeof(double)); }
    tresult getState(IBStream *stream) override {
        if (zoom < 0) stream->seek(1 << 30, IBStream::kIBSeekSet);
        return stream->write(&zoom, sizeof zoom);
    }
    tresult setState(IBStream *stream) override {
        int64 size = 0, position = -1;
        stream->seek(0, IBStream::kIBSeekEnd, &size);
        stream->seek(-size, IBStream::kIBSeekCur);
        stream->tell(&position);
        return size == sizeof zoom && position == 0 ? stream->read(&zoom, size) : kResultFalse;
    }
    IPlugView *createView(FIDString) override { return view = new PuppetView(); }
    tresult terminate() override {
        for (int fd : pipeEnds)
            if (fd >= 0) close(fd);
        return Controller::terminate();
    }

    tresult getParamValueByString(ParamID, TChar *text, ParamValue &answer) override {
        char word[32] = "";
        double x = 0;
        sscanf(narrow(text).c_str(), "%31s %lf", word, &x);
        answer = ask(word, x);
        if (std::isnan(answer)) answer = 0, obey(word, x);
        return kResultOk;
    }

    double ask(const std::string &what, double x) {
        if (what == "value") return values[x];
        if (what == "told") return told;
        if (what == "made") return made;
        if (what == "notes-left") return notesLeft;
        if (what == "off-main-thread") return offMainThread;
        if (what == "timer-calls") return ticks.timerCalls;
        if (what == "bytes-read") return ticks.bytesRead;
        if (what == "ticks-held") return ticks.references - 1;
        if (what == "zoom") return zoom;
        if (what == "views") return PuppetView::attachedViews;
        if (what == "request-width") return view->request(x);
        if (what == "flood") return flood(x);
        if (what == "attributes") return attributesWork();
        if (what == "host") return hostIsComplete();
        return NAN;
    }

    void obey(const std::string &what, double x) {
        IRunLoop *loop = QUERY(host, IRunLoop);
        if (what == "restart") handler->restartComponent(x);
        if (what == "edit") edit(LEVEL, x);
        if (what == "edit-elsewhere") std::thread([&] { edit(LEVEL, x); }).join();
        if (what == "quietly") send(LEVEL, values[LEVEL] = x); // in both halves, or the state would undo it
        if (what == "set-zoom") zoom = x;
        if (what == "retitle") spec.params[LEVEL].title = "Volume";
        if (what == "widen") send(WIDE, x);
        if (what == "inside") send(INSIDE, x);
        if (what == "start-timer") loop->registerTimer(&ticks, 1);
        if (what == "stop-timer") loop->unregisterTimer(&ticks);
        if (what == "watch" && pipe(pipeEnds) == 0) loop->registerEventHandler(&ticks, pipeEnds[0]);
        if (what == "write" && write(pipeEnds[1], "x", 1) != 1) abort();
        if (what == "hang") usleep(x * 1e6);
        for (ParamID id = FIRST_GROWN; what == "grow" && id < FIRST_GROWN + x; id++) {
            spec.params.push_back({id, "P" + std::to_string(id)});
            values[id] = 0;
        }
        loop->release();
    }

    // How many of these messages from another thread the host takes, while the main thread is busy here.
    int flood(int count) {
        int taken = 0;
        IMessage *message = newMessage("flood");
        std::thread([&] {
            for (int i = 0; i < count; i++) taken += peer->notify(message) == kResultOk;
        }).join();
        message->release();
        return taken;
    }

    bool attributesWork() {
        IMessage *message = newMessage("test");
        IAttributeList *list = message->getAttributes();
        TChar text[8], cut[8] = {1, 1, 1, 1};
        const void *data = nullptr;
        uint32 size = 0;
        int64 number = 0;
        widen("abcdef", text);
        list->setString("s", text);
        list->setBinary("b", "old", 3);
        list->setBinary("b", "x\0y", 3);
        list->setInt("i", -(1LL << 40));
        message->addRef();
        bool ok = message->release() == 1 && list->getString("s", cut, 3 * sizeof(TChar)) == kResultOk &&
                  narrow(cut) == "ab" && cut[3] == 1 && list->getBinary("b", data, size) == kResultOk && size == 3 &&
                  !memcmp(data, "x\0y", 3) && list->getInt("i", number) == kResultOk && number == -(1LL << 40) &&
                  list->getInt("s", number) == kResultFalse && list->getInt("none", number) == kResultFalse;
        return message->release() == 0 && ok;
    }

    bool hostIsComplete() {
        String128 name;
        auto *support = QUERY(host, IPlugInterfaceSupport);
        bool ok = host->getName(name) == kResultOk && narrow(name) == "twiddle" && !QUERY(host, IComponent) &&
                  support->isPlugInterfaceSupported(IMidiMapping_iid) == kResultTrue &&
                  support->isPlugInterfaceSupported(IEditController2_iid) == kResultFalse;
        support->release();
        return ok;
    }
};

struct Puppet : Processor {
    Puppet(const Spec &spec) : Processor(spec) { made++; }

    tresult getState(IBStream *stream) override { return stream->write(&values[LEVEL], sizeof(double)); }
    tresult setState(IBStream *stream) override {
        int32 got = 0;
        stream->read(&values[LEVEL], sizeof(double), &got);
        return got == sizeof(double) ? kResultOk : kResultFalse;
    }
    tresult setActive(TBool on) override {
        if (on)
            send(ACTIVATIONS, ++values[ACTIVATIONS]);
        else
            notesLeft = notes.size();
        return kResultOk;
    }
    tresult notify(IMessage *message) override {
        tresult result = Processor::notify(message);
        if (values[WIDE] == 1) spec.outputs[0] = {"Surround", SpeakerArr::k51};
        if (values[WIDE] == 2) spec.outputs[0].name = "Renamed";
        return result;
    }
    tresult getBusInfo(MediaType type, BusDirection direction, int32 index, BusInfo &info) override {
        tresult result = Processor::getBusInfo(type, direction, index, info);
        if (values[WIDE] > 2) info.channelCount = values[WIDE];
        return result;
    }
    void render(ProcessData &data) override {
        if (double x = data.numSamples ? values[INSIDE] : 0) { // calls the host from inside the block
            values[INSIDE] = 0;
            send(ECHO, x);
            latest->handler->performEdit(UNSAVED, std::numeric_limits<double>::denorm_min());
            latest->handler->restartComponent(kIoTitlesChanged);
            send(FLUSHING, _MM_GET_FLUSH_ZERO_MODE() == _MM_FLUSH_ZERO_ON);
        }
        float sum = values[LEVEL];
        for (auto at = values.lower_bound(FIRST_GROWN); at != values.end(); at++) sum += at->second;
        for (int32 frame = 0; frame < data.numSamples; frame++) {
            data.outputs[0].channelBuffers32[0][frame] = sum;
            data.outputs[0].channelBuffers32[1][frame] = values[UNSAVED];
        }
    }
};

std::vector<Class> fixture::classes() {
    Spec spec{"Puppet", "Instrument", {{LEVEL, "Level"}, {UNSAVED, "Unsaved"}}, {}};
    spec.eventInput = true;
    return {plugin<Puppet, Controls>(spec)};
}
