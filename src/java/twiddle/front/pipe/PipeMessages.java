package twiddle.front.pipe;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import twiddle.data.Json;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.render.Rendered;

/**
 * A message is a line of JSON. In it, {@code {"$samples": [channels, frames]}} stands for so many little-endian floats,
 * channel by channel, which follow the line.
 *
 * <p>A request is an array of a name and its arguments. The answers are objects: any number with "notice", or with "task",
 * "done" and "total", and then one with "result" or "error". The request "interrupt" ends the one in progress, if any, and is
 * answered after it with "stopped".
 */
final class PipeMessages {
    private static final String SAMPLES = "$samples";
    private static final int CHUNK_FRAMES = 16_384;

    private final DataInputStream in;
    private final PrintStream out;

    PipeMessages(InputStream in, PrintStream out) {
        this.in = new DataInputStream(in);
        this.out = out;
    }

    /** Empty at the end of the input, also if that comes within a request. */
    Optional<List<?>> receive() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next; (next = in.read()) != '\n'; line.write(next)) if (next < 0) return Optional.empty();
        try {
            return Optional.ofNullable(
                    (List<?>) Json.replacing(Json.parse(line.toString(UTF_8), "The request"), this::asSamples));
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof EOFException) return Optional.empty();
            throw Objects.requireNonNull(e.getCause());
        }
    }

    private Object asSamples(Object part) {
        if (!(part instanceof Map<?, ?> map && map.get(SAMPLES) instanceof List<?> shape)) return part;
        try {
            return readSamples(((Number) shape.get(0)).intValue(), ((Number) shape.get(1)).intValue());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private float[][] readSamples(int channels, int frames) throws IOException {
        float[][] samples = new float[channels][frames];
        byte[] chunk = new byte[CHUNK_FRAMES * Float.BYTES];
        for (float[] channel : samples) {
            for (int at = 0; at < frames; at += CHUNK_FRAMES) {
                int count = Math.min(CHUNK_FRAMES, frames - at);
                in.readFully(chunk, 0, count * Float.BYTES);
                floatsOf(chunk).get(channel, at, count);
            }
        }
        return samples;
    }

    private static FloatBuffer floatsOf(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    }

    synchronized void send(Map<?, ?> message) {
        out.writeBytes((Json.write(message) + "\n").getBytes(UTF_8));
        out.flush();
    }

    /** The result of a render, which may have samples. */
    synchronized void sendRendered(Rendered rendered) {
        Map<Object, Object> result = Plain.entries(rendered.data(), "A result");
        float[][] samples = rendered.samples().orElse(new float[0][]);
        result.computeIfPresent(
                new Key("samples"), (_, _) -> Map.of(SAMPLES, List.of(samples.length, samples[0].length)));
        send(Map.of("result", result));
        byte[] chunk = new byte[CHUNK_FRAMES * Float.BYTES];
        for (float[] channel : samples) {
            for (int at = 0; at < channel.length; at += CHUNK_FRAMES) {
                int count = Math.min(CHUNK_FRAMES, channel.length - at);
                floatsOf(chunk).put(channel, at, count);
                out.write(chunk, 0, count * Float.BYTES);
            }
        }
        out.flush();
    }
}
