// Undoes what plugins do to the whole process. ProcessState.java says when.
#define _GNU_SOURCE
#include "process.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <locale.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

// Those that the JVM runs on, that end or interrupt twiddle, and that tell of its children.
static const int SIGNALS[] = {SIGSEGV, SIGBUS, SIGILL,  SIGFPE,  SIGABRT, SIGUSR2,
                              SIGINT,  SIGHUP, SIGTERM, SIGPIPE, SIGXFSZ, SIGCHLD};

// Those that twiddle's own libraries read. A plugin may need any other that it sets.
static const char *const VARIABLES[] = {"DISPLAY",          "XAUTHORITY",          "HOME",
                                        "XDG_RUNTIME_DIR",  "JACK_DEFAULT_SERVER", "JACK_PROMISCUOUS_SERVER",
                                        "PIPEWIRE_LATENCY", "PIPEWIRE_REMOTE",     "ALSA_CONFIG_PATH"};

static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static struct sigaction handlers[COUNT(SIGNALS)];
static char *values[COUNT(VARIABLES)];
static int folder;
static mode_t mask = 022;

// Asking with umask() would change it for a moment.
static void read_mask(void) {
    char line[256];
    FILE *status = fopen("/proc/self/status", "re");
    while (status && fgets(line, sizeof line, status) && sscanf(line, "Umask: %o", &mask) != 1) {
    }
    if (status) fclose(status);
}

static void use_decimal_point(void) {
    if (strcmp(setlocale(LC_NUMERIC, NULL), "C") != 0) setlocale(LC_NUMERIC, "C");
}

// Call once, before the first plugin is loaded.
EXPORT void twiddle_remember_process(void) {
    const char *display = getenv("DISPLAY");
    if (!display || !*display) setenv("DISPLAY", "none", 1); // JUCE would try :0, which may be someone else's.
    use_decimal_point();                                     // Plugins read and write their states with printf.
    folder = open(".", O_PATH | O_CLOEXEC);
    read_mask();
    for (size_t i = 0; i < COUNT(SIGNALS); i++) sigaction(SIGNALS[i], NULL, &handlers[i]);
}

// Gives this thread, and those it starts, a working folder and umask of their own. Some containers refuse.
EXPORT void twiddle_separate_folder(void) { unshare(CLONE_FS); }

// Whether a handler is the JVM's, ours, or in no library, as one written in Java is.
static int is_own(void (*handler)(int)) {
    Dl_info found, ours;
    if (handler == SIG_DFL || handler == SIG_IGN) return 0;
    if (!dladdr(handler, &found)) {
        // It may instead be in a library that has been unloaded. The JVM's own code is always mapped.
        unsigned char resident;
        return mincore((void *)((uintptr_t)handler & -(uintptr_t)getpagesize()), 1, &resident) == 0;
    }
    return strstr(found.dli_fname, "/libjvm.so") || (dladdr(is_own, &ours) && found.dli_fbase == ours.dli_fbase);
}

static void restore_handlers(void) {
    for (size_t i = 0; i < COUNT(SIGNALS); i++) {
        struct sigaction now;
        sigaction(SIGNALS[i], NULL, &now);
        int changed = now.sa_handler != handlers[i].sa_handler;
        if (changed && is_own(now.sa_handler))
            handlers[i] = now;
        else if (changed || now.sa_flags != handlers[i].sa_flags)
            sigaction(SIGNALS[i], &handlers[i], NULL);
    }
}

static unsigned long long loads_seen;
static int stacks_are_executable;

static int look_at_library(struct dl_phdr_info *library, size_t size, void *loads) {
    (void)size;
    *(unsigned long long *)loads = library->dlpi_adds;
    if (library->dlpi_adds == loads_seen) return 1;
    int wanted = library->dlpi_name[0] == '/'; // A file with no such header asks for it too.
    for (int i = 0; i < library->dlpi_phnum; i++)
        if (library->dlpi_phdr[i].p_type == PT_GNU_STACK) wanted = library->dlpi_phdr[i].p_flags & PF_X;
    stacks_are_executable |= wanted;
    return stacks_are_executable;
}

// Tells whether some library has made the threads' stacks executable.
EXPORT word twiddle_restore_process(word with_folder) {
    pthread_mutex_lock(&lock);
    restore_handlers();
    use_decimal_point();
    if (with_folder && fchdir(folder) == 0) umask(mask);
    unsigned long long loads = loads_seen;
    dl_iterate_phdr(look_at_library, &loads);
    loads_seen = loads;
    int executable = stacks_are_executable;
    pthread_mutex_unlock(&lock);
    return executable;
}

static int same(const char *a, const char *b) { return a && b ? strcmp(a, b) == 0 : a == b; }

// Before plugins' code runs. The program itself may have changed a variable since the last time.
EXPORT void twiddle_remember_variables(void) {
    for (size_t i = 0; i < COUNT(VARIABLES); i++) {
        const char *now = getenv(VARIABLES[i]);
        if (same(now, values[i])) continue;
        free(values[i]);
        values[i] = now ? strdup(now) : NULL;
    }
}

EXPORT void twiddle_restore_variables(void) {
    for (size_t i = 0; i < COUNT(VARIABLES); i++) {
        if (same(getenv(VARIABLES[i]), values[i])) continue;
        if (values[i])
            setenv(VARIABLES[i], values[i], 1);
        else
            unsetenv(VARIABLES[i]);
    }
}
