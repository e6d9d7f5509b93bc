package org.indexwerk.indexcalc.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LiveSpansTest {
    private static final int INSTANTS = 60;

    @Test
    void spansInAnyOrderAnswerAsABitForEachInstantDoes() {
        Random random = new Random(1);
        for (int round = 0; round < 200; round++) {
            LiveSpans spans = new LiveSpans();
            BitSet liveAfter = new BitSet();
            for (int added = 0; added < 8; added++) {
                int after = random.nextInt(INSTANTS);
                int through = after + 1 + random.nextInt(8);
                spans.add(after, through);
                liveAfter.set(after, through);

                for (int instant = 0; instant < INSTANTS + 10; instant++) {
                    boolean live = liveAfter.get(instant);
                    int change = live ? liveAfter.nextClearBit(instant) : liveAfter.nextSetBit(instant);
                    assertThat(spans.isLiveAfter(instant)).isEqualTo(live);
                    assertThat(spans.sameThrough(instant)).isEqualTo(change < 0 ? Long.MAX_VALUE : change);
                }
            }
        }
    }
}
