package twiddle.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twiddle.sweep.Sweeping.column;
import static twiddle.sweep.Sweeping.habit;
import static twiddle.sweep.Sweeping.run;
import static twiddle.sweep.Sweeping.tone;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.Notices;
import twiddle.data.Key;
import twiddle.preset.Presets;
import twiddle.processor.Changes;
import twiddle.processor.Plugin;
import twiddle.render.AudioSink;
import twiddle.render.Job;
import twiddle.render.Renderer;
import twiddle.sweep.design.Axis;
import twiddle.sweep.results.ResultsTable;
import twiddle.sweep.results.ShardMerger;
import twiddle.sweep.results.SweepFolder;
import twiddle.sweep.results.SweepManifest;
import twiddle.sweep.worker.IdleWorkers;
import twiddle.sweep.worker.SweepWorkerMain;
import twiddle.testing.External;
import twiddle.testing.Fixtures;
import twiddle.testing.Jobs;
import twiddle.testing.Juce;

class SweepTest {
    @TempDir
    Path folder;

    @Test
    void valuesReachAPluginThatOnlyStoresThoseOfAnEmptyBlock() {
        Map<Object, Object> job = Jobs.of(
                "{:chain [%s] :input %s :grid {[:fx :gain] [0.25 0.5]} :workers 1}",
                Sweeping.habit("mda Lazy"), Sweeping.tone(folder));
        assertThat(Sweeping.column(Sweeping.run(job), "peak")).containsExactly(0.125, 0.25);
    }

    @Test
    void eachRowAndFileIsWhatRenderGivesForItsPoint() {
        Map<Object, Object> job = Jobs.of("""
                {:chain [{:key :synth :plugin "Twiddle Synth"} {:key :comp :plugin "ZamComp" :params {:threshold -40}}]
                 :seconds 0.5 :grid {:notes ["a3" "[c4,e4]"] :velocity [0.3 1]} :count 2 :seed 4
                 :random {[:synth :cutoff] {:from "200 Hz" :to 5000} [:comp "Ratio"] :any}
                 :features [:rms :peak :loudness :centroid :pitch :mfcc] :audio? true :dir %s}""", folder);
        ResultsTable rows = run(job);
        assertThat(column(rows, "status")).hasSize(8).containsOnly("ok");
        assertThat(column(rows, "rms")).doesNotHaveDuplicates();
        for (Map<Key, Object> row : rows) {
            Path again = folder.resolve("again.wav");
            Job point = Job.of(Axis.with(new SweepJob(job).renderJob(row), new Key("out"), again));
            assertThat(row)
                    .containsAllEntriesOf(Renderer.render(point, AudioSink.NONE).features());
            assertThat(again).hasSameBinaryContentAs(folder.resolve((String) row.get(new Key("file"))));
        }
    }

    @Test
    void noPointShowsWhatCameBeforeIt() {
        String job = "{:chain [%s] :input %s :grid {[:fx :gain] %s} :workers %d}";
        String hoarder = habit("Hoarder");
        List<Object> alone = column(run(Jobs.of(job, hoarder, tone(folder), "[0.1 0.5 0.1 0.9 0.1]", 1)), "rms");
        List<Object> shared = column(run(Jobs.of(job, hoarder, tone(folder), "[0.9 0.5 0.1]", 2)), "rms");
        assertThat(alone).containsExactly(shared.get(2), shared.get(1), shared.get(2), shared.get(0), shared.get(2));
        var leaky = run(Jobs.of(job, hoarder, tone(folder), "[0.1 0.1]", 1), "isolation", "instance");
        assertThat(column(leaky, "rms")).doesNotHaveDuplicates();
    }

    @Test
    void aJucePluginNeedsNoProcessForEachPoint() {
        List<String> said = new CopyOnWriteArrayList<>();
        try (var _ = Notices.listen(said::add)) {
            var rows = run(Jobs.of(
                    "{:chain [%s] :seconds 0.2 :grid {:notes [69 57 69]} :features [:pitch] :workers 1}",
                    Juce.instrument()));
            assertThat(column(rows, "pitch").stream().map(hertz -> Math.round((Double) hertz)))
                    .containsExactly(440L, 220L, 440L);
        }
        assertThat(said).noneMatch(notice -> notice.contains("a new process"));
    }

