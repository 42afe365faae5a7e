// The rules that the checker's component and controller have in common: initialization, connection and streams.
#pragma once
#include "rules.h"
#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/gui/iplugview.h>
#include <pluginterfaces/vst/ivsthostapplication.h>
#include <pluginterfaces/vst/ivstmessage.h>
#include <pluginterfaces/vst/ivstpluginterfacesupport.h>

namespace checker {
using namespace Steinberg::Vst;

template <typename... Interfaces> struct Part : Counted<Interfaces..., IConnectionPoint> {
    IHostApplication *host = nullptr;
    IConnectionPoint *peer = nullptr;
    bool initialized = false;

    void enter(const char *method) {
        onMainThread(method);
        rule(initialized, " comes between initialize and terminate", method);
    }

    tresult PLUGIN_API initialize(FUnknown *context) override {
        onMainThread("initialize");
        if (!rule(!initialized, "an object is initialized once")) return kResultFalse;
        initialized = true;
        if (context) context->queryInterface(IHostApplication_iid, (void **)&host);
        String128 name{};
        rule(host && host->getName(name) == kResultOk && name[0], "the context is a host application with a name");
        rule(offers(context, IPlugInterfaceSupport_iid), "the context offers IPlugInterfaceSupport");
        rule(offers(context, Linux::IRunLoop_iid), "the context offers IRunLoop");
        return kResultOk;
    }

    tresult PLUGIN_API terminate() override {
        enter("terminate");
        rule(!peer, "an object is disconnected before it is terminated");
        if (host) host->release();
        host = nullptr;
        initialized = false;
        return kResultOk;
    }

    void lastRelease() override {
        onMainThread("the last release");
        rule(!initialized, "an object is terminated before its last release");
    }

    tresult PLUGIN_API connect(IConnectionPoint *other) override {
        enter("connect");
        if (!rule(other && !peer, "an object is connected once")) return kResultFalse;
        (peer = other)->addRef();
        return kResultOk;
    }

    tresult PLUGIN_API disconnect(IConnectionPoint *other) override {
        enter("disconnect");
        if (!rule(peer && other == peer, "what is disconnected is what was connected")) return kResultFalse;
        peer->release();
        peer = nullptr;
        return kResultOk;
    }

    void send() {
        IMessage *message = nullptr;
        if (!host || !peer) return;
        host->createInstance((char *)IMessage_iid, (char *)IMessage_iid, (void **)&message);
        if (!rule(message && message->getAttributes(), "the host makes messages")) return;
        message->setMessageID("hello");
        message->getAttributes()->setString("word", u"été");
        peer->notify(message);
        message->release();
    }

    tresult PLUGIN_API notify(IMessage *message) override {
        enter("notify");
        ++messages;
        TChar word[4]{};
        message->getAttributes()->getString("word", word, sizeof word);
        rule(message->getMessageID() == std::string("hello") && std::u16string(word, 3) == u"été",
             "a message arrives as sent");
        return kResultOk;
    }

    tresult save(IBStream *stream, double value) {
        enter("getState");
        rule(stream->write(&value, sizeof value, nullptr) == kResultOk, "a stream takes null for the count written");
        return kResultOk;
    }

    tresult load(IBStream *stream, double &value) {
        enter("setState");
        ++states;
        int64 start = -1, end = -1;
        stream->tell(&start);
        stream->seek(0, IBStream::kIBSeekEnd, &end);
        rule(end - start == sizeof value, "a stream is rewound, seeks from its end and holds what was saved");
        stream->seek(start, IBStream::kIBSeekSet, nullptr);
        rule(stream->read(&value, sizeof value, nullptr) == kResultOk, "a stream takes null for the count read");
        return kResultOk;
    }
};
} // namespace checker
