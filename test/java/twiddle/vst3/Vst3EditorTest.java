package twiddle.vst3;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import twiddle.processor.ParameterFinder;
import twiddle.processor.PluginEditor;
import twiddle.processor.PluginEditor.Size;

class Vst3EditorTest implements PluginEditor.Window {
    private final Rig rig = Rig.puppet();
    private final PluginEditor view = rig.feature(PluginEditor.class);
    private final List<Object> window = new CopyOnWriteArrayList<>();

    @BeforeEach
    void open() {
        assertThat(view.create(this)).isTrue();
        view.attach(1);
    }

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void resizesBothWays() {
        assertThat(view.resize(new Size(300, 10))).isEqualTo(new Size(300, 150)).isEqualTo(view.size());
        assertThat(rig.say("request-width 400"))
                .as("onSize came within the request")
                .isEqualTo(1);
        assertThat(view.scale(1.25f)).isTrue();
        view.run("The test", () -> {});
        assertThat(window).containsExactly(new Size(400, 200), new Size(250, 125));
    }

    @Test
    void findsParametersInABatch() {
        assertThat(view.finder().isPresent()).isTrue();
        assertThat(view.finder().orElseThrow().find(new int[] {5, 150, 5}, new int[] {7, 7, -2}))
                .containsExactly(7, ParameterFinder.NOTHING, 0xFFFFFFFEL);
    }

    @Test
    void rawValuesGoToTheControllerAlone() {
        // With the editor open, the controller is soon shown any state that it has not seen, which undoes a raw value.
        rig.plugin.refreshValues();
        assertThat(view.setRawValue(0, 0.5)).isTrue();
        rig.plugin.refreshValues();
        assertThat(view.rawValue(0)).isEqualTo(0.5);
        assertThat(view.setRawValue(999, 0.5)).isFalse();
        assertThat(rig.run().out(0)).isZero();
    }

    @Test
    void reopensAndIsRemovedBeforeItsPluginCloses() {
        assertThatThrownBy(() -> view.create(this)).hasMessageContaining("open already");
        view.remove();
        assertThatThrownBy(view::size).hasMessageContaining("not open");
        open();
        try (Rig witness = new Rig(rig.plugin.sibling())) {
            assertThat(witness.say("views")).isEqualTo(1);
            rig.close();
            assertThat(witness.say("views")).isZero();
        }
        assertThat(window).containsExactly("dismissed");
    }

    @Test
    void aPluginWithNoEditorSaysSo() {
        try (Rig probe = Rig.live("probe", "Probe")) {
            assertThat(probe.feature(PluginEditor.class).create(this)).isFalse();
        }
    }

    @Override
    public boolean resize(Size size) {
        return window.add(size);
    }

    @Override
    public void dismissed() {
        window.add("dismissed");
    }
}
