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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import twiddle.base.FileErrors;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Plain;
import twiddle.media.AudioReader;
import twiddle.media.MidiFile;
import twiddle.render.Job;
import twiddle.render.Link;

/** Goes over all that a sweep reads, so that a bad file or note is named before any work. */
final class Sources {
    private final Map<String, String> checksums = new TreeMap<>();

    private Sources() {}

    /** The SHA-256 of each file, by its name as the job has it. */
    static Map<String, String> check(Plan plan) {
        Sources sources = new Sources();
        Map<Object, Object> first = plan.at(plan.design.point(0));
        sources.add(Job.of(first));
        plan.design.forEachValue((axis, value) -> {
            if (axis.kind() != Axis.Kind.PARAMETER) sources.add(Job.of(axis.set(first, value)));
        });
        plan.features.files().forEach(sources::addAudio);
        if (!(plan.options.find("points").orElse(List.of()) instanceof List))
            plan.options.path("points").ifPresent(sources::isNew);
        return sources.checksums;
    }

    static Stream<Path> filesOf(Job job) {
        Stream<Optional<Path>> played =
                job.chain().orElseThrow().stream().flatMap(link -> Stream.of(link.midi(), link.sidechain()));
        return Stream.concat(Stream.of(job.input()), played).flatMap(Optional::stream);
    }

    private void add(Job job) {
        job.input().ifPresent(this::addAudio);
        for (Link link : job.chain().orElseThrow()) {
            link.sidechain().ifPresent(this::addAudio);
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
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new TwiddleException("Cannot read " + Plain.show(file.toString()) + ": it is not a regular file.");
        }
        checksums.put(file.toString(), sha256(List.of(file)));
        return true;
    }

    /** Of the files one after another. */
    static String sha256(List<Path> files) {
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
