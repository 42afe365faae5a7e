// Keeps those of a plugin's libraries loaded that cannot be loaded a second time.
#define _GNU_SOURCE
#include "dynamic_section.h"
#include "process.h"
#include <dlfcn.h>
#include <link.h>

// GLib never goes, and keeps pointers into each library that has registered a type with it, such as Pango, which VSTGUI
// draws its text with. Such a library is known by its finding GLib's function among its own dependencies.
EXPORT void twiddle_hold_glib_users(void *plugin) {
    struct link_map *map;
    if (dlinfo(plugin, RTLD_DI_LINKMAP, &map) != 0) return;
    const char *names = dynamic_address(map, DT_STRTAB);
    for (const Elf64_Dyn *entry = map->l_ld; entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag != DT_NEEDED) continue;
        void *needed = dlopen(names + entry->d_un.d_val, RTLD_LAZY | RTLD_NOLOAD);
        if (needed && !dlsym(needed, "g_type_register_static")) dlclose(needed);
    }
}
