package twiddle.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import twiddle.base.TwiddleException;

class RatioTest {
    /** Of every size, so that results fall on both sides of what longs hold. */
    @Provide
    Arbitrary<Ratio> ratios() {
        Arbitrary<Long> part = Combinators.combine(
                        Arbitraries.longs(), Arbitraries.integers().between(0, 63))
                .as((n, by) -> n >> by);
        return Combinators.combine(part, part.filter(n -> n != 0)).as((top, bottom) -> Ratio.of(top, bottom));
    }

    @Property(seed = "1", tries = 3000)
    void arithmeticAgreesWithBigIntegers(@ForAll("ratios") Ratio a, @ForAll("ratios") Ratio b) {
        BigInteger left = a.numerator().multiply(b.denominator());
        BigInteger right = b.numerator().multiply(a.denominator());
        BigInteger below = a.denominator().multiply(b.denominator());
        assertThat(a.plus(b)).isEqualTo(Ratio.of(left.add(right), below));
        assertThat(a.minus(b)).isEqualTo(Ratio.of(left.subtract(right), below));
        assertThat(a.times(b)).isEqualTo(Ratio.of(a.numerator().multiply(b.numerator()), below));
        if (b.signum() != 0) assertThat(a.over(b)).isEqualTo(Ratio.of(left, right));
        assertThat(Integer.signum(a.compareTo(b))).isEqualTo(left.compareTo(right));
        assertThat(a.plus(b).minus(b)).isEqualTo(a).hasSameHashCodeAs(a);
    }

    @Example
    void roundsTowardEachSide() {
        assertThat(List.of(
                        Ratio.of(-7, 2).floor(),
                        Ratio.of(-7, 2).ceil(),
                        Ratio.of(6, 2).ceil()))
                .containsExactly(-4L, -3L, 3L);
        assertThat(Ratio.of(Long.MIN_VALUE, 7).floor()).isEqualTo(Math.floorDiv(Long.MIN_VALUE, 7));
    }

    @Example
    void takesDecimalsAsWritten() {
        assertThat(Stream.of(0.1, -2.75, 0.333, 1e-9, 0.1f, 1e20)
                        .map(n -> Ratio.from(n, "x").toString()))
                .containsExactly("1/10", "-11/4", "333/1000", "1/1000000000", "1/10", "100000000000000000000");
    }

    @Example
    void takesComputedNumbersAsSimpleFractions() {
        assertThat(Stream.of(1.0 / 3, -22.0 / 7, 0.1 + 0.2, 36000 + 1.0 / 96, Math.sin(Math.PI))
                        .map(n -> Ratio.from(n, "x").toString()))
                .containsExactly("1/3", "-22/7", "3/10", "3456001/96", "0");
    }

    @Example
    void keepsRandomNumbersCloseAndTheirDenominatorsSmall() {
        new Random(1).doubles(2000, 0.1, 100).forEach(number -> {
            Ratio ratio = Ratio.from(number, "x");
            assertThat(ratio.doubleValue()).isCloseTo(number, within(1e-8));
            assertThat(ratio.denominator()).isLessThan(BigInteger.valueOf(1_000_000_000));
        });
    }

    @Example
    void refusesWhatItCannotHold() {
        assertThatThrownBy(() -> Ratio.from(1e300, "x")).hasMessageContaining("limit of " + Ratio.MAX_BITS);
        assertThatThrownBy(() -> Ratio.from(Double.NaN, "The bar"))
                .hasMessageContaining("The bar must be a finite number");
        assertThatThrownBy(() -> Ratio.ONE.over(Ratio.ZERO)).isInstanceOf(TwiddleException.class);
        assertThatThrownBy(() -> Ratio.from(1e30, "x").floor()).isInstanceOf(TwiddleException.class);
    }
}
