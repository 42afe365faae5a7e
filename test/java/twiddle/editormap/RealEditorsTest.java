package twiddle.editormap;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import twiddle.processor.Plugin;
import twiddle.testing.VisibleControls;

/** A few editors that nobody here wrote; twiddle.bench.EditorSurvey maps them all. */
class RealEditorsTest {
    @ParameterizedTest
    @ValueSource(strings = {"ZamDelay", "ZamEQ2", "JuceTone"})
    void everyVisibleControlIsFoundAndNoneIsWrong(String editor) {
        try (Plugin plugin = VisibleControls.load(editor)) {
            VisibleControls score = VisibleControls.score(
                    editor, new EditorMaps(plugin, null).mapWithPicture(true).map());
            assertThat(score.missed()).isEmpty();
            assertThat(score.wrong()).isEmpty();
        }
    }
}
