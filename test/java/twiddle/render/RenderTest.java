package twiddle.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static twiddle.testing.Jobs.signal;
import static twiddle.testing.Jobs.sine;
import static twiddle.testing.Rendering.fixture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.dsp.AudioBlock;
import twiddle.dsp.AudioProcessor;
import twiddle.testing.Jobs;
import twiddle.testing.Rendering;

class RenderTest {
    private static final int RATE = 48_000;

    @TempDir
    Path folder;

    private Path file(String name, float[]... channels) {
        return Jobs.write(folder.resolve(name), RATE, channels);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "64, 0.01", "512, 0", "65536, 0.25"})
    void latencyIsTakenOutAtAnyBlockSizeAndPreRoll(int block, double preRoll) {
        float[] ramp = signal(3000, i -> (i + 1) / 4096.0);
        String late = fixture("probe", "ProbeFx");
        Rendering made = Rendering.of(
                "{:chain [{%s :params {:latency 700}} {%s :params {:latency 33}}] :input %s :block %d :pre-roll %s}",
                late, late, file("ramp.wav", ramp, ramp), block, preRoll);
        assertThat(made.result().latency()).isEqualTo(733);
        assertThat(made.samples()).isDeepEqualTo(new float[][] {ramp, ramp});
    }

    @Test
    void aLatencyThatIsSetInTheFirstBlockIsTakenOutBeforeItIsAnnounced() {
        float[] ramp = signal(3000, i -> (i + 1) / 4096.0);
        Rendering made = Rendering.of("{:chain [{%s}] :input %s}", fixture("habits", "Tardy"), file("ramp.wav", ramp));
        assertThat(made.result().latency()).isEqualTo(4);
        assertThat(made.samples()[0]).isEqualTo(ramp);
    }

    @Test
    void aRealLimitersLookAheadIsTakenOut() {
        float[] click = signal(4000, i -> i == 1000 ? 0.25 : 0);
        Rendering made = Rendering.of("{:chain [\"ZaMaximX2\"] :input %s}", file("click.wav", click));
        assertThat(made.result().latency()).isEqualTo(480);
        assertThat(IntStream.range(0, 4000).filter(i -> Math.abs(made.samples()[0][i]) > 0.1))
                .containsExactly(1000);
    }

    @Test
    void aSidechainFileStaysInStepWithADelayedInput() {
        float[] tone = sine(300, 0.5, 4800, RATE);
        Rendering made = Rendering.of(
                "{:chain [{%s :params {:latency 100}} {%s :sidechain %s}] :input %s :pre-roll 0.1}",
                fixture("probe", "ProbeFx"),
                fixture("buses", "Side"),
                file("key.wav", Arrays.copyOf(tone, 2400)),
                file("in.wav", tone, tone));
        assertThat(made.samples()[0]).containsExactly(signal(4800, i -> i < 2400 ? 0 : tone[i]));
    }

    @Test
    void zamCompDucksUnderASidechainFileOfAnotherRate() {
        Path key = Jobs.write(
                folder.resolve("kick.flac"), 22_050, signal(22_050, i -> i < 11_025 ? 0 : 0.9 * Math.sin(i / 10.0)));
        float[] out = Rendering.of(
                        "{:chain [{:plugin \"ZamComp\" :params {:sidechain true :threshold -30 :ratio 10} :sidechain %s}] :input %s}",
                        key, file("pad.wav", signal(RATE, _ -> 0.2)))
                .samples()[0];
        assertThat(out[RATE * 4 / 10]).isCloseTo(0.2f, within(1e-4f));
        assertThat(out[RATE * 9 / 10]).isLessThan(0.03f);
    }

    @Test
    void anAutomaticTailRunsToTheEndOfWhatIsDeclaredOrHeard() {
        Path click = file("click.wav", signal(100, i -> i == 0 ? 0.5 : 0));
        String job = "{:chain [{%s}] :input %s :tail %s}";
        String probe = fixture("probe", "ProbeFx");
        assertThat(Rendering.of(job, probe + " :params {:tail 5000}", click, ":auto")
                        .result()
                        .frames())
                .isEqualTo(5100);
        assertThat(Rendering.of(job, probe + " :params {:tail 65536}", click, ":auto")
                        .result()
                        .frames())
                .isEqualTo(100);
        String delay = ":plugin \"ZamDelay\" :params {:time 100 :feedback 0.5 :dry-wet 0.5}";
        float[] auto = Rendering.of(job, delay, click, ":auto").samples()[0];
        float[] fixed = Rendering.of(job, delay, click, 5).samples()[0];
        assertThat(fixed).hasSize(100 + 5 * RATE);
        assertThat(auto).hasSizeBetween(RATE / 2, 3 * RATE).isEqualTo(Arrays.copyOf(fixed, auto.length));
        assertThat(IntStream.range(auto.length, fixed.length).filter(i -> Math.abs(fixed[i]) > 1e-5))
                .isEmpty();
    }

    @Test
    void anEndlessTailIsCutAtTheLimitAndSaysSo() {
        Rendered made = Rendering.of(
                        "{:chain [{%s :params {:level 0.5 :tail 65536}}] :seconds 1 :sample-rate 1000 :tail :auto}",
                        fixture("probe", "Probe"))
                .result();
        assertThat(made.frames()).isEqualTo(1000 * (1 + AutoTail.MAX_SECONDS));
        assertThat(made.warnings()).singleElement().asString().contains("cut at the limit of 60 seconds");
    }

    @Test
    void aNoteEndsWithTheMusicAndNotInItsTail() {
        float[] pitches = Rendering.of(
                        "{:chain [{%s :notes \"64/4\"}] :bars 1/2 :bpm 240 :tail 0.5}", fixture("probe", "Probe"))
                .samples()[1];
        assertThat(pitches).containsExactly(signal(RATE, i -> i < RATE / 2 ? 0.5 : 0));
    }

    /** Takes 40 ms over each block. */
    public static final class Slow implements AudioProcessor {
        @Override
        public Object pack() {
            return "{:params [{:key :idle :map [:linear 0 1] :default 0}]}";
        }

        @Override
        public void process(AudioBlock block) {
            for (long end = System.nanoTime() + 40_000_000; System.nanoTime() < end; ) LockSupport.parkNanos(1_000_000);
        }
    }

    @Test
    void aSlowPluginShowsItsProgressAtEveryBlock() {
        AtomicInteger signs = new AtomicInteger();
        Object job = Jobs.of("{:chain [{:plugin \"%s\"}] :seconds 0.05 :block 480}", Slow.class.getName());
        Renderer.render(Job.of(job), new AudioSink() {
            @Override
            public void working() {
                signs.incrementAndGet();
            }

            @Override
            public void write(float[][] samples, int offset, int frames) {}
        });
        assertThat(signs).hasValue(5);
    }

    @Test
    void moreThreadsGiveTheSameSamples() {
        float[][] channels = IntStream.range(1, 5)
                .mapToObj(c -> sine(110 * c, 0.5, RATE / 2, RATE))
                .toArray(float[][]::new);
        String job = "{:chain [{:plugin \"ZamTube\" :automate {:tube-drive \"1 5 9\"}}] :input %s :threads %d}";
        Path input = file("four.wav", channels);
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Set<Thread> during = new HashSet<>();
        Renderer.render(
                Job.of(Jobs.of(job, input, 3)),
                (_, _, _) -> during.addAll(Thread.getAllStackTraces().keySet()));
        during.removeAll(before);
        assertThat(during.stream().map(Thread::getName).filter(name -> name.startsWith("twiddle-render")))
                .hasSize(1);
        assertThat(Rendering.of(job, input, 3).samples())
                .hasDimensions(4, RATE / 2)
                .isDeepEqualTo(Rendering.of(job, input, 1).samples());
    }

    @Test
    void aPreviewOutlinesAllOfALongRenderAndKeepsItsStart() throws IOException {
        Preview preview = new Preview();
        Renderer.render(
                Job.of(Jobs.of("{:chain [{%s :params {:level 0.25}}] :seconds 31}", fixture("probe", "Probe"))),
                preview);
        float[][] kept = Jobs.read(Files.write(folder.resolve("kept.wav"), preview.wav()));
        assertThat(kept).hasDimensions(2, 30 * RATE);
        assertThat(new float[] {kept[0][0], kept[1][0], kept[0][30 * RATE - 1]}).containsExactly(0.25f, 0, 0.25f);
        assertThat(preview.waveform(null).png()).startsWith(0x89, 'P', 'N', 'G');
        assertThatThrownBy(() -> preview.play(AudioSink.NONE)).hasMessageContaining("Only the first 30 seconds");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :chain ["ZamComp"]                                   | has no length
            :chain ["ZamComp"] :bars 1 :seconds 1                | both :bars and :seconds
            :chain ["ZamComp"] :secs 1                           | Did you mean
            :chain [{:plugin "ZamComp" :parms {}}] :bars 1       | Did you mean :params?
            :chain [{:plugin "ZamComp" :velocity 1}] :bars 1     | no :notes
            :chain ["ZamComp"] :bars 1 :out "a.xyz"              | a.xyz
            :chain ["ZamComp"] :bars 1 :features [:lufs]         | Unknown feature :lufs
            :chain ["ZamComp"] :seconds 1e-9                     | shorter than one sample
            :chain ["ZamComp"] :seconds 604801                   | to 604800
            :chain ["ZamComp"] :bars 400000                      | limit of 604800 seconds
            :chain ["ZamComp"] :bars 1 :tail 604801              | 604800
            :chain ["ZamComp"] :bars 1 :pre-roll 61              | from 0 to 60
            :chain ["ZamComp"] :bars 1 :settle 61                | from 0 to 60
            :chain ["ZamComp"] :bars 1 :sample-rate 999          | from 1000 to 768000
            :chain ["ZamComp"] :bars 1 :sample-rate 768001       | from 1000 to 768000
            :chain ["ZamComp"] :bars 1 :block 65537              | from 1 to 65536
            :chain ["ZamComp"] :bars 1 :threads 257              | from 1 to 256
            :chain ["ZamComp"] :bars 1 :tail :long               | :tail must be
            """)
    void namesWhatIsWrongWithAJob(String keys, String message) {
        assertThatThrownBy(() -> Rendering.of("{%s}", keys)).hasMessageContaining(message);
    }
}
