package org.indexwerk.engine.methods.basket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.indexwerk.engine.Numbers;
import org.junit.jupiter.api.Test;

class WeightsTest {

    @Test
    void weightAboveTheCapIsSpreadAgainAndAgain() {
        SortedMap<String, Double> weights =
                Weights.capped(new TreeMap<>(Map.of("A", 0.6, "B", 0.25, "C", 0.1, "D", 0.05)), 0.35);

        assertThat(List.copyOf(weights.values()))
                .map(weight -> Numbers.round(weight, 10))
                .containsExactly(0.35, 0.35, 0.2, 0.1);
    }

    @Test
    void cappedWeightsSumToOneAndAreEqualIfTheCapCannotBeMet() {
        Random random = new Random(7);
        for (int i = 0; i < 2_000; i++) {
            SortedMap<String, Double> sizes = new TreeMap<>();
            int count = 1 + random.nextInt(25);
            IntStream.range(0, count).forEach(member -> sizes.put("M" + member, Math.exp(3 * random.nextGaussian())));
            double cap = (1 + random.nextInt(50)) / 100.0;

            Collection<Double> weights =
                    Weights.capped(Weights.scaled(sizes), cap).values();

            assertThat(weights.stream().mapToDouble(Double::doubleValue).sum()).isCloseTo(1, within(1e-12));
            assertThat(Collections.max(weights)).isLessThanOrEqualTo(Math.max(cap, 1.0 / count));
        }
    }
}
