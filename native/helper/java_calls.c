// The way from a plugin into Java. The JVM aborts on a call that it cannot serve: from one of its own threads, such as
// the one that runs libraries' destructors at exit; after it has ended; or from a thread with a small stack.
#define _GNU_SOURCE
#include "process.h"
#include <dlfcn.h>
#include <jni.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

typedef word (*JavaFunction)(word self, word slot, word a, word b, word c, double x);

typedef struct {
    JavaFunction function;
    word self, slot, a, b, c;
    double x;
    word result;
} Call;

enum { NO_ANSWER = -1, STACK_NEEDED = 192 << 10, SPARE_STACK = 2 << 20, SECONDS_FOR_DESTRUCTORS = 3 };

static JavaVM *vm;
static pthread_key_t attached_here;
static pthread_once_t prepared = PTHREAD_ONCE_INIT;
static atomic_bool java_is_gone;

static void mark_java_gone(void) { java_is_gone = 1; }

// A key's destructor runs after those of C++'s thread-local objects, which may still call the host.
static void detach(void *unused) {
    (void)unused;
    if (!java_is_gone) (*vm)->DetachCurrentThread(vm);
}

static void prepare(void) {
    jint (*created)(JavaVM **, jsize, jsize *) = dlsym(RTLD_DEFAULT, "JNI_GetCreatedJavaVMs");
    jsize count;
    if (created) created(&vm, 1, &count);
    pthread_key_create(&attached_here, detach);
    pthread_atfork(NULL, NULL, mark_java_gone); // A forked child has none of the JVM's threads.
}

static int attach(void) {
    void *env;
    if (!vm || (*vm)->GetEnv(vm, &env, JNI_VERSION_1_8) == JNI_OK) return 1;
    if ((*vm)->AttachCurrentThreadAsDaemon(vm, &env, NULL) != JNI_OK) return 0;
    pthread_setspecific(attached_here, env);
    return 1;
}

// False also on a stack that is not the thread's own, such as a coroutine's.
static int has_stack_for_java(void) {
    static __thread char *lowest;
    static __thread size_t size;
    pthread_attr_t attributes;
    if (!size && pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, (void **)&lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    char *here = __builtin_frame_address(0);
    return !size || (here > lowest + STACK_NEEDED && here < lowest + size);
}

static void *make(void *argument) {
    Call *call = argument;
    unsigned mode = _mm_getcsr();
    _mm_setcsr(MXCSR_DEFAULT);
    if (attach()) call->result = call->function(call->self, call->slot, call->a, call->b, call->c, call->x);
    _mm_setcsr(mode);
    return NULL;
}

static void make_on_spare_thread(Call *call) {
    pthread_t thread;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SPARE_STACK);
    if (pthread_create(&thread, &attributes, make, call) == 0) pthread_join(thread, NULL);
    pthread_attr_destroy(&attributes);
}

static word call_java(Call call) {
    call.result = NO_ANSWER;
    if (java_is_gone) return NO_ANSWER;
    if (has_stack_for_java())
        make(&call);
    else
        make_on_spare_thread(&call);
    return call.result;
}

static JavaFunction host_objects;

#define SLOTS(X) X(0) X(1) X(2) X(3) X(4) X(5) X(6) X(7) X(8) X(9) X(10)
#define DEFINE(n)                                                                                                      \
    static word slot##n(word self, word a, word b, word c, double x) {                                                 \
        return call_java((Call){host_objects, self, n, a, b, c, x, 0});                                                \
    }
#define NAME(n) slot##n,
SLOTS(DEFINE)

// The one vtable of every host object that is written in Java.
EXPORT const void *twiddle_host_vtable(JavaFunction dispatch) {
    static word (*const vtable[])(word, word, word, word, double) = {SLOTS(NAME)};
    pthread_once(&prepared, prepare);
    host_objects = dispatch;
    return vtable;
}

static JavaFunction clap_callbacks;

// For these -1 is a failure, and for the others 0.
enum { CLAP_READ = 7, CLAP_WRITE = 8 };

#define CLAP_SLOTS(X) SLOTS(X) X(11) X(12)
#define DEFINE_CLAP(n)                                                                                                 \
    static word clap##n(word self, word a, word b, word c, word d, word e) {                                           \
        word arguments[] = {a, b, c, d, e};                                                                            \
        word result = call_java((Call){clap_callbacks, self, n, (word)arguments, 0, 0, 0, 0});                         \
        return result == NO_ANSWER && n != CLAP_READ && n != CLAP_WRITE ? 0 : result;                                  \
    }
#define NAME_CLAP(n) clap##n,
CLAP_SLOTS(DEFINE_CLAP)

// The functions of CLAP's that Java answers, in the order of Callback.java.
EXPORT const void *twiddle_clap_callbacks(JavaFunction dispatch) {
    static word (*const functions[])(word, word, word, word, word, word) = {CLAP_SLOTS(NAME_CLAP)};
    pthread_once(&prepared, prepare);
    clap_callbacks = dispatch;
    return functions;
}

static JavaFunction x_connection_lost;

static int on_x_connection_lost(word display) {
    return (int)call_java((Call){.function = x_connection_lost, .self = display});
}

// A handler for Xlib's XSetIOErrorHandler. The Java function takes the display.
EXPORT void *twiddle_x_io_error_handler(JavaFunction lost) {
    pthread_once(&prepared, prepare);
    x_connection_lost = lost;
    return on_x_connection_lost;
}

EXPORT int twiddle_x_ignore_error(void) { return 0; }

// How many plugins' libraries are in use. Java writes it.
EXPORT int32_t twiddle_open_libraries;

static void *end_soon(void *status) {
    sleep(SECONDS_FOR_DESTRUCTORS);
    _exit((int)(intptr_t)status);
}

// The destructors of a library in use would free what its threads are working on, so they are skipped. Other libraries'
// get a few seconds, since one may wait for a thread that is stopped for good inside the JVM.
static void before_destructors(int status, void *unused) {
    (void)unused;
    java_is_gone = 1;
    pthread_t thread;
    pthread_create(&thread, NULL, end_soon, (void *)(intptr_t)status);
    if (twiddle_open_libraries == 0) return;
    fflush(NULL);
    _exit(status);
}

// Call it as late as can be: what is registered last runs first.
EXPORT void twiddle_guard_exit(void) { on_exit(before_destructors, NULL); }
