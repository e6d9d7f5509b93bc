package org.indexwerk.rebalance.reviews;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.Messages;
import org.indexwerk.contracts.steps.Reviews;
import org.indexwerk.engine.review.DataGap;
import org.indexwerk.engine.review.ReviewDates;

/** The current outcome of one review. The columns beside it serve the lists. */
@Entity
@Table(name = "review")
public class StoredReview extends PanacheEntity {
    String indexId;
    LocalDate selectionDay;
    LocalDate adjustmentDay;
    String state;
    int members;
    int candidates;
    int dataGaps;
    long batch;
    byte[] outcome;

    static StoredReview of(String indexId, ReviewDates dates) {
        StoredReview row = new StoredReview();
        row.indexId = indexId;
        row.selectionDay = dates.selectionDay();
        row.adjustmentDay = dates.adjustmentDay();
        return row;
    }

    static List<StoredReview> selectedFrom(String indexId, LocalDate firstDay) {
        return list("indexId = ?1 and selectionDay >= ?2", indexId, firstDay);
    }

    /** The newest one with members that comes before {@code dates}. */
    static Optional<StoredReview> before(String indexId, ReviewDates dates) {
        return find(
                        "indexId = ?1 and members > 0 and (adjustmentDay < ?2 or (adjustmentDay = ?2 and selectionDay < ?3)) order by adjustmentDay desc, selectionDay desc",
                        indexId,
                        dates.adjustmentDay(),
                        dates.selectionDay())
                .firstResultOptional();
    }

    void record(Reviews.Outcome result, long inBatch) {
        outcome = Messages.encode(result);
        state = ReviewState.of(result).label();
        members = result.review().weights().size();
        candidates = result.review().candidates().size();
        dataGaps = DataGap.of(result.review()).size();
        batch = inBatch;
    }

    ReviewDates dates() {
        return new ReviewDates(selectionDay, adjustmentDay);
    }

    Reviews.Outcome result() {
        return Messages.decode(outcome, Reviews.Outcome.class);
    }
}
