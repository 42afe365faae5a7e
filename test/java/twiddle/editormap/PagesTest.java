package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import twiddle.editor.Box;
import twiddle.processor.Plugin;

class PagesTest {
    private static final Map<String, List<String>> WAYS = Map.of(
            "Master",
            List.of(),
            "A",
            List.of(),
            "B",
            List.of(),
            "C",
            List.of("1,0"),
            "Deep",
            List.of("1,0", "1,1"),
            "D",
            List.of("2,0"),
            "E",
            List.of("2,0"),
            "F",
            List.of("3,0 entry 0"),
            "G",
            List.of("3,0 entry 1"));

    @Test
    void tabsPanelsAndMenusAreFollowedAndAMapCutShortGoesOn() {
        try (Plugin paged = Panels.load("Paged")) {
            EditorMaps maps = new EditorMaps(paged, null);
            MappedPicture mapped = maps.mapWithPicture(true);
            EditorMap map = mapped.map();
            assertThat(map.incomplete()).isNull();
            assertThat(ways(map)).isEqualTo(WAYS);
            assertThat(map.pages())
                    .hasSize(6)
                    .hasSameSizeAs(mapped.pictures())
                    .allMatch(page -> page.number() == 0 || page.back() != null);
            assertThat(titlesBeside(map, "D")).containsExactlyInAnyOrder("Master", "D", "E");
            assertThat(titlesBeside(map, "Deep")).containsExactlyInAnyOrder("Master", "C", "Deep");
            for (MappedControl knob : knobs(map.controls())) {

                assertThat(knob.box().area()).isBetween(44 * 44, 52 * 52);
                assertThat(mapped.pictures()
                                .get(knob.page())
                                .at(knob.box().x() + 8, knob.point().y()))
                        .isEqualTo(0x40C0A0);
            }

            // As if it had been cut short after the first page, with a mark to show what is not done again.
            List<MappedControl> first = new ArrayList<>(map.controlsOn(0));
            first.replaceAll(control ->
                    "A".equals(control.title()) ? control.withBox(Box.around(control.point(), 30)) : control);
            MapCache.of(paged.info())
                    .keep(new StoredMap(
                            map.pages().subList(0, 1),
                            List.of(),
                            first,
                            Set.of(Mapper.controlsStep(0), Mapper.searchStep(0)),
                            false));
        }
        try (Plugin paged = Panels.load("Paged")) {
            EditorMap resumed =
                    new EditorMaps(paged, null).mapWithPicture(false).map();
            assertThat(ways(resumed)).isEqualTo(WAYS);
            assertThat(resumed.controls()).anyMatch(control -> control.box().equals(Box.around(control.point(), 30)));
            assertThat(MapCache.of(paged.info())
                            .find(resumed.size())
                            .orElseThrow()
                            .whole())
                    .isTrue();
        }
    }

    /** Opening the menu for each of its entries alone takes longer than is allowed here. */
    @Test
    void theTimeLimitEndsTheWorker() {
        try (Plugin paged = Panels.load("Paged")) {
            MapRequest request = new MapRequest(new MapTask.MapControls(true), paged.info(), paged.save(), null);
            MapOutcome outcome =
                    MapWorkerSupervisor.run(request, MapWorkerSupervisor.MAX_SILENCE_SECONDS, Duration.ofSeconds(2));
            assertThat(outcome.failure()).isEqualTo("The time limit of 2 s was reached.");
            assertThat(outcome.found().whole()).isFalse();
        }
    }

    @Test
    void aMapWhoseTimeIsUpBeforeTheEditorOpensIsEmptyAndIncomplete() {
        try (Plugin paged = Panels.load("Paged")) {
            MappedPicture mapped = new EditorMaps(paged, null).mapWithPicture(true, 0);
            assertThat(mapped.map().controls()).isEmpty();
            assertThat(mapped.map().incomplete()).contains("time limit", "had not opened");
            assertThatThrownBy(() -> mapped.png(1)).hasMessageContaining("had not opened");
        }
    }

    @Test
    void aPlaceThatTwoParametersRedrawIsTakenForNeither() {
        for (int count : new int[] {2, 3, 100, 2000}) {
            ParameterCode code = new ParameterCode(count);
            List<Integer> all = IntStream.range(0, count).boxed().toList();
            int[] words = new int[count];
            for (int bit = 0; bit < code.bits(); bit++) {
                for (int index : code.having(bit, all)) words[index] |= 1 << bit;
            }
            for (int i = 0; i < count; i++) {
                assertThat(code.indexOf(words[i])).hasValue(i);
                assertThat(code.indexOf(words[i] | words[(i + 1) % count])).isEmpty();
            }
            assertThat(code.bits()).isLessThanOrEqualTo(14);
        }
    }

    private static List<MappedControl> knobs(List<MappedControl> controls) {
        return controls.stream().filter(control -> control.id() != null).toList();
    }

    private static List<String> titlesBeside(EditorMap map, String title) {
        int page = map.controls().stream()
                .filter(control -> title.equals(control.title()))
                .findFirst()
                .orElseThrow()
                .page();
        return knobs(map.controlsOn(page)).stream().map(MappedControl::title).toList();
    }

    /** For each knob, the cells that are clicked to reach it. */
    private static Map<String, List<String>> ways(EditorMap map) {
        return knobs(map.controls()).stream()
                .collect(Collectors.toMap(
                        MappedControl::title,
                        knob -> map.pages().get(knob.page()).clicks().stream()
                                .map(click -> click.at().x() / 64 + ","
                                        + click.at().y() / 64
                                        + (click.entry() == null
                                                ? ""
                                                : " entry "
                                                        + click.entry().point().y() / 24))
                                .toList()));
    }
}
