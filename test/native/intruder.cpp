// An effect that does to its process what real plugins have been seen to do. A test gives it a command as the text of
// its parameter, and gets a number back. Whatever it is told, it keeps the host in a static object, and calls it from
// that object's destructor when the process exits, as plugins made with Steinberg's SDK do.
#include "fixture.h"
#include <clocale>
#include <csignal>
#include <dlfcn.h>
#include <pthread.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <thread>
#include <unistd.h>

using namespace fixture;

static struct Keeper {
    IHostApplication *host = nullptr;
    std::thread caller;
    std::atomic<bool> running{true};

    ~Keeper() {
        running = false;
        if (caller.joinable()) caller.join();
        if (host) host->release();
    }
} keeper;

static void *askName(void *answered) {
    String128 name;
    *static_cast<bool *>(answered) = keeper.host->getName(name) == kResultOk && narrow(name) == "twiddle";
    return nullptr;
}

static double callFromSmallStack() {
    bool answered = false;
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 64 << 10);
    pthread_create(&thread, &attributes, askName, &answered);
    pthread_join(thread, nullptr);
    return answered;
}

static double callFromForkedChild() {
    bool answered;
    int status = -1;
    if (fork() == 0) askName(&answered), _exit(0);
    wait(&status);
    return status == 0;
}

static double changeProcess() {
    for (int number : {SIGSEGV, SIGTERM, SIGINT}) signal(number, [](int) { _exit(99); });
    signal(SIGCHLD, SIG_IGN);
    signal(SIGPIPE, SIG_DFL);
    umask(0777);
    setenv("JACK_DEFAULT_SERVER", "intruder", 1);
    setlocale(LC_ALL, "");
    return chdir("/proc") == 0;
}

struct IntruderController : Controller {
    using Controller::Controller;

    tresult initialize(FUnknown *context) override {
        Dl_info library;
        dladdr(&keeper, &library);
        dlopen(library.dli_fname, RTLD_NOW | RTLD_NODELETE); // It stays loaded, as one with unique symbols does.
        if (!keeper.host) keeper.host = QUERY(context, IHostApplication);
        return Controller::initialize(context);
    }
    tresult getParamValueByString(ParamID, TChar *text, ParamValue &answer) override {
        std::string command = narrow(text);
        char number[8];
        if (command == "change-process") answer = changeProcess();
        if (command == "small-stack") answer = callFromSmallStack();
        if (command == "fork") answer = callFromForkedChild();
        if (command == "decimal-point") answer = snprintf(number, sizeof number, "%.1f", 0.5) && number[1] == '.';
        if (command == "display") answer = getenv("DISPLAY") && !strchr(getenv("DISPLAY"), ':');
        if (command == "keep-calling") {
            keeper.caller = std::thread([] {
                for (bool answered; keeper.running;) askName(&answered);
            });
            answer = 1;
        }
        return kResultOk;
    }
};

// Changes the working folder from inside a block.
struct Intruder : Processor {
    using Processor::Processor;
    void render(ProcessData &data) override {
        if (values[0] == 1 && chdir("/proc") != 0) abort();
        Processor::render(data);
    }
};

std::vector<Class> fixture::classes() {
    return {plugin<Intruder, IntruderController>({"Intruder", "Fx", {{0, "Roam"}}})};
}
