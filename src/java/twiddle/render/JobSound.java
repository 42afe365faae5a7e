package twiddle.render;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import twiddle.analysis.Clip;
import twiddle.analysis.RepeatableSound;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.media.AudioReader;

/** What a job plays into a chain: a file, or samples in memory. */
public sealed interface JobSound {
    /** @param rate for a file that states none; absent where it is that of the job */
    record InFile(Path path, OptionalInt rate) implements JobSound {}

    /** @param rate absent where it is that of the job */
    @SuppressWarnings("ArrayRecordComponent")
    record InMemory(float[][] samples, OptionalInt rate) implements JobSound {}

    default Optional<Path> file() {
        return this instanceof InFile file ? Optional.of(file.path) : Optional.empty();
    }

    /** From a file's name, an array or list for each channel or for the only one, or the result of a render. */
    static JobSound of(Object given, String what) {
        return switch (given) {
            case Path path -> new InFile(path, OptionalInt.empty());
            case String _ -> new InFile(Plain.path(given, what), OptionalInt.empty());
            case Map<?, ?> result -> ofResult(result, what);
            case RepeatableSound sound -> {
                Clip clip = new Clip(Output.MAX_KEPT_SAMPLES);
                sound.play(clip);
                yield new InMemory(clip.samples(), OptionalInt.of(clip.sampleRate()));
            }
            case float[] _, double[] _, Object[] _, List<?> _ ->
                new InMemory(channels(given, what), OptionalInt.empty());
            default -> throw Plain.expected(what, "a file name, an array of samples or the result of a render", given);
        };
    }

    private static JobSound ofResult(Map<?, ?> result, String what) {
        Function<String, Optional<Object>> entry = name ->
                Optional.<Object>ofNullable(result.get(new Key(name))).or(() -> Optional.ofNullable(result.get(name)));
        Optional<Object> samples = entry.apply("samples");
        OptionalInt rate = entry.apply("sample-rate").stream()
                .mapToInt(
                        value -> (int) Plain.integer(value, "The :sample-rate of " + what, Job.MIN_RATE, Job.MAX_RATE))
                .findFirst();
        if (samples.isPresent()) return new InMemory(channels(samples.get(), what), rate);
        Path out = Plain.path(
                entry.apply("out")
                        .orElseThrow(
                                () -> new TwiddleException(
                                        what
                                                + " is a map with neither :samples nor :out. Give the job that made it :samples? true.")),
                what);
        return new InFile(out, rate);
    }

    private static float[][] channels(Object given, String what) {
        List<?> rows = given instanceof Object[] array
                ? Arrays.asList(array)
                : given instanceof List<?> list && !list.isEmpty() && !(list.getFirst() instanceof Number)
                        ? list
                        : List.of(given);
        float[][] channels =
                rows.stream().map(row -> NumberArrays.floats(row, what)).toArray(float[][]::new);
        if (channels.length == 0 || channels[0].length == 0) throw new TwiddleException(what + " has no samples.");
        if (channels.length > AudioReader.MAX_CHANNELS)
            throw new TwiddleException(what + " has " + channels.length + " channels, past the limit of "
                    + AudioReader.MAX_CHANNELS + ". Give an array for each channel, not for each frame.");
        if (Stream.of(channels).anyMatch(channel -> channel.length != channels[0].length))
            throw new TwiddleException("The channels of " + what + " differ in length.");
        return channels;
    }
}
