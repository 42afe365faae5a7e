package twiddle.sweep.results;

import java.nio.file.Path;
import twiddle.data.Key;
import twiddle.media.AudioWriter;
import twiddle.sweep.SweepJob;

/** Names the points' audio files, so that they sort in order and no folder gets too many. */
public record AudioFileNames(boolean wanted, String extension, long points) {
    static final String FOLDER = "audio";

    private static final int DIGITS = 5;
    private static final int IN_ONE_FOLDER = 100_000;

    public static AudioFileNames of(SweepJob sweep) {
        String extension = sweep.options
                .find("audio-format")
                .map(format -> Key.of(format).name())
                .orElse("wav");
        AudioFileNames files = new AudioFileNames(sweep.options.flag("audio?", false), extension, sweep.design.size());
        if (files.wanted) AudioWriter.check(Path.of(files.name(0)), sweep.options.find("bits"));
        return files;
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
