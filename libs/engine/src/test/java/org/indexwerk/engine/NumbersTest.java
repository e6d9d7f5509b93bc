package org.indexwerk.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {

    @ParameterizedTest
    @CsvSource({
        "102.34499999999998, 2, 102.35",
        "1.005, 2, 1.01",
        "102.344999999, 2, 102.34",
        "0.5, 0, 1",
        "0.004, 2, 0",
        "101.2345678947, 8, 101.23456789",
        "101.234567895, 8, 101.2345679"
    })
    void roundingRemovesTheNoiseAndThenGoesHalfUp(double value, int decimals, double expected) {
        assertThat(Numbers.round(value, decimals)).isEqualTo(expected);
    }

    @Test
    void theFastRoundingAgreesWithDecimalArithmetic() {
        Random random = new Random(1);
        for (int i = 0; i < 200_000; i++) {
            int decimals = random.nextInt(11);
            double nearHalf =
                    (random.nextInt(1_000_000) + 0.5) / Math.pow(10, decimals) * (1 + random.nextGaussian() * 1e-11);
            double value = i % 2 == 0 ? nearHalf : Math.exp(random.nextDouble() * 40 - 15);
            int before = Long.toString((long) value).length();
            BigDecimal exact = new BigDecimal(
                            value,
                            new MathContext(Math.min(15, Math.max(12, before + decimals + 5)), RoundingMode.HALF_EVEN))
                    .setScale(decimals, RoundingMode.HALF_UP);
            assertThat(Numbers.round(value, decimals)).isEqualTo(exact.doubleValue());
            assertThat(Numbers.decimal(value, decimals)).isEqualTo(exact);
        }
    }

    @Test
    void twelveDigitsByPlainArithmeticAreThoseOfExactDecimals() {
        SplittableRandom random = new SplittableRandom(12);
        for (int i = 0; i < 100_000; i++) {
            double digits = i % 3 == 0
                    ? random.nextLong(1_000_000_000_000L) + 0.5
                    : i % 3 == 1 ? random.nextInt(1000) : random.nextDouble();
            double value = (random.nextBoolean() ? digits : -digits) * Math.pow(10, random.nextInt(-25, 25));
            BigDecimal exact = new BigDecimal(value, new MathContext(12, RoundingMode.HALF_EVEN));

            assertThat(Numbers.significant(value)).isEqualTo(exact.doubleValue());
            assertThat(Numbers.text(value)).isEqualTo(exact.stripTrailingZeros().toPlainString());
        }
    }
}
