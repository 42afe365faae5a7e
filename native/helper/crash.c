// Leaves a report when native code brings the process down, from which the next start names the plugin.
// It costs nothing until a signal arrives. twiddle.catalog.CrashReport reads the format:
//
//   twiddle-crash 1
//   the lines of /proc/self/maps
//   signal NUMBER        in hexadecimal, as is each
//   frame ADDRESS        innermost first
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <execinfo.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <ucontext.h>
#include <unistd.h>

enum { MAX_FRAMES = 64 };

static char report_path[PATH_MAX];
static pid_t watched_process;
static atomic_flag reported = ATOMIC_FLAG_INIT;
static struct sigaction earlier[NSIG];

// HotSpot takes faults on purpose, for null checks and safepoints. It exports this so that a program's own handler
// can offer it each signal first; the result is zero for one that is none of its own.
static int (*jvm_handles)(int signal, siginfo_t *info, void *context, int abort_if_unrecognized);

static void put(int file, const char *bytes, size_t count) {
    if (write(file, bytes, count) < 0) return; // Nothing more can be done about it here.
}

static void put_number(int file, const char *label, uintptr_t number) {
    char digits[17] = {[16] = '\n'};
    for (int i = 15; i >= 0; i--, number >>= 4) digits[i] = "0123456789abcdef"[number & 15];
    put(file, label, strlen(label));
    put(file, digits, sizeof digits);
}

static void put_maps(int file) {
    static char buffer[4096];
    int maps = open("/proc/self/maps", O_RDONLY | O_CLOEXEC);
    for (ssize_t count; (count = read(maps, buffer, sizeof buffer)) > 0;) put(file, buffer, count);
    close(maps);
}

static void report(int signal, const siginfo_t *info, const ucontext_t *context) {
    static const char header[] = "twiddle-crash 1\n";
    static void *frames[MAX_FRAMES];
    int file = open(report_path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    if (file < 0) return;
    put(file, header, sizeof header - 1);
    put_maps(file);
    put_number(file, "signal ", signal);
    uintptr_t instruction = context->uc_mcontext.gregs[REG_RIP];
    put_number(file, "frame ", instruction);
    if (signal == SIGSEGV && instruction == (uintptr_t)info->si_addr) {
        // A call through a bad pointer. Unwinding would fault again, but the caller is on top of the stack.
        put_number(file, "frame ", *(uintptr_t *)context->uc_mcontext.gregs[REG_RSP]);
    } else {
        for (int i = 0, count = backtrace(frames, MAX_FRAMES); i < count; i++)
            put_number(file, "frame ", (uintptr_t)frames[i]);
    }
    close(file);
}

static void on_signal(int signal, siginfo_t *info, void *context) {
    int saved_errno = errno;
    if (signal == SIGABRT || !jvm_handles(signal, info, context, 0)) {
        if (!*report_path) _exit(128 + signal);
        int from_outside = info->si_code <= 0 && info->si_pid != watched_process;
        if (getpid() == watched_process && !atomic_flag_test_and_set(&reported) && !from_outside)
            report(signal, info, context);
        if (earlier[signal].sa_flags & SA_SIGINFO) {
            earlier[signal].sa_sigaction(signal, info, context);
        } else {
            sigaction(signal, &earlier[signal], NULL);
            raise(signal);
        }
    }
    errno = saved_errno;
}

// Call once. Returns 0 where it cannot watch, as on a JVM that is not HotSpot. With an empty path, a crash
// leaves no report, and ends the process with 128 plus the signal.
__attribute__((visibility("default"))) int twiddle_watch_crashes(const char *path) {
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    jvm_handles = dlsym(RTLD_DEFAULT, "JVM_handle_linux_signal");
    if (jvm_handles == NULL || strlen(path) >= sizeof report_path) return 0;
    strcpy(report_path, path);
    watched_process = getpid();
    void *frame;
    backtrace(&frame, 1); // The first call loads a library, which a signal handler may not do.
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        if (sigaction(signals[i], NULL, &earlier[signals[i]]) != 0) return 0;
        struct sigaction action = {
            .sa_sigaction = on_signal, .sa_mask = earlier[signals[i]].sa_mask, .sa_flags = SA_SIGINFO | SA_RESTART};
        if (sigaction(signals[i], &action, NULL) != 0) return 0;
    }
    return 1;
}
