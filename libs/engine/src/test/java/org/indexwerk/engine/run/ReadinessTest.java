package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadinessTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 8);
    private static final Instant CLOSE_TIME = Instant.parse("2024-03-08T21:30:00Z");

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        // rule, minutes after the close time, newest close in days, missing, exchange open, live clock, forced, closes
        "never before the close time, -1, 1, false, true, true, true, false",
        "at once when all is in, 0, 0, false, true, false, false, true",
        "not with a gap before the cut-off, 119, 0, true, true, true, false, false",
        "with a gap at the cut-off, 120, 0, true, true, false, false, true",
        "with a gap once a later close has come, 0, 1, true, true, false, false, true",
        "never in an outage, 100000, -1, true, true, true, false, false",
        "in an outage when forced, 0, -1, true, true, false, true, true",
        "a holiday on the live clock, 0, -1, false, false, true, false, true",
        "no holiday after the end of an old book, 100000, -1, false, false, false, false, false"
    })
    void aDayCloses(
            String rule,
            long minutes,
            int newest,
            boolean missing,
            boolean open,
            boolean live,
            boolean forced,
            boolean closes) {
        Readiness readiness = new Readiness(
                DAY,
                CLOSE_TIME,
                missing ? List.of("the close of A") : List.of(),
                List.of(),
                null,
                open,
                DAY.plusDays(newest));

        assertThat(readiness
                        .waitsFor(CLOSE_TIME.plusSeconds(60 * minutes), Duration.ofHours(2), live, forced)
                        .isEmpty())
                .isEqualTo(closes);
    }

    @Test
    void aSelectionCannotBeCarriedEvenByForce() {
        Readiness readiness = new Readiness(DAY, CLOSE_TIME, List.of(), List.of(), "the selection", true, DAY);

        assertThat(readiness.waitsFor(CLOSE_TIME, Duration.ZERO, true, true)).containsExactly("the selection");
    }
}
