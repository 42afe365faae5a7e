package twiddle.preset;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import twiddle.base.TwiddleException;
import twiddle.base.UserFiles;
import twiddle.processor.PluginState;
import twiddle.testing.MemoryCap;

class FormatsTest {
    private static final PluginState STATE =
            new PluginState(new byte[] {1, 2, 3}, new byte[] {4}, Map.of(7, 0.5, -1, 1.0));
    private static final VstPreset PRESET = new VstPreset("0123456789ABCDEF0123456789ABCDEF", "\"Été\"", STATE);
    private static final WrapperState WRAPPER = new WrapperState("/é.vst3", STATE);
    private static final int[] AWKWARD = {0, -1, 1, 4096, 4097, Integer.MAX_VALUE, Integer.MIN_VALUE};

    @Test
    void theSampleFilesStillOpen() {
        Path samples = Path.of("test/resources/samples");
        assertThat(VstPreset.parse(UserFiles.bytes(samples.resolve("preset-1.vstpreset")), "it"))
                .isEqualTo(PRESET);
        assertThat(WrapperState.read(samples.resolve("wrapper-1.vmcw"))).isEqualTo(WRAPPER);
    }

    @Test
    void aPresetReadsBack() {
        assertThat(VstPreset.parse(PRESET.bytes(), "it")).isEqualTo(PRESET);
    }

    @Test
    void theWrapperStateIsLaidOutAsTheWrapperDoes() {
        assertThat(HexFormat.of().formatHex(WRAPPER.bytes()))
                .isEqualTo("564d4357" + "01000000" + "08000000" + "2fc3a92e76737433" + "010203");
    }

    @Test
    void theWrapperPathHasALimit() {
        WrapperState longest = new WrapperState("é".repeat(2048), STATE);
        assertThat(WrapperState.parse(longest.bytes(), "it")).isEqualTo(longest);
        assertThatThrownBy(() -> new WrapperState(longest.path() + "x", STATE)).hasMessageContaining("limit of 4096");
        assertThatThrownBy(() -> WrapperState.parse(with(WRAPPER.bytes(), 8, -1), "it"))
                .hasMessageContaining("4294967295 bytes, over the limit of 4096");
    }

    @Test
    void namesWhatIsWrong() {
        assertThatThrownBy(() -> WrapperState.parse(with(WRAPPER.bytes(), 4, 2), "it"))
                .hasMessageContaining("version 2");
        assertThatThrownBy(() -> WrapperState.parse(with(WRAPPER.bytes(), 8, 12), "it"))
                .hasMessageContaining("truncated");
        assertThatThrownBy(() -> WrapperState.parse(with(WRAPPER.bytes(), 12, -1), "it"))
                .hasMessageContaining("UTF-8");
        byte[] preset = PRESET.bytes();
        int list = ByteBuffer.wrap(preset).order(LITTLE_ENDIAN).getInt(40);
        assertThatThrownBy(() -> VstPreset.parse(with(preset, list + 4, 129), "it"))
                .hasMessageContaining("limit is 128");
        assertThatThrownBy(() -> VstPreset.parse(with(preset, list + 8, 0x676F7250), "it"))
                .hasMessageContaining("only one program");
    }

    @Test
    void anyDamageGivesAValueOrAClearError() {
        fuzz(PRESET.bytes(), bytes -> VstPreset.parse(bytes, "it").bytes());
        fuzz(WRAPPER.bytes(), bytes -> WrapperState.parse(bytes, "it").bytes());
    }

    /** What is accepted must also survive being written and read again. */
    private static void fuzz(byte[] whole, Function<byte[], byte[]> rewrite) {
        Random random = new Random(4);
        int accepted = 0;
        for (int trial = 0; trial < 6000; trial++) {
            byte[] bytes = whole;
            for (int i = 0; i <= trial % 3; i++) {
                int word = random.nextBoolean() ? random.nextInt() : AWKWARD[random.nextInt(AWKWARD.length)];
                bytes = with(bytes, random.nextInt(whole.length - 3), word);
            }
            if (trial % 5 == 0) bytes = Arrays.copyOf(bytes, random.nextInt(whole.length));
            byte[] damaged = bytes;
            try {
                bytes = MemoryCap.within(() -> rewrite.apply(damaged));
            } catch (TwiddleException e) {
                assertThat(e.getMessage()).startsWith("it ");
                continue;
            }
            assertThat(rewrite.apply(bytes)).isEqualTo(bytes);
            accepted++;
        }
        assertThat(accepted).isBetween(100, 5900);
    }

    private static byte[] with(byte[] bytes, int at, int word) {
        return ByteBuffer.wrap(bytes.clone())
                .order(LITTLE_ENDIAN)
                .putInt(at, word)
                .array();
    }
}
