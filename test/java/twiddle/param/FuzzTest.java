package twiddle.param;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import twiddle.base.TwiddleException;
import twiddle.data.Edn;
import twiddle.data.Key;
import twiddle.data.Norm;
import twiddle.param.ParamInfo.Flag;
import twiddle.testing.MemoryCap;

/** Every input gives a sound value or a TwiddleException. Each test also checks that it met plenty of both. */
class FuzzTest {
    private static final List<String> PIECES = List.of(
            "", " ", "-", "+", "0", "1", "5", "25", "000", ".", ",", "e", "e999", "e-999", "inf", "∞", "NaN", "k", "Hz",
            " kHz", " ms", "s", " dB", "%", "%d", "%.2f", "Off", "On", "\n", "\0", "\uD83C", "٣");
    private static final List<Object> NUMBERS = List.of(
            0L, 1L, -1L, 2L, 14L, 0.5, -0.0, 1e-320, 1e-30, 3e38, -3e38, 1e300, 4294967295L, 2147483648L, Double.NaN);
    private static final List<Object> KEYS = Stream.of(
                    "linear", "log", "cubic", "power", "steps", "list", "toggle", "table", "int", "float", "default",
                    "legacy", "since", "store", "format", "units", "map", "id")
            .<Object>map(Key::new)
            .toList();

    private final Random random = new Random(20);
    private final PackLayout synth = PackLayout.of(new Key("twiddle-synth"));
    private int accepted;
    private int refused;

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String text() {
        return Stream.generate(() -> any(PIECES)).limit(random.nextInt(5)).collect(Collectors.joining());
    }

    private <T> Optional<T> attempt(Supplier<T> work) {
        try {
            Optional<T> result = Optional.of(MemoryCap.within(work));
            accepted++;
            return result;
        } catch (TwiddleException e) {
            refused++;
            return Optional.empty();
        }
    }

    private void metPlentyOfBoth() {
        assertThat(List.of(accepted, refused)).allMatch(count -> count > 30);
    }

    private Object junk() {
        return switch (random.nextInt(8)) {
            case 0 -> text();
            case 1 -> any(KEYS);
            case 2 -> any(List.of(true, new Norm(0.5), List.of(), Map.of()));
            case 3 -> List.of(any(KEYS), any(NUMBERS), any(NUMBERS));
            default -> any(NUMBERS);
        };
    }

    /** Changes one thing, at any depth. */
    private Object mutate(Object value) {
        if (value instanceof Map<?, ?> map && !map.isEmpty()) {
            Map<Object, Object> copy = new LinkedHashMap<>(map);
            copy.compute(
                    any(random.nextInt(6) == 0 ? KEYS : List.copyOf(copy.keySet())),
                    (_, old) -> old == null ? junk() : mutate(old));
            return copy;
        }
        if (value instanceof List<?> list && !list.isEmpty() && random.nextInt(8) > 0) {
            List<Object> copy = new ArrayList<>(list);
            int at = random.nextInt(copy.size());
            if (random.nextInt(8) == 0) copy.add(junk());
            else copy.set(at, mutate(copy.get(at)));
            return copy;
        }
        return junk();
    }

    private static void checkUsable(Pack pack) {
        assertThat(Pack.of(Edn.read(Edn.write(pack), "a printed pack"))).isEqualTo(pack);
        pack.fromBytes(pack.toBytes(null, Pack.NEWEST), Pack.NEWEST);
        for (PackParam p : pack.params()) {
            for (double n : new double[] {0, 0.3, 1}) {
                assertThat(p.text(n)).isNotNull();
                assertThat(p.normalize(p.real(p.written(p.denormalize(n))))).isBetween(0.0, 1.0);
            }
        }
    }

    @Test
    void packs() {
        List<Map<Object, Object>> params =
                synth.params().stream().map(PackParam::data).toList();
        for (int i = 0; i < 3000; i++) {
            Object description = Map.of(new Key("params"), List.of(mutate(any(params))));
            if (i % 2 == 0) description = mutate(description);
            Object given = description;
            attempt(() -> Pack.of(given)).ifPresent(FuzzTest::checkUsable);
        }
        metPlentyOfBoth();
    }

    @Test
    void states() {
        byte[] good = synth.toBytes(null);
        for (int i = 0; i < 400; i++) {
            byte[] state = Arrays.copyOf(good, i % 4 == 0 ? random.nextInt(good.length + 8) + 1 : good.length);
            for (int hits = random.nextInt(20); hits > 0; hits--)
                state[random.nextInt(state.length)] = (byte) random.nextInt();
            attempt(() -> synth.fromBytes(state))
                    .ifPresent(values ->
                            assertThat(synth.fromBytes(synth.toBytes(values))).isEqualTo(values));
        }
        metPlentyOfBoth();
    }

    @Test
    void textThatUsersType() {
        Values values = new Values(synth.parameters(), synth.conversions());
        for (int i = 0; i < 5000; i++) {
            Scale scale = values.scale(any(synth.parameters().all()));
            attempt(() -> scale.normalize(text())).ifPresent(n -> assertThat(n).isBetween(0.0, 1.0));
        }
        metPlentyOfBoth();
    }

    @Test
    void textAndNumbersThatPluginsGive() {
        for (int i = 0; i < 200; i++) {
            String before = random.nextBoolean() ? "" : text();
            String after = text();
            double size = ((Number) any(NUMBERS)).doubleValue();
            double noise = any(List.of(0.0, 0.0, 0.02, 1.0));
            OneParameter p = new OneParameter(
                    text(),
                    any(List.of(0, 0, 0, 1, 5, 300, -1, Integer.MAX_VALUE)),
                    n -> random.nextDouble() < noise ? ((Number) any(NUMBERS)).doubleValue() : size * n * n,
                    n -> random.nextDouble() < noise ? text() : before + Math.round(500 * Math.sin(n)) + after,
                    any(List.of(Flag.LIST, Flag.AUTOMATABLE)));
            double n = random.nextDouble();
            assertThat(MemoryCap.within(() -> p.describe(n))).isNotEmpty();
            assertThat(p.normalize(p.real(n))).isBetween(0.0, 1.0);
            assertThat(p.scale().denormalize(n)).isFinite();
            checkUsable(Pack.infer("fuzzed", p.values.parameters(), p));
            attempt(() -> p.normalize(random.nextBoolean() ? junk() : p.text(7, n)));
        }
        metPlentyOfBoth();
    }
}
