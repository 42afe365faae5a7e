package twiddle.editormap;

import org.jspecify.annotations.Nullable;
import twiddle.processor.PluginEditor.Size;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;

/** What a worker is to do, and all that it needs to make its copy of the plugin. */
record MapRequest(
        MapTask task,
        PluginInfo plugin,
        PluginState state,
        @Nullable Size size) {}
