package twiddle.sweep.design;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.data.Form;
import twiddle.sweep.SweepJob;
import twiddle.sweep.SweepRun;
import twiddle.sweep.TargetSoundSearch;
import twiddle.testing.Jobs;

class DesignTest {
    @TempDir
    Path folder;

    private static SweepJob plan(String rest, Object... values) {
        return new SweepJob(
                Jobs.of("{:chain [{:key :s :plugin \"Twiddle Synth\" :notes 60}] :seconds 1 " + rest + "}", values));
    }

    private static List<List<Object>> points(SweepJob sweep) {
        return LongStream.range(0, sweep.design.size())
                .mapToObj(sweep.design::point)
                .toList();
    }

    private static double position(Object along) {
        return (Double) ((Form) along).arguments().getFirst();
    }

    private List<List<Object>> csv(byte[] bytes) throws IOException {
        return points(plan(":points %s", Files.write(folder.resolve("points.csv"), bytes)));
    }

    @Test
    void aGridVariesItsLastAxisFastestAndHoldsNoPoints() {
        assertThat(points(plan(":grid {[:s :a] [1 2] :bpm (steps 3 100 140)}")))
                .hasToString("[[1, 100.0], [1, 120.0], [1, 140.0], [2, 100.0], [2, 120.0], [2, 140.0]]");
        Design huge = plan(":grid {[:s :a] (steps 1000) [:s :b] (steps 1000) [:s :c] (steps 1000)}").design;
        assertThat(huge.size()).isEqualTo(Design.MAX_POINTS);
        assertThat(huge.point(999_000_333).stream().map(DesignTest::position)).containsExactly(1.0, 0.0, 333 / 999.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5})
    void sobolPutsOnePointInEachCell(int seed) {
        var points = points(plan(":sobol {[:s :a] :any [:s :b] :any} :count 64 :seed %d", seed));
        assertThat(points.stream().map(p -> (int) (8 * position(p.get(0))) + "," + (int) (8 * position(p.get(1)))))
                .doesNotHaveDuplicates();
        assertThat(position(points.getFirst().getFirst()) == 0).isEqualTo(seed == 0);
    }

    @Test
    void randomPointsDependOnlyOnSeedAndIndexAndAreEven() {
        String design = ":random {:notes {:from 60 :to 62} [:s :a] :any} :count %d :seed %d";
        var points = points(plan(design, 3000, 1));
        assertThat(points)
                .doesNotHaveDuplicates()
                .startsWith(points(plan(design, 2, 1)).getFirst());
        assertThat(points).doesNotContainAnyElementsOf(points(plan(design, 10, 2)));
        assertThat(points.stream().collect(Collectors.groupingBy(List::getFirst, Collectors.counting())))
                .containsOnlyKeys(60L, 61L, 62L)
                .allSatisfy((_, count) -> assertThat(count).isBetween(900L, 1100L));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "s.cutoff,s.wave,notes\n0.5,Saw,\"[c4,e4]\"\n-2,true,60\n",
                "\uFEFFS.Cutoff , s.Wave,Notes\r\n 0.5 ,Saw,\"[c4,e4]\"\r\n\r\n-2,TRUE,60",
                "sep=;\r\ns.cutoff;s.wave;notes;;\r\n0,5;Saw;[c4,e4];;\r\n;;;;\r\n\u22122;TRUE;60;;\r\n",
                "My points, March\n\n\"s.cutoff\"\t\"s.wave\"\tnotes\n5E-1\tSaw\t[c4,e4]\n-2\ttrue\t60\n",
                ",index,s.cutoff,s.wave,notes,rms,status,file\n0,0,0.5,Saw,\"[c4,e4]\",0.1,ok,\n1,1,-2,true,60,,silent,\n"
            })
    void readsPointsAsSpreadsheetsSaveThem(String text) throws IOException {
        assertThat(csv(text.getBytes(UTF_8)))
                .containsExactly(List.of(0.5, "Saw", "[c4,e4]"), List.of(-2L, true, 60L))
                .isEqualTo(csv(text.getBytes(UTF_16)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                        | is empty
            1,2/3,4                   | has no header
            s.a,s.b                   | no points
            s.a,s.b/1,2/3             | line 3: It has no value for s.b
            s.a,s.b/1,5,2             | line 2: It has more cells
            s.a;s.b/1.000;2           | thousands separator
            s.a,s.b/"1,000",2         | thousands separator
            s.a,synth.b/1,2           | "synth.b" is no axis
            s.a,s.b/"1,2              | not valid CSV
            """)
    void namesWhatIsWrongWithACsv(String lines, String message) {
        assertThatThrownBy(() -> csv(lines.replace('/', '\n').getBytes(UTF_8))).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                | has no points
            :gird {}                                          | Did you mean :grid?
            :grid {[:z :a] [1]}                               | has the :key :z
            :grid {[:s :a] []}                                | has no values
            :grid {[:s :a] :any}                              | needs values or (steps n)
            :grid {[:s :a] 3}                                 | a vector of values
            :grid {:input (steps 2)}                          | has no range
            :grid {:notes [1] [:s :notes] [2]}                | twice
            :random {[:s :a] :any}                            | :count
            :grid {[:s :a] (steps 99999) :bpm (steps 99999 60 90)} | limit of 1000000000 points
            :points [{:notes 1} {:bpm 90}]                    | the axes of the first
            :grid {:notes [1]} :audio? true                   | needs a :dir
            :grid {:notes [1]} :shard [2 2] :dir "d"          | from 0 to 1
            :grid {:notes [1]} :shard [0 10001] :dir "d"      | from 1 to 10000
            :grid {:notes [1]} :workers 5000                  | from 1 to 4096
            :grid {:notes [1]} :features {:status {:to "a"}}  | cannot be called :status
            :grid {:notes ["c4" "[c4"]}                       | [c4
            :grid {:velocity [0.5 100]}                       | velocity
            :grid {:input ["missing.wav"]}                    | no such file
            """)
    void refusesABadJobBeforeAnyWork(String rest, String message) {
        assertThatThrownBy(() -> SweepRun.run(plan(rest))).hasMessageContaining(message);
    }

    @Test
    void refusesTooManyAxesOrRenders() {
        String axes = LongStream.rangeClosed(0, Design.MAX_AXES)
                .mapToObj(id -> "[:s " + id + "] :any")
                .collect(Collectors.joining(" "));
        assertThatThrownBy(() -> plan(":sobol {%s} :count 1", axes)).hasMessageContaining("from 1 to 1000");
        assertThatThrownBy(() -> TargetSoundSearch.run(Jobs.of("{:chain [\"A\"] :search {:bpm [90]} :count 1000001}")))
                .hasMessageContaining("to 1000000");
    }
}
