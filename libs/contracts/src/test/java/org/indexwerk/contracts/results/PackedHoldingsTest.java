package org.indexwerk.contracts.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.IndexShares;
import org.junit.jupiter.api.Test;

class PackedHoldingsTest {

    @Test
    void everyNumberComesBackToTheLastBit() {
        Random random = new Random(1);
        double[] odd = {0, 1, -37.63, 1e-300, 1e300, 0.1 + 0.2, 123.456789, Double.NaN, Double.POSITIVE_INFINITY};
        DoubleSupplier any = () -> random.nextBoolean() ? odd[random.nextInt(odd.length)] : random.nextGaussian();
        for (int round = 0; round < 2_000; round++) {
            List<Holding> holdings = new ArrayList<>();
            for (int i = random.nextInt(6); i > 0; i--) {
                IndexShares terms = new IndexShares(
                        any.getAsDouble(),
                        random.nextBoolean() ? null : any.getAsDouble(),
                        random.nextBoolean() ? null : any.getAsDouble(),
                        any.getAsDouble());
                holdings.add(new Holding(
                        List.of("", "A", "AB", "AÄ😀", "AÄ😁").get(random.nextInt(5)),
                        any.getAsDouble(),
                        any.getAsDouble(),
                        any.getAsDouble(),
                        any.getAsDouble(),
                        random.nextBoolean() ? null : terms));
            }

            assertThat(PackedHoldings.wrap(PackedHoldings.of(holdings).bytes())).isEqualTo(holdings);
        }
    }

    @Test
    void anOrdinaryHoldingTakesUnderTwentyBytes() {
        Random random = new Random(2);
        List<Holding> holdings = IntStream.range(1000, 2000)
                .mapToObj(number -> {
                    double units = random.nextDouble();
                    double price = random.nextInt(100, 50_000) / 100.0;
                    return new Holding("S" + number, units, price, 1, units * price / 1234.5678);
                })
                .toList();

        PackedHoldings packed = PackedHoldings.of(holdings);

        assertThat(packed.bytes().length).isLessThan(20 * holdings.size());
        assertThat(PackedHoldings.instrumentsOf(
                        List.of(packed, packed, PackedHoldings.of(List.of(new Holding("X", 1, 1, 1, 1))))))
                .hasSize(1001);
    }
}
