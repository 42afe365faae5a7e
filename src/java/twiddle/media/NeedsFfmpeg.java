package twiddle.media;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;

/** Thrown inside this package for a file that libsndfile would refuse or misread. It judges what ffmpeg then makes of it. */
final class NeedsFfmpeg extends RuntimeException {
    private static final long serialVersionUID = 1;

    final FileKind kind;
    private final @Nullable String refusal;

    private NeedsFfmpeg(FileKind kind, String what, @Nullable String refusal) {
        super(what, null, false, false);
        this.kind = kind;
        this.refusal = refusal;
    }

    /** {@code what} completes "the file is". */
    static NeedsFfmpeg because(FileKind kind, String what) {
        return new NeedsFfmpeg(kind, what, null);
    }

    /** For a file that libsndfile has refused for this reason. One that is plainly no audio is refused for good. */
    static RuntimeException orRefusal(Path file, String reason) {
        FileKind kind = FileKind.of(file);
        return kind.mayHoldAudio()
                ? new NeedsFfmpeg(kind, kind.description, reason)
                : kind.unreadableAsAudio(file, reason);
    }

    /** Throws, or gives a notice, unless all the audio has been read. */
    void judge(Path file, Optional<Ffmpeg.Outcome> result) {
        Ffmpeg.Outcome outcome = result.orElseThrow(
                () -> new TwiddleException(
                        file + " is " + getMessage()
                                + (refusal == null ? "" : ", and libsndfile does not read it (" + refusal + ")")
                                + ". Such files are handed to ffmpeg, which is not installed. On Debian or Ubuntu it is in the package ffmpeg."));
        if (outcome.finished() && outcome.complaint().isEmpty()) {
            // A recording of a broadcast ends wherever it was stopped, and has no whole copy to ask for.
            if (MpegStreamEnd.isCut(file, kind))
                Notices.say(file
                        + " does not end with a whole packet, so it may be truncated. It was read as far as it goes.");
            return;
        }
        String complaint = outcome.complaint().orElse("ffmpeg failed");
        if (complaint.contains("matches no streams")) throw new TwiddleException(file + " has no sound track.");
        // Tags and padding between the frames of an MP3 file are common, and cost no audio.
        if (outcome.finished() && kind == FileKind.MP3) {
            Notices.say(file + " has bytes that are not audio, which were skipped (" + complaint + ").");
            return;
        }
        if (!outcome.finished() && refusal != null && !kind.oftenNeedsFfmpeg())
            throw kind.unreadableAsAudio(file, refusal);
        throw new TwiddleException(file + " is truncated or damaged, and cannot be read whole (" + complaint + ").");
    }
}
