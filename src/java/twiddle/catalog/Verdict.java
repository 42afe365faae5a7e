package twiddle.catalog;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import twiddle.base.AtomicFile;
import twiddle.processor.PluginInfo;

/**
 * What trying one bundle showed: its plugins, or the reason it has none. Stored as a Java properties file.
 *
 * @param stamp of the bundle as it was tried
 * @param fatal whether it crashed or hung, rather than failing in good order
 */
record Verdict(String stamp, List<PluginInfo> plugins, String reason, boolean fatal) {
    private static final String VERSION = "1";

    static Verdict good(String stamp, List<PluginInfo> plugins) {
        return new Verdict(stamp, plugins, "", false);
    }

    static Verdict bad(String stamp, String reason, boolean fatal) {
        return new Verdict(stamp, List.of(), reason, fatal);
    }

    boolean failed() {
        return plugins.isEmpty();
    }

    void write(Path file) {
        Properties out = new Properties();
        out.setProperty("version", VERSION);
        out.setProperty("stamp", stamp);
        out.setProperty("reason", reason);
        out.setProperty("fatal", String.valueOf(fatal));
        for (int i = 0; i < plugins.size(); i++) {
            PluginInfo plugin = plugins.get(i);
            out.setProperty(i + ".name", plugin.name());
            out.setProperty(i + ".vendor", plugin.vendor());
            out.setProperty(i + ".version", plugin.version());
            out.setProperty(i + ".category", plugin.category());
            out.setProperty(i + ".class-id", plugin.classId());
            out.setProperty(i + ".instrument", String.valueOf(plugin.instrument()));
        }
        StringWriter text = new StringWriter();
        try {
            out.store(text, null);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        AtomicFile.write(file, text.toString());
    }

    /** Empty for a file that is missing, damaged or of another version. */
    static Optional<Verdict> read(Path file, Bundle bundle) {
        Properties in = new Properties();
        try (Reader reader = Files.newBufferedReader(file)) {
            in.load(reader);
        } catch (IOException | IllegalArgumentException _) {
            return Optional.empty();
        }
        List<PluginInfo> plugins = new ArrayList<>();
        for (int i = 0; in.containsKey(i + ".name"); i++) {
            plugins.add(new PluginInfo(
                    bundle.format().name(),
                    in.getProperty(i + ".name", ""),
                    in.getProperty(i + ".vendor", ""),
                    in.getProperty(i + ".version", ""),
                    in.getProperty(i + ".category", ""),
                    bundle.path().toString(),
                    in.getProperty(i + ".class-id", ""),
                    Boolean.parseBoolean(in.getProperty(i + ".instrument"))));
        }
        Verdict verdict = new Verdict(
                in.getProperty("stamp", ""),
                List.copyOf(plugins),
                in.getProperty("reason", ""),
                Boolean.parseBoolean(in.getProperty("fatal")));
        return VERSION.equals(in.getProperty("version")) ? Optional.of(verdict) : Optional.empty();
    }
}
