package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import twiddle.base.AtomicFile;
import twiddle.base.UserFiles;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Plain;
import twiddle.processor.PluginEditor.Size;

class MapCacheTest {
    private static final Path FIRST = Path.of("test/resources/samples/editor-map-1.edn");
    private static final Path SECOND = Path.of("test/resources/samples/editor-map-2.edn");
    private static final Size PAGED = new Size(336, 208);

    @Test
    void aMapOfVersion1KeepsEveryControlAndHint() {
        StoredMap stored = MapCache.read(FIRST);
        List<Object> controls = new EditorMap(stored.pages(), stored.controls(), true, null)
                .controls().stream()
                        .<Object>map(control -> {
                            Map<Object, Object> data =
                                    Plain.entries(Edn.read(Edn.write(control.data()), "a control"), "A control");
                            assertThat(data.remove(new Key("page"))).isEqualTo(0L);
                            return data;
                        })
                        .toList();
        assertThat(controls).isEqualTo(Plain.entries(Edn.read(FIRST), "A map").get(new Key("controls")));
        assertThat(stored.stepsDone()).contains(Mapper.controlsStep(0));
    }

    @Test
    void theSampleOpensAndIsWrittenBackTheSame(@TempDir Path folder) {
        StoredMap map = MapCache.read(SECOND);
        assertThat(map.whole()).isTrue();
        assertThat(map.pages()).hasSize(6);
        new MapCache(folder).keep(map);
        assertThat(folder.resolve("336x208.edn")).hasSameTextualContentAs(SECOND);
        assertThat(new MapCache(folder).find(PAGED).orElseThrow().controls()).isEqualTo(map.controls());
        assertThat(new MapCache(folder).find(new Size(400, 208))).isEmpty();
    }

    @Test
    void aDamagedOrNewerMapCountsAsNone(@TempDir Path folder) {
        String good = UserFiles.text(SECOND);
        for (String bad : List.of(
                "",
                good.substring(0, good.length() / 2),
                good.replace(":version 2", ":version 3"),
                good.replace(":probe", ":guess"),
                good.replace(":parent 0", ":parent 5"),
                good.replace(":page 5}", ":page 6}"),
                good.replace("iVBOR", "AAAAA"),
                good.replace(":box [", ":box [-1 "))) {
            AtomicFile.write(folder.resolve("336x208.edn"), bad);
            assertThat(new MapCache(folder).find(PAGED)).isEmpty();
        }
    }
}
