package org.indexwerk.rebalance.reviews;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.rebalance.Batches.closes;

import java.time.LocalDate;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.contracts.steps.Reach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ReachTest {
    private final SelectionProgress progress = new SelectionProgress();

    @BeforeEach
    void betweenTwoReviews() {
        progress.lastSelectionDay = LocalDate.of(2024, 2, 2);
        progress.openSelectionDay = LocalDate.of(2024, 3, 1);
    }

    @Test
    void anOrdinaryDayReachesNoSelection() {
        assertThat(firstDay("2024-02-29", "MEMBER")).isEmpty();
    }

    @Test
    void aSelectionDayReachesNoEarlierSelection() {
        assertThat(firstDay("2024-03-01", "MEMBER")).contains(LocalDate.of(2024, 3, 1));
    }

    @Test
    void aLateCloseReachesTheSelectionsFromItsDateOnUnlessItIsOutsideTheUniverse() {
        assertThat(firstDay("2024-02-02", "MEMBER")).contains(LocalDate.of(2024, 2, 2));
        assertThat(firstDay("2024-02-02", "OTHER")).isEmpty();
    }

    private Optional<LocalDate> firstDay(String date, String instrument) {
        return progress.firstDayIn(Reach.of(closes(date, Map.of(instrument, 10.0)), "MEMBER"::equals));
    }
}
