// Lets a plugin's polling loops look more often while the host waits for it. ShortSleeps.java says when and why.
#define _GNU_SOURCE
#include "dynamic_section.h"
#include "process.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

// A loop that gives up after a count of sleeps, and not by the clock, loses the time of at most SHORTENED_IN_A_CALL.
enum { LONGEST_POLL_NANOS = 2000000, SHORTENED_NANOS = 100000, SHORTENED_IN_A_CALL = 64 };

static atomic_int host_waits, left_to_shorten;

static int sleep_briefly(const struct timespec *time, struct timespec *rest) {
    if (!time || time->tv_sec != 0 || time->tv_nsec <= SHORTENED_NANOS || time->tv_nsec > LONGEST_POLL_NANOS)
        return nanosleep(time, rest);
    if (host_waits) return nanosleep(left_to_shorten-- > 0 ? &(struct timespec){0, SHORTENED_NANOS} : time, rest);
    syscall(SYS_futex, &host_waits, FUTEX_WAIT_PRIVATE, 0, time, NULL, 0);
    pthread_testcancel(); // as in any sleep
    return 0;
}

EXPORT void twiddle_set_host_waits(word waits) {
    left_to_shorten = SHORTENED_IN_A_CALL;
    host_waits = waits;
    if (waits) syscall(SYS_futex, &host_waits, FUTEX_WAKE_PRIVATE, INT_MAX, NULL, NULL, 0);
}

// For a library just opened with RTLD_NOW. The loader's table is often read-only by then, which /proc/self/mem
// overlooks. Where the system forbids that, the library sleeps as it asks.
EXPORT void twiddle_redirect_sleeps(void *library) {
    struct link_map *map;
    if (dlinfo(library, RTLD_DI_LINKMAP, &map) != 0) return;
    const Elf64_Rela *calls = dynamic_address(map, DT_JMPREL);
    const Elf64_Sym *symbols = dynamic_address(map, DT_SYMTAB);
    const char *names = dynamic_address(map, DT_STRTAB);
    size_t count = dynamic_value(map, DT_PLTRELSZ) / sizeof *calls;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(names + symbols[ELF64_R_SYM(calls[i].r_info)].st_name, "nanosleep") != 0) continue;
        void *ours = sleep_briefly;
        int memory = open("/proc/self/mem", O_WRONLY | O_CLOEXEC);
        if (memory < 0) return;
        ssize_t written = pwrite(memory, &ours, sizeof ours, map->l_addr + calls[i].r_offset);
        (void)written;
        close(memory);
    }
}
