package twiddle.param;

import java.util.Optional;
import java.util.OptionalDouble;
import twiddle.base.TwiddleException;

/** The conversions of a plugin that packs describe. Its plain value is the number it displays. */
record PackConversions(PackLayout layout) implements Conversions {
    private Optional<PackParam> param(int id) {
        int index = layout.indexOf(id);
        return index < 0 ? Optional.empty() : Optional.of(layout.params().get(index));
    }

    @Override
    public double toPlain(int id, double normalized) {
        return param(id).map(p -> p.denormalize(normalized) * p.displayFactor()).orElse(normalized);
    }

    @Override
    public double toNormalized(int id, double plain) {
        return param(id).map(p -> p.normalize(plain / p.displayFactor())).orElse(plain);
    }

    @Override
    public String text(int id, double normalized) {
        return param(id).map(p -> p.text(normalized)).orElse("");
    }

    @Override
    public OptionalDouble parse(int id, String text) {
        try {
            return param(id).stream()
                    .mapToDouble(p -> p.normalize(p.real(text)))
                    .findFirst();
        } catch (TwiddleException unreadable) {
            return OptionalDouble.empty();
        }
    }
}
