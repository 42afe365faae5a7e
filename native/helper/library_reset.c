// Does to a loaded library what unloading it and loading it again would, without the cost of mapping and linking:
// its destructors run, its variables go back to what its file says, and its constructors run. ResidentLibraries.java
// says when.
#define _GNU_SOURCE
#include "dynamic_section.h"
#include "process.h"
#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

// Beyond this, it is cheaper to hand zeroed pages back than to write to them all.
#define LARGE_ZEROED_BYTES (1 << 20)

typedef void (*Constructor)(int, char **, char **);
typedef void (*Destructor)(void);

typedef struct {
    void *handle;
    const struct link_map *map;
    const Elf64_Phdr *headers;
    int header_count;
    // The variables lie from start to end. Those up to filled have a value in the file, and the rest are zero.
    uintptr_t start, filled, end;
    char *values;
} Library;

static const Elf64_Phdr *header(const Library *library, Elf64_Word type) {
    for (int i = 0; i < library->header_count; i++)
        if (library->headers[i].p_type == type) return &library->headers[i];
    return NULL;
}

static int take_headers(struct dl_phdr_info *found, size_t size, void *wanted) {
    (void)size;
    Library *library = wanted;
    if (found->dlpi_addr != library->map->l_addr) return 0;
    library->headers = found->dlpi_phdr;
    library->header_count = found->dlpi_phnum;
    return 1;
}

// The one segment that stays writable, less its start if that becomes read-only after linking.
static const Elf64_Phdr *find_variables(Library *library) {
    const Elf64_Phdr *fixed = header(library, PT_GNU_RELRO), *found = NULL;
    for (int i = 0; i < library->header_count; i++) {
        const Elf64_Phdr *segment = &library->headers[i];
        if (segment->p_type != PT_LOAD || !(segment->p_flags & PF_W)) continue;
        uintptr_t start = segment->p_vaddr, end = start + segment->p_memsz;
        if (fixed && start >= fixed->p_vaddr && start < fixed->p_vaddr + fixed->p_memsz)
            start = fixed->p_vaddr + fixed->p_memsz;
        if (start >= end) continue;
        if (found) return NULL;
        found = segment;
        uintptr_t filled = segment->p_vaddr + segment->p_filesz;
        library->start = library->map->l_addr + start;
        library->filled = library->map->l_addr + (filled > start ? filled : start);
        library->end = library->map->l_addr + end;
    }
    return found;
}

static bool read_values(Library *library, const Elf64_Phdr *segment, const char *path) {
    ssize_t size = library->filled - library->start;
    off_t offset = segment->p_offset + (library->start - library->map->l_addr - segment->p_vaddr);
    int file = open(path, O_RDONLY | O_CLOEXEC);
    library->values = malloc(size + 1);
    bool whole = file >= 0 && library->values && pread(file, library->values, size, offset) == size;
    if (file >= 0) close(file);
    return whole;
}

static void put(Library *library, uintptr_t place, const void *value, size_t size) {
    if (place >= library->start && place + size <= library->filled)
        memcpy(library->values + (place - library->start), value, size);
}

// Whether a variable still points to the symbol that it began at. If not, only the loader knew its first value.
static bool is_unchanged(const Library *library, const Elf64_Rela *relocation, uintptr_t now) {
    const Elf64_Sym *symbol = (Elf64_Sym *)dynamic_address(library->map, DT_SYMTAB) + ELF64_R_SYM(relocation->r_info);
    const char *name = (char *)dynamic_address(library->map, DT_STRTAB) + symbol->st_name;
    uintptr_t target = now - relocation->r_addend;
    if (symbol->st_shndx != SHN_UNDEF && target == library->map->l_addr + symbol->st_value) return true;
    void *found = dlsym(RTLD_DEFAULT, name);
    return target == (uintptr_t)(found ? found : dlsym(library->handle, name));
}

