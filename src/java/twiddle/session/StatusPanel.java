package twiddle.session;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import twiddle.data.Key;
import twiddle.data.Plain;

/** The map of {@link Session#status} as a few lines of text. What is zero or empty is left out. */
public final class StatusPanel {
    private static final int METER = 20;
    private static final double LOWEST_DB = -60;
    private static final int MOST_LISTED = 24;
    private static final List<String> HEADING = List.of(
            "device",
            "sample-rate",
            "block",
            "bpm",
            "time-signature",
            "bar",
            "tracks",
            "following",
            "leader?",
            "peers",
            "rolling?");

    private StatusPanel() {}

    public static String text(Object status) {
        Map<Object, Object> all = Plain.entries(status, "The status");
        Function<String, Object> field = name -> all.getOrDefault(new Key(name), "none");
        List<Object> meter = Plain.list(field.apply("time-signature"), "The time signature");
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "bar %.1f   %s bpm   %s/%s   %s, %s Hz, block %s",
                Plain.number(field.apply("bar"), "The bar"),
                shown(field.apply("bpm")),
                meter.getFirst(),
                meter.getLast(),
                Key.of(field.apply("device")).name(),
                field.apply("sample-rate"),
                field.apply("block")));
        if (all.containsKey(new Key("following")))
            lines.add("following " + Key.of(field.apply("following")).name()
                    + (field.apply("leader?").equals(true) ? "" : ", with no leader")
                    + (field.apply("peers") instanceof Number peers ? ", peers " + peers : "")
                    + (field.apply("rolling?").equals(true) ? "" : ", stopped"));
        List<Map<Object, Object>> tracks = Plain.list(field.apply("tracks"), "The tracks").stream()
                .map(track -> Plain.entries(track, "A track"))
                .toList();
        int width =
                tracks.stream().mapToInt(track -> name(track).length()).max().orElse(1);
        tracks.forEach(track -> lines.add(line(track, width)));
        List<String> rest = new ArrayList<>();
        all.forEach((key, value) -> {
            String name = Key.of(key).name();
            boolean empty = value instanceof Number number
                    ? number.doubleValue() == 0
                    : List.of().equals(value);
            if (empty || HEADING.contains(name)) return;
            if (value instanceof Number) rest.add(name + " " + shown(value));
            else lines.add(name + " " + shown(value));
        });
        if (!rest.isEmpty()) lines.add(String.join("   ", rest));
        return String.join("\n", lines);
    }

    private static String name(Map<Object, Object> track) {
        return String.valueOf(track.get(new Key("track")));
    }

    private static String line(Map<Object, Object> track, int width) {
        double level = track.get(new Key("level")) instanceof Number db ? db.doubleValue() : Double.NEGATIVE_INFINITY;
        int lit = (int) Math.clamp(Math.ceil((1 - level / LOWEST_DB) * METER), 0, METER);
        return String.format(
                Locale.ROOT,
                "%-" + width + "s  %s%s  %8s  %5.1f%% load",
                name(track),
                "#".repeat(lit),
                ".".repeat(METER - lit),
                Double.isFinite(level) ? String.format(Locale.ROOT, "%.1f dB", level) : "silent",
                100 * Plain.number(track.get(new Key("load")), "A load"));
    }

    private static String shown(Object value) {
        if (value instanceof Double number) return Plain.show(Math.round(100 * number) / 100.0);
        if (!(value instanceof List<?> items)) return Plain.show(value);
        String listed = items.stream().limit(MOST_LISTED).map(Plain::show).collect(Collectors.joining(" "));
        return items.size() > MOST_LISTED ? listed + " and " + (items.size() - MOST_LISTED) + " more" : listed;
    }
}
