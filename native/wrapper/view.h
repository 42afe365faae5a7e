/* IPlugView. Its window says why there is no twiddle; when there is one, twiddle covers it with a window of its own. */
#pragma once

#include "instance.h"

void *view_create(Instance *instance);

/* With the lock, for the instance's open view. */
uint32_t view_window(struct View *view);
void view_attend(struct View *view);
