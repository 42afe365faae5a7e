package twiddle.rack;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import twiddle.base.AtomicFile;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Options;
import twiddle.data.Plain;
import twiddle.param.Parameters;
import twiddle.param.TextTable;
import twiddle.processor.PluginInfo;

/** The recorded texts of one version of one plugin, in memory and in an EDN file. Any thread. */
final class TextTableCache {
    private static final Key FORMAT = new Key("twiddle/parameter-texts");
    private static final long VERSION = 1;
    private static final Map<Path, TextTableCache> opened = new ConcurrentHashMap<>();

    private final Path file;
    private final Map<Integer, TextTable> tables = new ConcurrentHashMap<>();

    /** A file that is damaged, or of another version, counts as none. */
    private TextTableCache(Path file) {
        this.file = file;
        try {
            if (Files.exists(file)) tables.putAll(read(file));
        } catch (TwiddleException _) {
            // It is recorded again.
        }
    }

    static TextTableCache of(PluginInfo info) {
        return opened.computeIfAbsent(
                Folders.cache().resolve("parameter-texts").resolve(info.cacheName() + ".edn"), TextTableCache::new);
    }

    static Map<Integer, TextTable> read(Path file) {
        Options stored = new Options(Edn.read(file), file.toString(), "format", "version", "params");
        if (!stored.require("format").equals(FORMAT)
                || !stored.require("version").equals(VERSION)) {
            throw new TwiddleException(file + " holds no parameter texts of version " + VERSION + ".");
        }
        Map<Integer, TextTable> tables = new HashMap<>();
        stored.entries("params")
                .forEach((id, table) -> tables.put(
                        (int) Plain.integer(id, "A parameter ID", 0, Parameters.MAX_ID), TextTable.read(table)));
        return tables;
    }

    Map<Integer, TextTable> tables() {
        return Collections.unmodifiableMap(tables);
    }

    synchronized void add(Map<Integer, TextTable> more) {
        tables.putAll(more);
        Map<Long, Object> byId = new TreeMap<>();
        tables.forEach((id, table) -> byId.put(Integer.toUnsignedLong(id), table.data()));
        try {
            AtomicFile.write(file, Edn.write(Plain.map("format", FORMAT, "version", VERSION, "params", byId)) + "\n");
        } catch (TwiddleException e) {
            Notices.say("The plugin's parameters will have to be measured again next time. " + e.getMessage());
        }
    }
}
