package twiddle.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/** Runs ffmpeg, an optional package, on one local file that libsndfile cannot read rightly. */
final class Ffmpeg {
    /** Only formats that hold their own audio. A playlist or a script could name other files, or addresses. */
    private static final String FORMATS =
            "aac,ac3,aiff,amr,ape,asf,au,avi,caf,dsf,dts,eac3,flac,flv,matroska,mov,mp3,mpc,mpc8,mpeg,mpegts,ogg,tak,tta,w64,wav,wv";

    /** @param complaint the first thing that it said, if it said anything */
    record Outcome(boolean finished, Optional<String> complaint) {}

    private Ffmpeg() {}

    /** Writes the first audio stream as Sun AU with 32-bit floats, in WAV's order of channels. Empty if ffmpeg is not installed. */
    static Optional<Outcome> decode(Path file, FileKind kind, RandomAccessFile into)
            throws IOException, InterruptedException {
        ProcessBuilder command = new ProcessBuilder(
                "ffmpeg",
                "-nostdin",
                "-v",
                "error",
                "-protocol_whitelist",
                "file",
                "-format_whitelist",
                FORMATS,
                // If it can look ahead in a chained Ogg file, it complains of streams that it then reads whole.
                "-seekable",
                kind == FileKind.OGG ? "0" : "-1",
                "-i",
                "file:" + file.toAbsolutePath());
        command.command().addAll(List.of("-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_f32be", "-f", "au", "-"));
        Map<String, String> _ = command.environment(); // as twiddle started, whatever plugins have set since
        Process process;
        try {
            process = command.start();
        } catch (IOException _) {
            return Optional.empty();
        }
        try (InputStream samples = process.getInputStream()) {
            CompletableFuture<Optional<String>> complaint =
                    CompletableFuture.supplyAsync(() -> firstComplaint(process), Thread::startVirtualThread);
            byte[] buffer = new byte[Frames.BUFFER_SAMPLES * Float.BYTES];
            for (int count; (count = samples.read(buffer)) >= 0; ) {
                if (Thread.interrupted()) throw new InterruptedException();
                into.write(buffer, 0, count);
            }
            return Optional.of(new Outcome(process.waitFor() == 0, complaint.join()));
        } finally {
            process.destroyForcibly();
        }
    }

    private static Optional<String> firstComplaint(Process process) {
        try (BufferedReader errors = process.errorReader(UTF_8)) {
            // Time stamps start again in a joined file, which does no harm to bare samples.
            return errors.lines()
                    .filter(line ->
                            !line.contains("monotonically increasing dts") && !line.contains("Last message repeated"))
                    .map(line -> line.replaceAll("^\\[.*? @ 0x\\p{XDigit}+]|\\p{Cc}|\\.$", "")
                            .strip())
                    .filter(line -> !line.isEmpty())
                    .reduce((first, _) -> first);
        } catch (IOException | UncheckedIOException _) {
            return Optional.empty();
        }
    }
}