    @Test
    void thePreRollHidesAGlide() {
        String job = "{:chain [%s] :seconds 0.1 :grid {[:fx :level] [0.75]} :workers 1}";
        assertThat(column(run(Jobs.of(job, habit("Glider"))), "rms")).containsExactly(0.75);
        assertThat((Double) column(run(Jobs.of(job, habit("Glider")), "pre-roll", 0), "rms")
                        .getFirst())
                .isLessThan(0.6);
    }

    @Test
    void anInstrumentThatLoadsInTheBackgroundIsWaitedFor() {
        var rows = run(Jobs.of(
                "{:chain [%s] :bars 1/16 :grid {:notes [\"c4*16\"] :velocity [0.25 0.5 1]} :workers 1}",
                habit("Sampler")));
        assertThat(column(rows, "rms")).containsExactly(0.25, 0.5, 1.0);
    }

    @Test
    void aFaultMarksItsPointAndTheRestGoOn() {
        var rows = run(Jobs.of(
                "{:chain [%s] :input %s :grid {[:fx :fault] [0 1 2 3 4 5 0]} :timeout 3 :audio? true :dir %s}",
                habit("Faulty"), tone(folder), folder.resolve("out")));
        assertThat(column(rows, "status").stream()
                        .map(status -> status.toString().split(":", -1)[0]))
                .containsExactly("ok", "crashed", "hung", "warning", "crashed", "silent", "ok");
        assertThat(column(rows, "peak")).containsExactly(0.5, null, null, 0.0, null, 0.0, 0.5);
        assertThat(folder.resolve("out/audio").toFile().list())
                .containsOnly("00000.wav", "00003.wav", "00005.wav", "00006.wav");
        IdleWorkers.endAll();
        assertThat(Sweeping.running(ProcessHandle.current(), SweepWorkerMain.class.getName()))
                .isEmpty();
    }

    @Test
    void aParameterNamedLikeAKeyIsAnAxisAndTheRowsKnowTheirUnits() {
        var held = run(Jobs.of(
                "{:chain [%s] :bars 1/16 :grid {:notes [\"c4*16\"] :velocity [1] [:fx :hold] [0.25 0.5]} :settle 0.3 :workers 1}",
                habit("Sampler")));
        assertThat(column(held, "rms")).containsExactly(0.25, 0.5);
        run(Jobs.of(
                "{:chain [{:key :c :plugin \"ZamComp\"}] :seconds 0.1 :grid {[:c :attack] [5] :bpm [90]} :dir %s}",
                folder));
        assertThat(ResultsTable.open(folder).units()).isEqualTo(Map.of(new Key("c.attack"), "ms"));
    }

    @Test
    void presetsAndInputsAreAxesAndClippingIsSaid() throws IOException {
        Path half = folder.resolve("=half.vstpreset");
        Path full = folder.resolve("full.vstpreset");
        try (Plugin plugin = Fixtures.load("habits", "Faulty")) {
            Presets.save(plugin, full);
            plugin.set(Changes.of(Map.of(0, 0.5)));
            Presets.save(plugin, half);
        }
        Path hot = Jobs.write(folder.resolve("très fort.WAV"), 8000, new float[] {1.5f, 0, 0, 0});
        Path out = folder.resolve("out");
        var rows = run(Jobs.of(
                "{:chain [%s] :grid {:input [%s %s] :preset [%s %s]} :audio? true :audio-format :flac :dir %s}",
                habit("Faulty"), tone(folder), hot, half, full, out));
        assertThat(column(rows, "peak")).containsExactly(0.25, 0.5, 0.75, 1.5);
        assertThat(column(rows, "status")).containsExactly("ok", "ok", "ok", "clipped: 1 samples");
        assertThat(Jobs.read(out.resolve("audio/00002.flac"))[0]).containsExactly(0.75f, 0, 0, 0);
        assertThat(Files.readString(out.resolve(SweepManifest.FILE)))
                .contains(External.run("sha256sum", half).substring(0, 64), ":version \"1.0\"");
    }

    @Test
    void aBadValueAnywhereIsRefusedAndLeavesTheFolderFree() {
        String job = "{:chain [{:key :comp :plugin \"ZamComp\"}] :seconds 0.1 :grid %s :dir %s :workers 1}";
        assertThatThrownBy(() -> run(Jobs.of(job, "{[:comp :ratio] [2 4 99]}", folder)))
                .hasMessageContainingAll("99", "20");
        assertThatThrownBy(() -> run(Jobs.of(job, "{[:comp :raito] [2]}", folder)))
                .hasMessageContaining("Did you mean :ratio?");
        assertThat(folder.toFile().list()).containsOnly(".lock");
    }

