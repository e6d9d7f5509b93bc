package org.indexwerk.cli.feed;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StandstillTest {
    private final Standstill standstill = new Standstill();

    @Test
    void aBatchMayTakeHoursWhileItGivesResults() {
        for (int minute = 0; minute <= 300; minute += 20) {
            assertThat(standstill.isTooLong("batch 0, results " + minute, Duration.ofMinutes(minute)))
                    .isFalse();
        }
    }

    @Test
    void theLimitCountsFromTheLastChange() {
        standstill.isTooLong("batch 0, results 1", Duration.ZERO);
        standstill.isTooLong("batch 0, results 2", Duration.ofMinutes(25));

        assertThat(standstill.isTooLong("batch 0, results 2", Duration.ofMinutes(55)))
                .isFalse();
        assertThat(standstill.isTooLong("batch 0, results 2", Duration.ofMinutes(56)))
                .isTrue();
    }
}
