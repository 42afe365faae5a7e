package twiddle.editormap;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import twiddle.base.AtomicFile;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.processor.PluginEditor.Size;
import twiddle.processor.PluginInfo;

/** The stored maps of one version of one plugin: a folder with an EDN file for each size of its editor. */
record MapCache(Path folder) {
    private static final Key FORMAT = new Key("twiddle/editor-map");
    private static final int VERSION = 1;

    static MapCache of(PluginInfo info) {

        return new MapCache(Folders.cache().resolve("editor-maps").resolve(info.cacheName()));
    }

    /** A file that is damaged, or of another version, counts as none. */
    Optional<EditorMap> find(Size size) {
        if (!Files.exists(file(size))) return Optional.empty();
        try {
            return Optional.of(read(file(size))).filter(map -> map.size().equals(size));
        } catch (TwiddleException _) {
            return Optional.empty();
        }
    }

    static EditorMap read(Path file) {
        Options stored = new Options(Edn.read(file), file.toString(), "format", "version", "size", "controls");
        if (!stored.require("format").equals(FORMAT)
                || !stored.require("version").equals((long) VERSION))
            throw new TwiddleException(file + " is no editor map of version " + VERSION + ".");
        return EditorMap.of(
                EditorMap.readSize(stored.require("size")),
                Plain.list(stored.require("controls"), ":controls").stream()
                        .map(MappedControl::read)
                        .toList());
    }

    void keep(EditorMap map) {
        Map<Object, Object> stored = Plain.map("format", FORMAT, "version", VERSION);
        stored.putAll(Plain.entries(map.data(), "A map"));
        try {
            AtomicFile.write(file(map.size()), Edn.pretty(stored));
        } catch (TwiddleException e) {
            Notices.say("The editor's map will have to be made again next time. " + e.getMessage());
        }
    }

    private Path file(Size size) {
        return folder.resolve(size.width() + "x" + size.height() + ".edn");
    }
}