    @Test
    void aFolderKeepsToOneSweep() throws IOException {
        String job = "{:chain [%s] :input %s :grid {[:fx :gain] %s} :dir %s :workers 1}";
        Path input = tone(folder);
        Path out = folder.resolve("out");
        ResultsTable rows = run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out));
        assertThat(run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out), "workers", 2))
                .isEqualTo(rows);
        assertThatThrownBy(() -> run(Jobs.of(job, habit("Faulty"), input, "[0.5 0.9]", out)))
                .hasMessageContaining("different sweep: it differs in :grid");
        try (SweepFolder _ = new SweepFolder(out)) {
            assertThatThrownBy(() -> run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out)))
                    .hasMessageContaining("Another sweep is running");
        }
        Files.writeString(out.resolve(ResultsTable.FILE), "index\n0\n");
        assertThatThrownBy(() -> run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out)))
                .hasMessageContaining("has been changed");
        Jobs.write(input, 48_000, new float[10]);
        assertThatThrownBy(() -> run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out)))
                .hasMessageContaining("differs in \"/");
        Files.delete(out.resolve(SweepManifest.FILE));
        assertThatThrownBy(() -> run(Jobs.of(job, habit("Faulty"), input, "[0.5 1]", out)))
                .hasMessageContaining("but no manifest.edn");
    }

    @Test
    void aFunctionMeasuresWhatWorkersRenderAndMayNotChangeOnResuming() {
        Map<Object, Object> job = Jobs.of(
                "{:chain [%s] :input %s :grid {[:fx :fault] [0 1 5 0]} :dir %s :workers 1}",
                habit("Faulty"), tone(folder), folder.resolve("out"));
        Function<Map<Key, List<float[]>>, Object> crest =
                sound -> 1 / Math.round(2 * sound.get(new Key("samples")).getFirst()[24]);
        ResultsTable rows = run(job, "features", Map.of("mine", crest));
        assertThat(column(rows, "mine")).containsExactly(1L, null, null, 1L);
        assertThat(column(rows, "status").get(2)).asString().contains("error: The feature :mine failed", "by zero");
        assertThat(run(job)).isEqualTo(rows);
        Function<Object, Object> other = _ -> 2;
        assertThatThrownBy(() -> run(job, "features", Map.of("mine", other)))
                .hasMessageContaining("gave other values at point 0");
    }

    @Test
    void shardsMergeIntoWhatOneRunWrites() {
        Map<Object, Object> job = Jobs.of(
                "{:chain [%s] :input %s :grid {[:fx :gain] (steps 5)} :audio? true :workers 1}",
                habit("Hoarder"), tone(folder));
        Path whole = folder.resolve("whole");
        Path parts = folder.resolve("parts");
        Path elsewhere = folder.resolve("elsewhere");
        ResultsTable rows = run(job, "dir", whole);
        assertThat(column(run(job, "dir", parts, "shard", List.of(1, 2)), "index"))
                .containsExactly(1L, 3L);
        assertThatThrownBy(() -> ShardMerger.merge(parts, List.of()))
                .hasMessageContaining("missing or unfinished: [0]");
        run(job, "dir", elsewhere, "shard", List.of(0, 2));
        assertThat(ShardMerger.merge(parts, List.of(elsewhere))).isEqualTo(rows);
        for (String file : List.of(ResultsTable.FILE, SweepManifest.FILE, "audio/00003.wav", "audio/00004.wav")) {
            assertThat(parts.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
        }
        assertThatThrownBy(() -> run(job, "dir", elsewhere, "shard", List.of(1, 2), "seed", 9))
                .hasMessageContaining("differs in :seed");
    }

    @Test
    void opensTheSampleOfVersionTwo() {
        ResultsTable rows = ResultsTable.open(Path.of("test/resources/samples/sweep-2"));
        assertThat(column(rows, "comp.threshold")).containsExactly(-40L, -20L, 0L);
        assertThat((Double) column(rows, "rms").get(1)).isCloseTo(0.1205, within(1e-4));
    }

    @Test
    void opensTheSampleOfVersionOne() {
        ResultsTable rows = ResultsTable.open(Path.of("test/resources/samples/sweep-1"));
        assertThat(column(rows, "comp.threshold")).hasSize(15).startsWith(-40L).endsWith(0L);
        assertThat((Double) column(rows, "rms").get(1)).isCloseTo(0.0154, within(1e-4));
    }
}
