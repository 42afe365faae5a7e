// Reads the dynamic section of a loaded library.
#pragma once
#include <link.h>
#include <stdint.h>

// 0 for an entry that is not there.
static inline uintptr_t dynamic_value(const struct link_map *map, Elf64_Sxword tag) {
    for (const Elf64_Dyn *entry = map->l_ld; entry->d_tag != DT_NULL; entry++)
        if (entry->d_tag == tag) return entry->d_un.d_val;
    return 0;
}

// The loader has added the base to some of these and not to others.
static inline void *dynamic_address(const struct link_map *map, Elf64_Sxword tag) {
    uintptr_t value = dynamic_value(map, tag);
    return (void *)(value && value < map->l_addr ? map->l_addr + value : value);
}
