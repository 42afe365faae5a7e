package twiddle.sweep.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.media.AudioWriter;
import twiddle.sweep.SweepJob;
import twiddle.sweep.design.Axis;

/** Names the points' audio files, so that they sort in order and no folder gets too many. */
public record AudioFileNames(boolean wanted, String extension, long points, List<String> axes) {
    private static final int LONGEST_LABEL = 200;
    static final String FOLDER = "audio";

    private static final int DIGITS = 5;
    private static final int IN_ONE_FOLDER = 100_000;

    public static AudioFileNames of(SweepJob sweep) {
        String extension = sweep.options
                .find("audio-format")
                .map(format -> Key.of(format).name())
                .orElse("wav");
        AudioFileNames files = new AudioFileNames(
                sweep.options.flag("audio?", false),
                extension,
                sweep.design.size(),
                byAxes(sweep) ? sweep.design.axes().stream().map(Axis::column).toList() : List.of());
        if (files.wanted) AudioWriter.check(Path.of(files.name(0)), sweep.options.find("bits"));
        return files;
    }

    private static boolean byAxes(SweepJob sweep) {
        String naming = sweep.options
                .find("audio-names")
                .map(given -> Key.of(given).name())
                .orElse("index");
        if (!naming.matches("index|axes"))
            throw Plain.expected(":audio-names", ":index or :axes", sweep.options.require("audio-names"));
        return naming.equals("axes");
    }

    /** Adds each axis and its value to a {@link #name}, whose index keeps it apart from the others. */
    public static String withAxes(String name, List<String> axes, List<Object> values) {
        if (name.isEmpty()) return name;
        String label = IntStream.range(0, axes.size())
                .mapToObj(i -> "_" + safe(axes.get(i)) + "=" + safe(text(values.get(i))))
                .collect(Collectors.joining());
        int dot = name.lastIndexOf('.');
        return name.substring(0, dot)
                + label.substring(0, Math.min(label.length(), LONGEST_LABEL))
                + name.substring(dot);
    }

    private static String text(Object value) {
        if (value instanceof Double number && Double.isFinite(number))
            return BigDecimal.valueOf(number)
                    .round(new MathContext(6))
                    .stripTrailingZeros()
                    .toPlainString();
        return value instanceof Key key ? key.name() : String.valueOf(value).replaceFirst(".*/", "");
    }

    private static String safe(String text) {
        return text.replace('#', 's').replaceAll("[^A-Za-z0-9.-]+", "-");
    }

    /** Relative to the table. Empty if no audio is wanted. */
    public String name(long index) {
        if (!wanted) return "";
        String digits = Long.toString(index);
        String padded = "0".repeat(Math.max(DIGITS, Long.toString(points - 1).length()) - digits.length()) + digits;
        String group = points > IN_ONE_FOLDER ? padded.substring(0, padded.length() - 4) + "/" : "";
        return FOLDER + "/" + group + padded + "." + extension;
    }
}
