package org.indexwerk.rebalance.reviews;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.indexwerk.contracts.steps.Reach;
import org.jspecify.annotations.Nullable;

/** How far an index's selections have come, which tells whether a batch can concern it without reading its reviews. */
@Entity
@Table(name = "selection_progress")
public class SelectionProgress extends PanacheEntityBase {
    @Id
    String indexId;

    /** That of the newest review. A fact dated later changes no review. */
    @Nullable
    LocalDate lastSelectionDay;

    /** The first that still waits for a close or is yet to come. An earlier close brings nothing new. */
    @Nullable
    LocalDate openSelectionDay;

    static SelectionProgress start(String indexId) {
        SelectionProgress progress = new SelectionProgress();
        progress.indexId = indexId;
        progress.persist();
        return progress;
    }

    Optional<LocalDate> firstDayIn(Reach reach) {
        return reach.firstDay(lastSelectionDay, openSelectionDay);
    }

    /** Those that facts of these dates could concern. */
    static List<String> indicesReachedBy(LocalDate earliestFact, LocalDate newestClose) {
        return find(
                        "select indexId from SelectionProgress where lastSelectionDay >= ?1 or openSelectionDay <= ?2",
                        earliestFact,
                        newestClose)
                .project(String.class)
                .list();
    }
}
