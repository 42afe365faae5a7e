package twiddle.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.FileVersion;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.catalog.Formats;
import twiddle.data.Plain;
import twiddle.media.AudioReader;
import twiddle.media.MidiFile;
import twiddle.render.ChainLink;
import twiddle.render.Job;
import twiddle.render.JobSound;
import twiddle.sweep.design.Axis;

/** Goes over all that a sweep reads, so that a bad file or note is named before any work, and a change is seen. */
public final class InputFileMonitor {
    /** Looking at thousands of files, or at a slow disk, takes no more than one part in this many of the time. */
    private static final int REST_PER_LOOK = 20;

    private final Map<String, String> checksums = new TreeMap<>();
    private final Map<Path, Optional<FileVersion>> stamps = new LinkedHashMap<>();
    private final boolean resumable;
    private long nextLook = System.nanoTime();

    private InputFileMonitor(boolean resumable) {
        this.resumable = resumable;
    }

    static InputFileMonitor check(SweepJob sweep) {
        InputFileMonitor sources = new InputFileMonitor(sweep.dir().isPresent());
        sweep.plugins.forEach(plugin -> Formats.libraries(plugin.info()).forEach(sources::watch));
        Map<Object, Object> first = sweep.at(sweep.design.point(0));
        sources.add(Job.of(first));
        sweep.design.forEachValue((axis, value) -> {
            try {
                if (axis.kind() != Axis.Kind.PARAMETER) sources.add(Job.of(axis.set(first, value)));
            } catch (TwiddleException e) {
                throw sweep.design.located(axis, value, e);
            }
        });
        sweep.features.files().forEach(sources::addAudio);
        // The points are in memory by now, so a change to their file does no harm.
        if (!(sweep.options.find("points").orElse(List.of()) instanceof List))
            sweep.options.path("points").ifPresent(sources::addChecksum);
        return sources;
    }

    /** The SHA-256 of each file, by its name as the job has it. */
    Map<String, String> checksums() {
        return checksums;
    }

    boolean isDueForALook() {
        return System.nanoTime() - nextLook >= 0;
    }

    /** If this returns, all that has been rendered so far was made from the files that were checked. */
    void requireUnchanged() {
        long began = System.nanoTime();
        stamps.forEach((file, stamp) -> {
            Optional<FileVersion> now = FileVersion.of(file);
            if (now.equals(stamp)) return;
            throw new TwiddleException("The sweep was stopped, because " + file
                    + (now.isEmpty() ? " can no longer be read." : " changed while it ran.")
                    + (resumable ? " Put the file back as it was, or choose another :dir." : ""));
        });
        nextLook = began + REST_PER_LOOK * (System.nanoTime() - began);
    }

    public static Stream<Path> filesOf(Job job) {
        Stream<Optional<Path>> played = job.chain().orElseThrow().stream()
                .flatMap(link -> Stream.of(link.midi(), link.sidechain().flatMap(JobSound::file)));
        return Stream.concat(Stream.of(job.input().flatMap(JobSound::file)), played)
                .flatMap(Optional::stream);
    }

    /** Workers and manifests know a sound by its file. */
    static void requireFiles(Job job) {
        Stream<JobSound> sounds = Stream.concat(
                job.input().stream(), job.chain().orElseThrow().stream().flatMap(link -> link.sidechain().stream()));
        if (sounds.anyMatch(sound -> sound.file().isEmpty()))
            throw new TwiddleException(
                    "A sweep reads its sounds from files. Write the samples to one, such as a .npy file.");
    }

    private void add(Job job) {
        requireFiles(job);
        job.input().flatMap(JobSound::file).ifPresent(this::addAudio);
        for (ChainLink link : job.chain().orElseThrow()) {
            link.sidechain().flatMap(JobSound::file).ifPresent(this::addAudio);
            link.midi().filter(this::isNew).ifPresent(MidiFile::read);
            link.options()
                    .string("preset")
                    .map(UserFiles::path)
                    .filter(Files::isRegularFile)
                    .ifPresent(this::isNew);
        }
    }

    private void addAudio(Path file) {
        if (isNew(file)) AudioReader.open(file).close();
    }

    private boolean isNew(Path file) {
        if (checksums.containsKey(file.toString())) return false;
        watch(file);
        addChecksum(file);
        return true;
    }

    /** Comes before the file's checksum, so that a change between the two is seen. */
    private void watch(Path file) {
        stamps.computeIfAbsent(file, FileVersion::of);
    }

    private void addChecksum(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new TwiddleException("Cannot read " + Plain.show(file.toString()) + ": it is not a regular file.");
        }
        checksums.put(file.toString(), sha256(List.of(file)));
    }

    /** Of the files one after another. */
    public static String sha256(List<Path> files) {
        MessageDigest digest;
        try {
            digest = MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
        for (Path file : files) {
            try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
                in.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw FileErrors.of("read", file, e);
            }
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}