static bool relocate(Library *library, const Elf64_Rela *table, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof *table; i++) {
        uintptr_t place = library->map->l_addr + table[i].r_offset, value;
        if (place < library->start || place >= library->end) continue;
        if (place + sizeof value > library->filled) return false;
        memcpy(&value, (void *)place, sizeof value);
        switch (ELF64_R_TYPE(table[i].r_info)) {
        case R_X86_64_RELATIVE:
            value = library->map->l_addr + table[i].r_addend;
            break;
        case R_X86_64_64:
            if (!is_unchanged(library, &table[i], value)) return false;
            break;
        case R_X86_64_JUMP_SLOT: // Only the loader writes these.
        case R_X86_64_GLOB_DAT:
        case R_X86_64_IRELATIVE:
        case R_X86_64_DTPMOD64:
        case R_X86_64_DTPOFF64:
        case R_X86_64_TPOFF64:
            break;
        default:
            return false;
        }
        put(library, place, &value, sizeof value);
    }
    return true;
}

static bool read_library(Library *library, const char *path) {
    const Elf64_Sxword packed_relocations = 36; // DT_RELR, which older headers lack
    if (!dl_iterate_phdr(take_headers, library) || dynamic_value(library->map, packed_relocations)) return false;
    const Elf64_Phdr *segment = find_variables(library);
    if (!segment || !read_values(library, segment, path)) return false;
    put(library, (uintptr_t)library->map->l_ld, library->map->l_ld, header(library, PT_DYNAMIC)->p_memsz);
    return relocate(library, dynamic_address(library->map, DT_RELA), dynamic_value(library->map, DT_RELASZ)) &&
           relocate(library, dynamic_address(library->map, DT_JMPREL), dynamic_value(library->map, DT_PLTRELSZ));
}

EXPORT void twiddle_forget_library(Library *library) {
    free(library->values);
    free(library);
}

// For a library just opened with RTLD_NOW. Gives null if its variables' first values cannot be told for sure.
EXPORT Library *twiddle_remember_library(void *handle) {
    struct link_map *map;
    Library *library = dlinfo(handle, RTLD_DI_LINKMAP, &map) == 0 ? calloc(1, sizeof *library) : NULL;
    if (!library) return NULL;
    *library = (Library){.handle = handle, .map = map};
    if (read_library(library, map->l_name)) return library;
    twiddle_forget_library(library);
    return NULL;
}

// Among them is the one that runs what the library has registered with atexit.
EXPORT void twiddle_run_destructors(const Library *library) {
    Destructor *all = dynamic_address(library->map, DT_FINI_ARRAY), last = dynamic_address(library->map, DT_FINI);
    for (size_t i = dynamic_value(library->map, DT_FINI_ARRAYSZ) / sizeof *all; i-- > 0;) all[i]();
    if (last) last();
}

EXPORT void twiddle_run_constructors(const Library *library) {
    static char *no_arguments[] = {NULL};
    Constructor *all = dynamic_address(library->map, DT_INIT_ARRAY), first = dynamic_address(library->map, DT_INIT);
    if (first) first(0, no_arguments, environ);
    for (size_t i = 0; i < dynamic_value(library->map, DT_INIT_ARRAYSZ) / sizeof *all; i++)
        all[i](0, no_arguments, environ);
}

// The calling thread's own, if it has used any.
EXPORT void twiddle_reset_thread_variables(const Library *library) {
    const Elf64_Phdr *first_values = header(library, PT_TLS);
    char *block = NULL;
    if (!first_values || dlinfo(library->handle, RTLD_DI_TLS_DATA, &block) != 0 || !block) return;
    memcpy(block, (void *)(library->map->l_addr + first_values->p_vaddr), first_values->p_filesz);
    memset(block + first_values->p_filesz, 0, first_values->p_memsz - first_values->p_filesz);
}

EXPORT void twiddle_reset_variables(const Library *library) {
    memcpy((void *)library->start, library->values, library->filled - library->start);
    uintptr_t page = getpagesize(), from = (library->filled + page - 1) & -page, written = library->end;
    if (library->end > from + LARGE_ZEROED_BYTES && madvise((void *)from, library->end - from, MADV_DONTNEED) == 0)
        written = from;
    memset((void *)library->filled, 0, written - library->filled);
    twiddle_reset_thread_variables(library);
}

// Plus a constant.
EXPORT word twiddle_count_threads(void) {
    struct stat threads;
    return stat("/proc/self/task", &threads) == 0 ? (word)threads.st_nlink : 0;
}
