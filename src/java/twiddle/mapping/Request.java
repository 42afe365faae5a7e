package twiddle.mapping;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.PluginInfo;
import twiddle.processor.PluginState;
import twiddle.vst3.View.Size;
import twiddle.vst3.Vst3;

/** What a worker is to do, and all that it needs to make its copy of the plugin. */
record Request(
        Task task,
        List<Long> arguments,
        PluginInfo plugin,
        PluginState state,
        @Nullable Size size) {
    void write(Path folder) throws IOException {
        Files.write(folder.resolve("component"), state.component());
        Files.write(folder.resolve("controller"), state.controller());
        Files.writeString(
                folder.resolve("request"),
                Edn.write(Plain.map(
                        "task", task.name(),
                        "arguments", arguments,
                        "path", plugin.path(),
                        "class", plugin.classId(),
                        "values", state.values(),
                        "size", size == null ? null : EditorMap.sizeData(size))));
    }

    /** Loads the plugin's module to describe it. */
    static Request read(Path folder) throws IOException {
        Options given = new Options(
                Edn.read(folder.resolve("request")),
                "a request",
                "task",
                "arguments",
                "path",
                "class",
                "values",
                "size");
        Map<Integer, Double> values = new HashMap<>();
        given.entries("values").forEach((id, value) -> values.put(((Long) id).intValue(), (Double) value));
        Path bundle = given.path("path").orElseThrow();
        return new Request(
                Task.valueOf(given.string("task").orElseThrow()),
                given.list("arguments").stream().map(Long.class::cast).toList(),
                Vst3.classes(bundle).stream()
                        .filter(info -> info.classId().equals(given.require("class")))
                        .findFirst()
                        .orElseThrow(() -> new TwiddleException(bundle + " no longer holds the plugin.")),
                new PluginState(
                        Files.readAllBytes(folder.resolve("component")),
                        Files.readAllBytes(folder.resolve("controller")),
                        values),
                given.find("size").map(EditorMap::readSize).orElse(null));
    }

    int argument(int index) {
        return arguments.get(index).intValue();
    }
}
