// Memory for two processes to share. It has no name, so it goes with the last process that has it. Its size is sealed,
// since a process that shortened it would crash the other.
#define _GNU_SOURCE
#include "process.h"
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// A file descriptor, or -1.
EXPORT word twiddle_create_shared(word bytes) {
    int file = memfd_create("twiddle-blocks", MFD_CLOEXEC | MFD_ALLOW_SEALING);
    if (file < 0) return -1;
    int failed = fchmod(file, S_IRUSR | S_IWUSR) || ftruncate(file, bytes) ||
                 fcntl(file, F_ADD_SEALS, F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_SEAL);
    if (failed) close(file);
    return failed ? -1 : file;
}

// The address, or 0. Every page is put in place now, which the audio thread would otherwise wait for.
EXPORT word twiddle_map_shared(const char *path, word bytes) {
    int file = open(path, O_RDWR | O_CLOEXEC);
    if (file < 0) return 0;
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_POPULATE, file, 0);
    close(file);
    return memory == MAP_FAILED ? 0 : (word)memory;
}
