// A plugin that brings its process down. It takes its name from its library's file name, and words in that name say
// when it fails, so tests make the plugins they need by copying one build. Under any other name it is a good effect
// until its Fault parameter is moved.
#define OWN_MODULE_ENTRY
#include "fixture.h"
#include <dlfcn.h>
#include <stdexcept>
#include <unistd.h>
using namespace fixture;

enum Fault { NONE, NULL_WRITE, ABORT, THROW, IN_LIBC, NULL_CALL, DIVIDE };

static const std::string &ownName() {
    static const std::string name = [] {
        Dl_info self;
        dladdr(reinterpret_cast<void *>(&ownName), &self);
        std::string file = strrchr(self.dli_fname, '/') + 1;
        return file.substr(0, file.rfind('.'));
    }();
    return name;
}

static bool named(const std::string &word) { return ownName().find(word) != std::string::npos; }

static volatile int zero = 0;
static char *volatile nowhere = nullptr;

static void commit(long fault) {
    if (fault == NULL_WRITE) *nowhere = 1;
    if (fault == ABORT) fputs("licence server not found\n", stderr), abort();
    if (fault == THROW) throw std::runtime_error("out of voices");
    if (fault == IN_LIBC) memset(nowhere, 0, 4096 + zero);
    if (fault == NULL_CALL) reinterpret_cast<void (*)()>(nowhere)();
    if (fault == DIVIDE) zero = getpid() / zero;
}

static void reach(const std::string &moment) {
    if (named("crash-on-" + moment)) commit(NULL_WRITE);
    if (named("abort-on-" + moment)) commit(ABORT);
    if (named("exit-on-" + moment)) _exit(0);
    while (named("hang-on-" + moment)) pause();
}

struct Fatal : Processor {
    using Processor::Processor;

    tresult initialize(FUnknown *context) override {
        reach("create");
        return named("refuses") ? kResultFalse : Processor::initialize(context);
    }
    tresult terminate() override { return reach("close"), Processor::terminate(); }
    void render(ProcessData &data) override {
        commit(lround(plain(0)));
        Processor::render(data);
    }
};

// A "spoiler" does no harm to itself, but makes any "victim" that comes after it in the same process crash.
EXPORT bool ModuleEntry(void *) {
    printf("%s says hello on stdout\n", ownName().c_str());
    if (named("spoiler")) setenv("FATAL_SPOILED", "1", 1);
    if (named("victim") && getenv("FATAL_SPOILED")) commit(NULL_WRITE);
    return reach("load"), true;
}

EXPORT bool ModuleExit() { return true; }

std::vector<Class> fixture::classes() {
    return {plugin<Fatal>({ownName().c_str(), "Fx", {{0, "Fault", 0, NONE, DIVIDE, "", DIVIDE}}})};
}
