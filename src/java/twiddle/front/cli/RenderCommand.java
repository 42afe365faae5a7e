package twiddle.front.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import twiddle.base.Folders;
import twiddle.base.Notices;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.data.Edn;
import twiddle.data.Json;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.media.AudioWriter;
import twiddle.render.AudioSink;
import twiddle.render.FileBatch;
import twiddle.render.Job;
import twiddle.render.Rendered;
import twiddle.session.Session;
import twiddle.sweep.SweepJob;

@Command(
        name = "render",
        sortOptions = false,
        customSynopsis = {
            "twiddle render JOB [[IN...] OUT] [FLAGS]",
            "       twiddle render --plugin PLUGIN [FLAGS] [IN...] OUT"
        },
        description =
                "Render a .json or .edn job, or the chain that the flags give. IN is a file, a folder, a glob, or - for stdin. OUT is a file, a folder that keeps the names, or - for stdout.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RenderCommand implements Callable<Integer> {
    private static final String STREAM = "-";
    private static final Key INPUT = new Key("input");
    private static final Key OUT = new Key("out");

    @ParentCommand
    Main main;

    @Parameters(arity = "1..*", hidden = true, paramLabel = "FILE")
    List<String> names;

    @Mixin
    JobFlags flags;

    @Option(
            names = "--format",
            paramLabel = "EXTENSION",
            description = "For a folder or stdout. By default files keep theirs, or become wav.")
    @Nullable
    String format;

    @Option(names = "--json", description = "Print each result as a line of JSON.")
    boolean json;

    private PrintStream answers = System.out;

    /** The keys of the result whose files only stand in for stdin and stdout. */
    private final Set<Key> streamed = new HashSet<>();

    @Override
    public Integer call() throws IOException {
        main.startup.beginInterruptible();
        boolean fromFile = flags.chain.isEmpty();
        if (fromFile && !names.getFirst().matches("(?is).*\\.(json|edn)"))
            throw new TwiddleException(
                    "Give a .json or .edn job first, or a chain with --plugin. See `twiddle render --help`.");
        Map<Object, Object> job =
                fromFile ? SweepJob.keyed(Job.read(names.getFirst()), "A job") : new LinkedHashMap<>();
        if (flags.seconds != null) job.remove(new Key("bars"));
        job.putAll(flags.data());
        List<String> files = names.subList(fromFile ? 1 : 0, names.size());
        if (files.isEmpty()) return render(job);
        List<String> inputs = files.subList(0, files.size() - 1);
        String out = files.getLast();
        boolean toFolder = out.endsWith("/") || Files.isDirectory(UserFiles.path(out));
        if (!fromFile && inputs.isEmpty() && !flags.playsNotes() && Files.isRegularFile(UserFiles.path(out)))
            throw new TwiddleException(
                    "The one file is the output, and with no input or notes " + out
                            + " would be replaced by what may be silence. Give an input and then an output, or delete it first.");
        if (!toFolder && inputs.size() < 2 && inputs.stream().noneMatch(FileBatch::namesMany))
            return renderOne(job, inputs.stream().findFirst(), out);
        if (inputs.isEmpty() || inputs.contains(STREAM))
            throw new TwiddleException(
                    out + " is a folder, and there is no input file whose name to keep. Name a file in it.");
        if (out.equals(STREAM) || (!toFolder && AudioWriter.canWrite(Path.of(out))))
            throw new TwiddleException("Several inputs need a folder for their output, not " + out + ".");
        return renderAll(job, FileBatch.of(inputs, UserFiles.path(out), Optional.ofNullable(format)));
    }

    /** Formats need to seek, so a stream goes through a file. */
    private int renderOne(Map<Object, Object> job, Optional<String> input, String out) throws IOException {
        Path scratch = Files.createTempDirectory("twiddle");
        try {
            input.ifPresent(name -> job.put(INPUT, name.equals(STREAM) ? scratch.resolve("stdin") : name));
            if (input.equals(Optional.of(STREAM))) {
                Files.copy(System.in, scratch.resolve("stdin"));
                streamed.add(INPUT);
            }
            if (!out.equals(STREAM)) {
                job.put(OUT, out);
                return render(job);
            }
            Path file = scratch.resolve("stdout." + Objects.requireNonNullElse(format, "wav"));
            job.put(OUT, file);
            streamed.add(OUT);
            answers = System.err;
            render(job);
            Files.copy(file, System.out);
            if (System.out.checkError()) throw new TwiddleException("Cannot write all the audio to stdout.");
            return 0;
        } catch (TwiddleException e) {
            throw new TwiddleException(TwiddleException.describe(e).replace(scratch + "/", ""), e);
        } finally {
            Folders.discard(scratch);
        }
    }

    private int renderAll(Map<Object, Object> job, List<FileBatch.Item> items) {
        int failed = 0;
        for (FileBatch.Item item : items) {
            job.putAll(Map.of(INPUT, item.input(), OUT, item.out()));
            try {
                render(job);
            } catch (TwiddleException e) {
                String reason = TwiddleException.describe(e);
                // Any other mistake is the job's, and would be the same for every file.
                boolean ofThisFile = reason.contains(item.input().toString())
                        || reason.contains(item.out().toString());
                if (!ofThisFile || Thread.currentThread().isInterrupted()) throw e;
                Notices.say(reason);
                if (json) answers.println(Json.write(Plain.map("input", item.input(), "error", reason)));
                failed++;
            }
        }
        if (failed > 0) Notices.say(failed + " of " + items.size() + " files could not be read or written.");
        return failed == 0 ? 0 : 1;
    }

    private int render(Map<Object, Object> job) {
        Rendered made = Session.shared().render(job, AudioSink.NONE);
        Map<Object, Object> result = Plain.map("input", job.get(INPUT));
        result.putAll(Plain.entries(made.data(), "A result"));
        streamed.forEach(key -> result.put(key, STREAM));
        answers.println(json ? Json.write(result) : Edn.write(result));
        return 0;
    }
}
