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
import twiddle.base.TwiddleException;
import twiddle.data.Key;
import twiddle.data.Plain;

/** Runs a sweep into its folder, or takes up an earlier run of it there. */
public final class Sweep {
    private final Plan plan;
    private final Sources sources;
    private final Folder folder;
    private final Pool pool;
    private final Progress progress;
    private final AudioFiles audio;
    private final long total;

    private Sweep(Plan plan, Sources sources, Folder folder, Pool pool, Progress progress, AudioFiles audio) {
        this.plan = plan;
        this.sources = sources;
        this.folder = folder;
        this.pool = pool;
        this.progress = progress;
        this.audio = audio;
        total = plan.shard.rows(plan.design.size());
    }

    /** On this machine. */
    public static Results run(Plan plan) {
        try (Progress progress = Progress.of(plan)) {
            return Folder.dirOrScratch(plan, dir -> run(plan, dir, Backend.local(plan), progress));
        }
    }

    public static Results run(Plan plan, Path dir, Backend backend, Progress progress) {
        AudioFiles audio = AudioFiles.of(plan);
        try (Pool pool = new Pool(plan, backend)) {
            Sources sources = Sources.check(plan);
            Manifest manifest = Manifest.of(plan, sources.checksums());
            Shards.requireSameSweep(dir, manifest);
            try (Folder folder = new Folder(plan.folderIn(dir))) {
                return new Sweep(plan, sources, folder, pool, progress, audio).run(manifest);
            }
        } catch (InterruptedException e) {
            throw Pool.interrupted("The sweep was stopped before it began.", e);
        }
    }

    private Results run(Manifest wanted) throws InterruptedException {
        Optional<Manifest> earlier = folder.earlierRunOf(wanted);
        Path table = folder.path.resolve(Results.FILE);
        boolean finished = Files.exists(table);
        if (!finished) pool.warm(total);
        Manifest manifest = earlier.isPresent()
                ? earlier.get()
                : wanted.withSettle(pool.withRunner(runner -> Preflight.run(plan, runner)));
        sources.requireUnchanged();
        if (earlier.isEmpty()) manifest.write(folder.path);
        Batch batch = new Batch(plan.features, manifest.settle(), folder.path.toAbsolutePath());
        if (!finished) fill(manifest, batch);
        Results results = Results.open(table, manifest, true);
        if (finished && plan.hasCode()) requireSameCode(results, batch);
        return results;
    }

    private void fill(Manifest manifest, Batch batch) throws InterruptedException {
        try (Journal journal = new Journal(folder.path, plan.columns(), plan.shard)) {
            if (journal.rows() > 0 && plan.hasCode()) {
                requireSameCode(Results.open(folder.path.resolve(Journal.FILE), manifest, false), batch);
            }
            try {
                append(journal, batch);
            } catch (InterruptedException e) {
                throw Pool.interrupted("The sweep was stopped." + kept(journal), e);
            } catch (TwiddleException e) {
                throw new TwiddleException(e.getMessage() + kept(journal), e);
            } finally {
                pool.close();
                folder.sweepUp();
            }
        }
    }

    private void append(Journal journal, Batch batch) throws InterruptedException {
        AtomicLong flagged = new AtomicLong();
        Runnable tick = () -> {
            if (sources.isDueForALook()) journal.flush(sources::requireUnchanged);
            progress.show(journal.rows(), total);
        };
        try {
            pool.run(
                    journal.rows(),
                    total,
                    place -> point(plan.shard.index(place), true),
                    batch,
                    row -> {
                        if (!row.status().equals(Row.OK)) flagged.incrementAndGet();
                        journal.append(row.line(plan.features.columns()));
                    },
                    tick);
        } catch (InterruptedException e) {
            journal.flush(sources::requireUnchanged);
            throw e;
        }
        journal.flush(sources::requireUnchanged);
        progress.show(journal.rows(), total);
        journal.finish();
        progress.close();
        if (flagged.get() > 0) Notices.say(flagged + " of the points are not ok: see their :status.");
    }

    private Batch.Point point(long index, boolean withAudio) {
        return new Batch.Point(index, plan.design.point(index), withAudio ? audio.name(index) : "");
    }

    private String kept(Journal journal) {
        return plan.dir().isEmpty()
                ? ""
                : " " + journal.rows() + " of " + total + " rows are kept: run it again to go on.";
    }

    /**
     * A manifest cannot tell one function from another, so the first and last rows are made again. If they come out
     * otherwise twice over, and the same both times, the code has changed; if they vary, it is only a noisy plugin.
     */
    private void requireSameCode(Results rows, Batch batch) throws InterruptedException {
        if (rows.isEmpty()) return;
        for (Map<Key, @Nullable Object> row : List.of(rows.getFirst(), rows.getLast())) {
            long index = Plain.integer(row.get(new Key("index")), "An index", 0, Long.MAX_VALUE);
            String now = featuresAt(index, batch);
            if (now.equals(featuresOf(row)) || !now.equals(featuresAt(index, batch))) continue;
            throw new TwiddleException(folder.path + " holds a different sweep: its functions or processors gave other"
                    + " values at point " + index + ". Choose another :dir, or delete that one.");
        }
    }

    private String featuresAt(long index, Batch batch) throws InterruptedException {
        List<Row> rows = new ArrayList<>();
        pool.run(0, 1, _ -> point(index, false), batch, rows::add, () -> {});
        return featuresOf(rows.getFirst().features());
    }

    private String featuresOf(Map<Key, @Nullable Object> values) {
        return new Row(0, List.of(), values, "", "").line(plan.features.columns());
    }
}
