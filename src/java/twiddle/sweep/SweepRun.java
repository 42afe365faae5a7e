package twiddle.sweep;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import twiddle.base.Notices;
import twiddle.base.Progress;
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.sweep.results.AudioFileNames;
import twiddle.sweep.results.PartialResultsWriter;
import twiddle.sweep.results.ResultRow;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.results.ShardMerger;
import twiddle.sweep.results.SweepFolder;
import twiddle.sweep.results.SweepManifest;
import twiddle.sweep.worker.BatchDispatcher;
import twiddle.sweep.worker.RunnerPool;
import twiddle.sweep.worker.RunnerSource;

/** Runs a sweep into its folder, or takes up an earlier run of it there. */
public final class SweepRun {
    private final SweepJob sweep;
    private final InputFileMonitor sources;
    private final SweepFolder folder;
    private final RunnerPool pool;
    private final Progress progress;
    private final AudioFileNames audio;
    private final long total;

    private SweepRun(
            SweepJob sweep,
            InputFileMonitor sources,
            SweepFolder folder,
            RunnerPool pool,
            Progress progress,
            AudioFileNames audio) {
        this.sweep = sweep;
        this.sources = sources;
        this.folder = folder;
        this.pool = pool;
        this.progress = progress;
        this.audio = audio;
        total = sweep.shard.rows(sweep.design.size());
    }

    /** On this machine. */
    public static ResultsTable run(SweepJob sweep) {
        try (Progress progress = sweep.progress()) {
            return SweepFolder.dirOrScratch(sweep, dir -> run(sweep, dir, RunnerSource.local(sweep), progress));
        }
    }

    public static ResultsTable run(SweepJob sweep, Path dir, RunnerSource backend, Progress progress) {
        AudioFileNames audio = AudioFileNames.of(sweep);
        try (RunnerPool pool = new RunnerPool(sweep, backend)) {
            InputFileMonitor sources = InputFileMonitor.check(sweep);
            SweepManifest manifest = SweepManifest.of(sweep, sources.checksums());
            ShardMerger.requireSameSweep(dir, manifest);
            try (SweepFolder folder = new SweepFolder(sweep.folderIn(dir))) {
                return new SweepRun(sweep, sources, folder, pool, progress, audio).run(manifest);
            }
        } catch (InterruptedException e) {
            throw RunnerPool.interrupted("The sweep was stopped before it began.", e);
        }
    }

    private ResultsTable run(SweepManifest wanted) throws InterruptedException {
        Optional<SweepManifest> earlier = folder.earlierRunOf(wanted);
        Path table = folder.path.resolve(ResultsTable.FILE);
        boolean finished = Files.exists(table);
        if (!finished) pool.warm(total);
        SweepManifest manifest = earlier.isPresent()
                ? earlier.get()
                : pool.withRunner(runner -> wanted.withSettle(SweepPreflight.run(sweep, runner))
                        .withUnits(SweepPreflight.units(sweep, runner)));
        sources.requireUnchanged();
        if (earlier.isEmpty()) manifest.write(folder.path);
        BatchDispatcher batch = new BatchDispatcher(sweep.features, manifest.settle(), folder.path.toAbsolutePath());
        if (!finished) fill(manifest, batch);
        ResultsTable results = ResultsTable.open(table, manifest, true);
        if (finished && sweep.hasCode()) requireSameCode(results, batch);
        return results;
    }

    private void fill(SweepManifest manifest, BatchDispatcher batch) throws InterruptedException {
        try (PartialResultsWriter writer = new PartialResultsWriter(folder.path, sweep.columns(), sweep.shard)) {
            if (writer.rows() > 0 && sweep.hasCode()) {
                requireSameCode(
                        ResultsTable.open(folder.path.resolve(PartialResultsWriter.FILE), manifest, false), batch);
            }
            try {
                append(writer, batch);
            } catch (InterruptedException e) {
                throw RunnerPool.interrupted("The sweep was stopped." + kept(writer), e);
            } catch (TwiddleException e) {
                throw new TwiddleException(e.getMessage() + kept(writer), e);
            } finally {
                pool.close();
                folder.sweepUp();
            }
        }
    }

    private void append(PartialResultsWriter writer, BatchDispatcher batch) throws InterruptedException {
        AtomicLong flagged = new AtomicLong();
        Runnable tick = () -> {
            if (sources.isDueForALook()) writer.flush(sources::requireUnchanged);
            progress.show(writer.rows(), total);
        };
        try {
            pool.run(
                    writer.rows(),
                    total,
                    place -> point(sweep.shard.index(place), true),
                    batch,
                    row -> {
                        if (!row.status().equals(ResultRow.OK)) flagged.incrementAndGet();
                        writer.append(row.line(sweep.features.columns()));
                    },
                    tick);
        } catch (InterruptedException e) {
            writer.flush(sources::requireUnchanged);
            throw e;
        }
        writer.flush(sources::requireUnchanged);
        progress.show(writer.rows(), total);
        writer.finish();
        progress.close();
        if (flagged.get() > 0) Notices.say(flagged + " of the points are not ok: see their :status.");
    }

    private BatchDispatcher.Point point(long index, boolean withAudio) {
        return new BatchDispatcher.Point(
                index, sweep.design.point(index), withAudio ? audio.name(index) : "", audio.axes());
    }

    private String kept(PartialResultsWriter writer) {
        return sweep.dir().isEmpty()
                ? ""
                : " " + writer.rows() + " of " + total + " rows are kept: run it again to go on.";
    }

    /**
     * A manifest cannot tell one function from another, so the first and last rows are made again. If they come out
     * otherwise twice over, and the same both times, the code has changed; if they vary, it is only a noisy plugin.
     */
    private void requireSameCode(ResultsTable rows, BatchDispatcher batch) throws InterruptedException {
        if (rows.isEmpty()) return;
        for (Map<Key, @Nullable Object> row : List.of(rows.getFirst(), rows.getLast())) {
            long index = Plain.integer(row.get(new Key("index")), "An index", 0, Long.MAX_VALUE);
            String now = featuresAt(index, batch);
            if (now.equals(featuresOf(row)) || !now.equals(featuresAt(index, batch))) continue;
            throw new TwiddleException(folder.path + " holds a different sweep: its functions or processors gave other"
                    + " values at point " + index + ". Choose another :dir, or delete that one.");
        }
    }

    private String featuresAt(long index, BatchDispatcher batch) throws InterruptedException {
        List<ResultRow> rows = new ArrayList<>();
        pool.run(0, 1, _ -> point(index, false), batch, rows::add, () -> {});
        return featuresOf(rows.getFirst().features());
    }

    private String featuresOf(Map<Key, @Nullable Object> values) {
        return new ResultRow(0, List.of(), values, "", "").line(sweep.features.columns());
    }
}
