package twiddle.editormap;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import twiddle.base.AtomicFile;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.editor.Picture;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginInfo;
import twiddle.rack.LoadedSet;

/** The stored maps of one version of one plugin: a folder with an EDN file for each size of its editor. */
record MapCache(Path folder) {
    private static final Key FORMAT = new Key("twiddle/editor-map");
    private static final int VERSION = 2;

    static MapCache of(PluginInfo info) {
        return new MapCache(Folders.cache().resolve("editor-maps").resolve(info.cacheName()));
    }

    /** A file that is damaged, or of a later version, counts as none. */
    Optional<StoredMap> find(PluginEditor.Size size) {
        if (!Files.exists(file(size))) return Optional.empty();
        return LoadedSet.ifThere(() -> read(file(size)))
                .filter(map -> map.size().equals(size));
    }

    /** Version 1 knew only the first page, and believed a finder. Its controls stand, and the rest is still to be looked for. */
    static StoredMap read(Path file) {
        Options stored = new Options(
                Edn.read(file),
                file.toString(),
                "format",
                "version",
                "size",
                "controls",
                "pages",
                "pictures",
                "steps-done");
        if (!stored.require("format").equals(FORMAT)) throw new TwiddleException(file + " is no editor map.");
        boolean first = Plain.integer(stored.require("version"), "The map's :version", 1, VERSION) == 1;
        List<EditorPage> pages = new ArrayList<>();
        if (first) pages.add(EditorPage.first(EditorMap.readSize(stored.require("size"))));
        for (Object page : stored.list("pages")) pages.add(EditorPage.read(pages.size(), page));
        List<byte[]> pngs =
                stored.list("pictures").stream().map(MapCache::readPng).toList();
        List<MappedControl> controls = Plain.list(stored.require("controls"), ":controls").stream()
                .map(MappedControl::read)
                .toList();
        if (pngs.size() != pages.size() - 1 || controls.stream().anyMatch(control -> control.page() >= pages.size()))
            throw new TwiddleException(file + " lacks a page or its picture.");
        boolean searched = controls.stream().allMatch(control -> control.finderId() == null);
        Set<String> done = first && searched
                ? Set.of(Mapper.controlsStep(0), Mapper.searchStep(0))
                : stored.list("steps-done").stream().map(String::valueOf).collect(Collectors.toSet());
        return new StoredMap(pages, pngs, controls, done, !first && !stored.has("steps-done"));
    }

    private static byte[] readPng(@Nullable Object text) {
        try {
            byte[] png = Base64.getDecoder().decode(Plain.string(text, "A picture"));
            Picture _ = Picture.ofPng(png);
            return png;
        } catch (IllegalArgumentException | UncheckedIOException e) {
            throw new TwiddleException("A page's picture is damaged.", e);
        }
    }

    void keep(StoredMap map) {
        Map<Object, Object> stored = Plain.map("format", FORMAT, "version", VERSION);
        stored.putAll(Plain.entries(new EditorMap(map.pages(), map.controls(), true, null).data(), "A map"));
        stored.putAll(Plain.map(
                "pages",
                map.pages().stream().map(EditorPage::data).toList(),
                "pictures",
                map.pngs().stream().map(Base64.getEncoder()::encodeToString).toList(),
                "steps-done",
                map.whole() ? null : map.stepsDone().stream().sorted().toList()));
        try {
            AtomicFile.write(file(map.size()), Edn.pretty(stored));
        } catch (TwiddleException e) {
            Notices.say("The editor's map will have to be made again next time. " + e.getMessage());
        }
    }

    private Path file(PluginEditor.Size size) {
        return folder.resolve(size.width() + "x" + size.height() + ".edn");
    }
}
