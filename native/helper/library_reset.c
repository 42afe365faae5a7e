// Does to a loaded library what unloading it and loading it again would, without the cost of mapping and linking:
// its destructors run, its variables go back to what its file says, and its constructors run. ResidentLibraries.java
// says when.
#define _GNU_SOURCE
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
    uintptr_t base;
    const Elf64_Phdr *headers;
    int header_count;
    const Elf64_Dyn *dynamic;
    // The variables lie from start to end. Those up to filled have a value in the file, and the rest are zero.
    uintptr_t start, filled, end;
    char *values;
} Library;

static uintptr_t tag(const Library *library, Elf64_Sxword wanted) {
    for (const Elf64_Dyn *entry = library->dynamic; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == wanted) return entry->d_un.d_val;
    return 0;
}

// The loader has added the base to some of these and not to others.
static void *address(const Library *library, Elf64_Sxword wanted) {
    uintptr_t value = tag(library, wanted);
    return (void *)(value && value < library->base ? library->base + value : value);
}

static const Elf64_Phdr *header(const Library *library, Elf64_Word type) {
    for (int i = 0; i < library->header_count; i++)
        if (library->headers[i].p_type == type) return &library->headers[i];
    return NULL;
}

static int take_headers(struct dl_phdr_info *found, size_t size, void *wanted) {
    (void)size;
    Library *library = wanted;
    if (found->dlpi_addr != library->base) return 0;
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
        library->start = library->base + start;
        library->filled = library->base + (filled > start ? filled : start);
        library->end = library->base + end;
    }
    return found;
}

static bool read_values(Library *library, const Elf64_Phdr *segment, const char *path) {
    ssize_t size = library->filled - library->start;
    off_t offset = segment->p_offset + (library->start - library->base - segment->p_vaddr);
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
    const Elf64_Sym *symbol = (Elf64_Sym *)address(library, DT_SYMTAB) + ELF64_R_SYM(relocation->r_info);
    const char *name = (char *)address(library, DT_STRTAB) + symbol->st_name;
    uintptr_t target = now - relocation->r_addend;
    if (symbol->st_shndx != SHN_UNDEF && target == library->base + symbol->st_value) return true;
    void *found = dlsym(RTLD_DEFAULT, name);
    return target == (uintptr_t)(found ? found : dlsym(library->handle, name));
}

static bool relocate(Library *library, const Elf64_Rela *table, size_t bytes) {
    for (size_t i = 0; i < bytes / sizeof *table; i++) {
        uintptr_t place = library->base + table[i].r_offset, value;
        if (place < library->start || place >= library->end) continue;
        if (place + sizeof value > library->filled) return false;
        memcpy(&value, (void *)place, sizeof value);
        switch (ELF64_R_TYPE(table[i].r_info)) {
        case R_X86_64_RELATIVE:
            value = library->base + table[i].r_addend;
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
    if (!dl_iterate_phdr(take_headers, library) || tag(library, packed_relocations)) return false;
    const Elf64_Phdr *segment = find_variables(library);
    if (!segment || !read_values(library, segment, path)) return false;
    put(library, (uintptr_t)library->dynamic, library->dynamic, header(library, PT_DYNAMIC)->p_memsz);
    return relocate(library, address(library, DT_RELA), tag(library, DT_RELASZ)) &&
           relocate(library, address(library, DT_JMPREL), tag(library, DT_PLTRELSZ));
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
    *library = (Library){.handle = handle, .base = map->l_addr, .dynamic = map->l_ld};
    if (read_library(library, map->l_name)) return library;
    twiddle_forget_library(library);
    return NULL;
}

// Among them is the one that runs what the library has registered with atexit.
EXPORT void twiddle_run_destructors(const Library *library) {
    Destructor *all = address(library, DT_FINI_ARRAY), last = address(library, DT_FINI);
    for (size_t i = tag(library, DT_FINI_ARRAYSZ) / sizeof *all; i-- > 0;) all[i]();
    if (last) last();
}

EXPORT void twiddle_run_constructors(const Library *library) {
    static char *no_arguments[] = {NULL};
    Constructor *all = address(library, DT_INIT_ARRAY), first = address(library, DT_INIT);
    if (first) first(0, no_arguments, environ);
    for (size_t i = 0; i < tag(library, DT_INIT_ARRAYSZ) / sizeof *all; i++) all[i](0, no_arguments, environ);
}

// The calling thread's own, if it has used any.
EXPORT void twiddle_reset_thread_variables(const Library *library) {
    const Elf64_Phdr *first_values = header(library, PT_TLS);
    char *block = NULL;
    if (!first_values || dlinfo(library->handle, RTLD_DI_TLS_DATA, &block) != 0 || !block) return;
    memcpy(block, (void *)(library->base + first_values->p_vaddr), first_values->p_filesz);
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
