package org.indexwerk.engine.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import org.indexwerk.engine.facts.TickSeries;
import org.junit.jupiter.api.Test;

class TickBoardTest {

    @Test
    void ticksAddedInAnyOrderBesideAHistoryGiveThePricesOfAPlainList() {
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            NavigableMap<Long, Double> lastByStamp = new TreeMap<>();
            TickSeries.Builder history = new TickSeries.Builder();
            random.longs(random.nextInt(6), 0, 40).sorted().forEach(nanos -> {
                history.add(nanos, nanos + 0.5);
                lastByStamp.put(nanos, nanos + 0.5);
            });
            TickBoard board = new TickBoard(id -> history.build());
            Tape tape = board.tape("A");
            for (int i = 1; i <= 20; i++) {
                long nanos = random.nextInt(40);
                tape.append(nanos, i);
                lastByStamp.put(nanos, (double) i);
                long asked = 10L * random.nextInt(5);
                Map.Entry<Long, Double> expected = lastByStamp.floorEntry(asked);

                assertThat(board.lastPrices(0, asked).price(tape.slot()))
                        .isEqualTo(expected == null ? Double.valueOf(Double.NaN) : expected.getValue());
            }
        }
    }
}
