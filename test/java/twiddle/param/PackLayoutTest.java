package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import twiddle.data.Edn;
import twiddle.data.Key;

class PackLayoutTest {
    private final PackLayout layout = layout("[:macros :rungler :settings]");

    private static PackLayout layout(String text) {
        return PackLayout.of(Edn.read(text, "the test"));
    }

    private static ByteBuffer words(byte[] state) {
        return ByteBuffer.wrap(state).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Object at(Map<Key, Map<Key, Object>> values, String pack, String key) {
        return values.get(new Key(pack)).get(new Key(key));
    }

    @Test
    void aStateIsAVersionAndThenThePacks() {
        byte[] state = layout.toBytes(Edn.read("{:rungler {:bits 12 :depth 0.1}}", "the test"));
        assertThat(state).hasSize(4 + 16 + 24 + 24);
        assertThat(words(state).getInt(0)).isEqualTo(14);
        assertThat(words(state).getInt(4 + 16 + 16)).isEqualTo(12);
        assertThat(at(layout.fromBytes(state), "rungler", "depth")).isEqualTo(0.1);
        assertThat(layout.toBytes(layout.fromBytes(state))).isEqualTo(state);
    }

    @Test
    void anOlderStateGetsLegacyValues() {
        byte[] old = Arrays.copyOf(layout.toBytes(null), 4 + 16 + 24);
        words(old).putInt(13);
        assertThat(at(layout.fromBytes(old), "settings", "gain-compensation")).isEqualTo(false);
        assertThat(at(layout.fromBytes(old), "settings", "tuning-reference")).isEqualTo(440.0);
    }

    @Test
    void aParameterCanComeLaterThanItsNeighbours() {
        PackLayout grown =
                layout("{:name :p :legacy {:b 0.25} :params [{:key :a} {:key :b :since 2 :default 1} {:key :c}]}");
        byte[] first =
                layout("{:name :p :params [{:key :a} {:key :c :default 0.5}]}").toBytes(null);
        assertThat(grown.fromBytes(first).get(new Key("p")).values()).containsExactly(0.0, 0.25, 0.5);
    }

    @Test
    void badStatesAreRefused() {
        byte[] state = layout.toBytes(null);
        for (int length = 0; length < state.length; length++) {
            byte[] cut = Arrays.copyOf(state, length);
            assertThatThrownBy(() -> layout.fromBytes(cut)).hasMessageContaining("truncated");
        }
        assertThatThrownBy(() -> layout.fromBytes(Arrays.copyOf(state, 72))).hasMessageContaining("too long");
        assertThatThrownBy(
                        () -> layout.fromBytes(words(state.clone()).putInt(15).array()))
                .hasMessageContaining("newer");
        assertThatThrownBy(() -> layout.fromBytes(
                        words(state.clone()).putFloat(4, Float.NaN).array()))
                .hasMessageContaining("NaN for :macro-1");
        assertThat(at(layout.fromBytes(words(state).putFloat(4, 9).array()), "macros", "macro-1"))
                .isEqualTo(1.0);
    }

    @Test
    void packsMustKeepApart() {
        assertThatThrownBy(() -> layout("[:rungler {:name :mine :ids [2199 2300] :params []}]"))
                .hasMessageContaining(":rungler and :mine overlap at 2199");
        assertThatThrownBy(() -> layout("[:rungler {:name :rungler :params []}]"))
                .hasMessageContaining("Two packs");
        assertThatThrownBy(() -> layout("{:version 13 :packs [:settings]}")).hasMessageContaining("from 14");
        assertThatThrownBy(() -> layout.toBytes(Map.of(new Key("rungle"), Map.of())))
                .hasMessageContaining("mean :rungler?");
    }

    @Test
    void changesAreRoutedByIdAndClamped() {
        PackStore store = new PackStore(layout);
        assertThat(store.real(layout.indexOf(2100))).isCloseTo(2, within(1e-12));
        assertThat(store.real(store.change(2104, 9))).isEqualTo(16);
        assertThat(store.real(store.change(2205, 0.2))).isZero();
        assertThat(store.change(2104, Double.NaN)).isNegative();
        for (int stranger : new int[] {1999, 2004, 2199, 2300, -1})
            assertThat(store.change(stranger, 1)).isNegative();
        assertThat(store.real(layout.indexOf(2104))).isEqualTo(16);
    }

    @Test
    void idsMayUseAllThirtyTwoBits() {
        PackLayout wide = layout("{:params [{:id 4294967295 :key :a} {:id 0 :key :b} {:id 2147483648 :key :c}]}");
        assertThat(new int[] {wide.indexOf(-1), wide.indexOf(0), wide.indexOf(Integer.MIN_VALUE)})
                .containsExactly(0, 1, 2);
    }
}
