/* The editor: IPlugView, with content scaling and a parameter finder. Main thread. */
#pragma once

#include "plugin.h"

/* NULL if there is no memory. It holds a reference to the plugin. */
void *view_create(Plugin *plugin);
