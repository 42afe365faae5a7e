package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static twiddle.editormap.Panels.place;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import twiddle.data.Edn;
import twiddle.editor.Box;
import twiddle.editor.Point;
import twiddle.processor.Plugin;
import twiddle.processor.PluginEditor.Size;
import twiddle.processor.PluginState;

class FixtureMapTest {
    @Test
    void eachControlIsMappedByItsStepAndNothingIsHarmed() throws IOException {
        for (String mark : List.of("launched", "written")) Files.deleteIfExists(Panels.mark(mark));
        try (Plugin panel = Panels.load("Panel")) {
            PluginState before = panel.save();
            EditorMap map = new EditorMaps(panel, null).mapWithPicture(true).map();
            assertThat(map.controls())
                    .extracting(control ->
                            cell(control) + " " + control.kind() + " " + control.via() + " " + control.title())
                    .containsExactly(
                            "0,0 PARAMETER DIRECT Direct",
                            "1,0 PARAMETER NAME Drive Amount",
                            "2,0 PARAMETER WIGGLE Aliased",
                            "3,0 PARAMETER WIGGLE Stepped",
                            "4,0 PARAMETER PROBE Ghost",
                            "5,0 PARAMETER PROBE Wheel",
                            "6,0 PARAMETER PROBE Double",
                            "0,1 PARAMETER DIRECT Ring",
                            "1,1 PARAMETER DIRECT Twin",
                            "2,1 DISPLAY DIRECT Meter",
                            "3,1 DISPLAY PIXELS null",
                            "4,1 UNKNOWN PROBE null",
                            "6,1 PARAMETER PROBE Stiff",
                            "0,2 NAVIGATION PROBE null",
                            "1,2 NAVIGATION PROBE null",
                            "2,2 NAVIGATION PROBE null",
                            "3,2 PARAMETER PROBE Context");
            assertThat(map.controls())
                    .allMatch(c ->
                            c.box().equals(place(c.point().x() / 64, c.point().y() / 64)));
            assertThat(place(0, 1).grown(-12).contains(map.controls().get(7).point()))
                    .as("in the ring's hole")
                    .isFalse();
            assertThat(panel.save()).isEqualTo(before);
            assertThat(List.of(Panels.mark("launched"), Panels.mark("written"))).noneMatch(Files::exists);
            assertThat(EditorMap.of(
                            map.size(),
                            MapCache.of(panel.info())
                                    .find(map.size())
                                    .orElseThrow()
                                    .controls()))
                    .isEqualTo(map);
        }
    }

    @Test
    void withNoFinderTheSameParametersAreFound() {
        try (Plugin panel = Panels.load("PanelBlind")) {
            assertThat(new EditorMaps(panel, null).mapWithPicture(true).map().controls())
                    .extracting(control -> cell(control) + " " + control.kind() + " " + control.title())
                    .containsExactly(
                            "0,0 PARAMETER Direct",
                            "1,0 PARAMETER Drive Amount",
                            "2,0 PARAMETER Aliased",
                            "3,0 PARAMETER Stepped",
                            "4,0 PARAMETER Ghost",
                            "5,0 PARAMETER Wheel",
                            "6,0 PARAMETER Double",
                            "0,1 PARAMETER Ring",
                            "1,1 PARAMETER Twin",
                            "2,1 DISPLAY Meter",
                            "3,1 DISPLAY null",
                            "5,1 PARAMETER Twin",
                            "6,1 PARAMETER Stiff",
                            "1,2 NAVIGATION null",
                            "2,2 NAVIGATION null",
                            "3,2 PARAMETER Context");
        }
    }

    @Test
    void aWiggleTellsTheAliasedParameterFromOneThatFollowsIt() {
        try (Plugin panel = Panels.load("Panel")) {
            assertThat(Edn.write(new EditorMaps(panel, null).wiggle(101)))
                    .isEqualTo(
                            "{:param :aliased, :id 3, :title \"Aliased\", :finder-id 101, :moved [:aliased :follower]}");
        }
    }

    @Test
    void aProbeWaitsForAnEditorOnAThreadOfItsOwn() {
        try (Plugin panel = Panels.load("PanelThreaded")) {
            assertThat(Edn.write(new EditorMaps(panel, null).probe(place(5, 0).centre())))
                    .contains(":param :wheel", ":gesture :wheel");
        }
    }

    @Test
    void aCrashLeavesWhatWasFoundAndIsNotCachedAsWhole() {
        try (Plugin panel = Panels.load("PanelFatal")) {
            EditorMap map = new EditorMaps(panel, null).mapWithPicture(true).map();
            assertThat(map.incomplete()).contains("The copy of PanelFatal crashed");
            assertThat(map.controls())
                    .extracting(MappedControl::title)
                    .contains("Direct", "Ghost")
                    .doesNotContain("Wheel");
            assertThat(MapCache.of(panel.info()).find(map.size()).orElseThrow().whole())
                    .isFalse();
        }
    }

    @Test
    void aStoredMapIsUsedInPlaceOfProbing() {
        try (Plugin panel = Panels.load("PanelThreaded")) {
            Box box = place(4, 1);
            EditorMap stored = EditorMap.of(
                    new Size(464, 208),
                    List.of(MappedControl.unmapped(
                            MappedControl.Kind.DISPLAY, MappedControl.Via.PIXELS, box.centre(), box, "Stored")));
            MapCache.of(panel.info()).keep(new StoredMap(stored.pages(), List.of(), stored.controls(), Set.of(), true));
            assertThat(new EditorMaps(panel, null).mapWithPicture(false).map()).isEqualTo(stored);
            assertThatThrownBy(() -> new HintSource().find(panel, "a", ":panel"))
                    .hasMessageContaining("its kind is :display");
        }
    }

    private static String cell(MappedControl control) {
        Point point = control.point();
        boolean onOne = place(point.x() / 64, point.y() / 64).contains(point);
        return onOne ? point.x() / 64 + "," + point.y() / 64 : point.toString();
    }
}
