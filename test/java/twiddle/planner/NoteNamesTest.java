package twiddle.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.data.Key;
import twiddle.processor.Keyswitches;

class NoteNamesTest {
    @Test
    void aKeyswitchComesBeforeAPluginsNameForAKeyAndThatBeforeADrum() {
        NoteNames names = new NoteNames(
                new Key("kit"),
                List.of(new Keyswitches.Switch(new Key("sd"), "SD", 24, 24)),
                Map.of(40, "Snare 2", 41, "BD", 43, "SD"));
        assertThat(Stream.of("sd", "bd", "snare-2", "hh", "hh:3").map(names::pitch))
                .containsExactly(24, 41, 40, 42, 42);
        assertThat(Stream.of("sd", "bd", "hh").map(names::isKeyswitch)).containsExactly(true, false, false);
        assertThatThrownBy(() -> names.pitch("snare-3")).hasMessageContaining("Did you mean snare-2");
    }
}
