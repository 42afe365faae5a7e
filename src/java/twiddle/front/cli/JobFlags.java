package twiddle.front.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;
import twiddle.data.Plain;
import twiddle.sweep.results.CsvCells;

/** The flags that make a simple job, or change one from a file. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class JobFlags {
    static final class Link {
        @Option(
                names = "--plugin",
                required = true,
                paramLabel = "PLUGIN",
                description =
                        "By name or path. Repeat it for a chain; the flags down to --midi apply to the one before them.")
        String plugin;

        @Option(names = "--class", paramLabel = "NAME", description = "Which plugin, in a bundle of several.")
        @Nullable
        String className;

        @Option(names = "--preset", paramLabel = "PRESET", description = "A preset file, or the name of a program.")
        @Nullable
        String preset;

        @Option(names = "--set", paramLabel = "NAME=VALUE", description = "A parameter, in its own units.")
        Map<String, String> params = new LinkedHashMap<>();

        @Option(names = "--note", paramLabel = "PITCH", description = "One note, such as 60 or c4.")
        @Nullable
        String note;

        @Option(names = "--hold", paramLabel = "SECONDS", description = "How long it is held; to the end by default.")
        @Nullable
        Double hold;

        @Option(names = "--notes", paramLabel = "PATTERN", description = "A pattern, which repeats each bar.")
        @Nullable
        String notes;

        @Option(names = "--velocity", paramLabel = "0..1", description = "Of the notes.")
        @Nullable
        Double velocity;

        @Option(names = "--midi", paramLabel = "FILE", description = "A MIDI file to play.")
        @Nullable
        String midi;

        Map<Object, Object> data() {
            Map<Object, Object> values = new LinkedHashMap<>();
            params.forEach((name, text) ->
                    values.put(name.matches("\\d{1,10}") ? (Object) Long.valueOf(name) : name, value(text)));
            return Plain.map(
                    "plugin",
                    plugin,
                    "class",
                    className,
                    "preset",
                    preset,
                    "params",
                    values,
                    "note",
                    note,
                    "hold",
                    hold,
                    "notes",
                    notes,
                    "velocity",
                    velocity,
                    "midi",
                    midi);
        }
    }

    @ArgGroup(exclusive = false, multiplicity = "0..*")
    List<Link> chain = new ArrayList<>();

    @Option(names = "--seconds", paramLabel = "N", description = "The length; by default that of the input.")
    @Nullable
    Double seconds;

    @Option(names = "--tail", paramLabel = "N|auto", description = "Seconds more after the end.")
    @Nullable
    String tail;

    @Option(names = "--bpm", paramLabel = "N", description = "The tempo.")
    @Nullable
    Double bpm;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "By default that of the input, or 48000.")
    @Nullable
    Long sampleRate;

    @Option(names = "--bits", paramLabel = "N", description = "The sample format of the output.")
    @Nullable
    String bits;

    @Option(names = "--mono", description = "Average the channels.")
    boolean mono;

    @Option(
            names = "--features",
            split = ",",
            paramLabel = "NAME",
            description = "What to measure, such as loudness,centroid.")
    @Nullable
    List<String> features;

    boolean playsNotes() {
        return chain.stream().anyMatch(link -> link.note != null || link.notes != null || link.midi != null);
    }

    /** The keys that were given. */
    Map<Object, Object> data() {
        return Plain.map(
                "chain",
                chain.isEmpty() ? null : chain.stream().map(Link::data).toList(),
                "seconds",
                seconds,
                "tail",
                tail == null ? null : value(tail),
                "bpm",
                bpm,
                "sample-rate",
                sampleRate,
                "bits",
                bits == null ? null : value(bits),
                "mono?",
                mono ? true : null,
                "features",
                features);
    }

    private static Object value(String text) {
        return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : CsvCells.value(text);
    }
}
