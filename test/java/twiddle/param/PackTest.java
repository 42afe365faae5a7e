package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Plain;

class PackTest {
    private static Object edn(String text) {
        return Edn.read(text, "the test");
    }

    private static Pack shipped(String name) {
        return Pack.of(new Key(name));
    }

    private static Pack single(String fields) {
        return Pack.of(edn("{:name :test :params [{:key :x " + fields + "}]}"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            macros   | 2000 | Macro 1           | 0  | 0      | 0%      | 0%          | 100%
            macros   | 2001 | Macro 2           | 0  | 0      | 0%      | 0%          | 100%
            macros   | 2002 | Macro 3           | 0  | 0      | 0%      | 0%          | 100%
            macros   | 2003 | Macro 4           | 0  | 0      | 0%      | 0%          | 100%
            rungler  | 2100 | Rng Osc1 Freq     | 0  | 0.4337 | 2.00 Hz | 0.10 Hz     | 100.00 Hz
            rungler  | 2101 | Rng Osc2 Freq     | 0  | 0.4924 | 3.00 Hz | 0.10 Hz     | 100.00 Hz
            rungler  | 2102 | Rng Depth         | 0  | 0      | 0%      | 0%          | 100%
            rungler  | 2103 | Rng Filter        | 0  | 0      | 0%      | 0%          | 100%
            rungler  | 2104 | Rng Bits          | 12 | 0.3333 | 8       | 4           | 16
            rungler  | 2105 | Rng Loop Mode     | 1  | 0      | Off     | Off         | On
            settings | 2200 | Pitch Bend Range  | 24 | 0.0833 | 2 st    | 0 st        | 24 st
            settings | 2201 | Velocity Curve    | 3  | 0      | Linear  | Linear      | Fixed
            settings | 2202 | Tuning Reference  | 0  | 0.5    | 440.0 Hz| 400.0 Hz    | 480.0 Hz
            settings | 2203 | Voice Allocation  | 3  | 0.3333 | Oldest  | Round Robin | Highest Note
            settings | 2204 | Voice Steal       | 1  | 0      | Hard    | Hard        | Soft
            settings | 2205 | Gain Compensation | 1  | 1      | On      | Off         | On
            """)
    void theShippedPacks(
            String name, int id, String title, int steps, double initial, String shown, String low, String high) {
        Pack pack = shipped(name);
        ParamInfo info = PackLayout.of(pack).parameters().find(id, name);
        assertThat(info.title()).isEqualTo(title);
        assertThat(info.steps()).isEqualTo(steps);
        assertThat(info.defaultNormalized()).isCloseTo(initial, within(5e-5));
        assertThat(pack.format(id, info.defaultNormalized())).isEqualTo(shown);
        assertThat(pack.format(id, 0)).isEqualTo(low);
        assertThat(pack.format(id, 1)).isEqualTo(high);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            macros   | {:macro-2 0.5}         | 00000000 0000003f 00000000 00000000
            rungler  | {:bits 12 :loop true}  | 00000040 00004040 00000000 00000000 0c000000 01000000
            settings | {}                     | 00000040 00000000 0000dc43 01000000 00000000 01000000
            """)
    void theirBytes(String name, String values, String hex) {
        byte[] bytes = shipped(name).toBytes(edn(values), Pack.NEWEST);
        assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(hex.replace(" ", ""));
        assertThat(Map.<Object, Object>copyOf(shipped(name).fromBytes(bytes, Pack.NEWEST)))
                .containsAllEntriesOf(Plain.entries(edn(values), "values"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            :map [:linear -1 1]                              | 0.25   | -0.5    | -0.50
            :map [:linear -24 24] :units "dB"                | 0.4999 | -0.0048 | 0.0 dB
            :map [:log 20 20000] :units "Hz"                 | 0.5    | 632.456 | 632.5 Hz
            :map [:log 0.01 50] :format "%.3f Hz"            | 0.5    | 0.70711 | 0.707 Hz
            :map [:cubic 10000] :units "ms"                  | 0.5    | 1250    | 1250.0 ms
            :map [:power 10 110 2]                           | 0.5    | 35      | 35.00
            :map [:steps -24 24] :units "st"                 | 0.625  | 6       | +6 st
            :map [:steps 0 1 4]                              | 0.75   | 0.75    | 0.75
            :map [:linear -100 100] :units "ct"              | 0.25   | -50     | -50 ct
            :map [:linear -1 1] :units "%"                   | 0.25   | -0.5    | -50%
            :map [:linear 0 200] :units "%"                  | 0.25   | 50      | 50%
            :map [:linear 0 8] :format "x%+.1f%%"            | 0.25   | 2       | x+2.0%
            :map [:table [0 90] [0.5 10] [1 0]] :units "deg" | 0.25   | 50      | 50.00 deg
            """)
    void mappingsAndText(String fields, double normalized, double real, String shown) {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Pack pack = single(fields);
            Object value = pack.denormalize("x", normalized);
            assertThat(((Number) value).doubleValue()).isCloseTo(real, within(1e-3));
            assertThat(pack.normalize("x", value)).isCloseTo(normalized, within(1e-12));
            assertThat(pack.format("x", normalized)).isEqualTo(shown);
            assertThat(pack.normalize("x", shown)).isCloseTo(normalized, within(1e-3));
            assertThat(pack.denormalize("x", 7)).isEqualTo(pack.denormalize("x", 1));
            assertThat(pack.denormalize("x", -7)).isEqualTo(pack.denormalize("x", 0));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void stepsRoundAndATogglesMiddleIsOn() {
        assertThat(shipped("rungler").denormalize("bits", 0.54)).isEqualTo(10L);
        assertThat(shipped("rungler").denormalize("bits", 0.55)).isEqualTo(11L);
        assertThat(shipped("rungler").denormalize("loop", 0.5)).isEqualTo(true);
        assertThat(shipped("rungler").denormalize("loop", 0.499)).isEqualTo(false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {:params [{:id 1 :key :a} {:id 1 :key :b}]}          | duplicate ID, 1
            {:params [{:key :a} {:key :a}]}                      | duplicate key
            {:ids [0 9] :params [{:id 10 :key :a}]}              | outside :ids [0 9]
            {:ids [9 0] :params []}                              | [first last]
            {:params [{:key :a :map [:log 1 9] :default 10}]}    | from 1 to 9, but is 10
            {:params [{:key :a :legacy 2}]}                      | :legacy is out of range
            {:legacy {:b 1} :params [{:key :a}]}                 | no parameter :b
            {:params [{:key :a :map [:log 0 9]}]}                | touch or cross 0
            {:params [{:key :a :map [:linear 1 1]}]}             | two different ends
            {:params [{:key :a :map [:linear 0 1e39]}]}          | A value in :map
            {:params [{:key :a :map [:steps 0 2.5]}]}            | whole numbers
            {:params [{:key :a :map [:table [0 1] [0 2]]}]}      | positions rise
            {:params [{:key :a :map [:liner 0 1]}]}              | Did you mean :linear?
            {:params [{:key :a :format "%s"}]}                   | :format must be
            {:params [{:key :a :store :long}]}                   | :float or :int
            {:params [{:key :a :defualt 0}]}                     | Did you mean :default?
            {:params [{:id 3}]}                                  | :key is missing
            :nothing                                             | No pack called :nothing
            """)
    void aBadPackIsRefusedWhenItIsMade(String description, String message) {
        assertThatThrownBy(() -> Pack.of(edn(description))).hasMessageContaining(message);
    }

    @Test
    void tooManyParametersAreRefused() {
        Object description = Plain.map("params", Collections.nCopies(Pack.MAX_PARAMS + 1, Plain.map("key", "x")));
        assertThatThrownBy(() -> Pack.of(description)).hasMessageContaining("limit of 65536");
    }
}
