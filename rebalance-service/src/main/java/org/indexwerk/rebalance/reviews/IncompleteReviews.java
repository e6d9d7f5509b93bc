package org.indexwerk.rebalance.reviews;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.platform.steps.FactStep;

/** The selections that lack data and can still be mended without a restatement. Time is that of the closes. */
final class IncompleteReviews {
    private IncompleteReviews() {}

    /** Each index's newest, if no candidate has a close after its adjustment day. */
    static List<StoredReview> of(FactStep.Snapshot snapshot) {
        Map<List<?>, Optional<LocalDate>> newestByUniverse = new HashMap<>();
        return StoredReview.<StoredReview>list("""
                        from StoredReview r where r.dataGaps > 0 and r.selectionDay =
                            (select p.lastSelectionDay from SelectionProgress p where p.indexId = r.indexId)
                        """).stream()
                .filter(row -> {
                    IndexDefinition definition = snapshot.definitions().get(row.indexId);
                    if (definition == null) {
                        return false;
                    }
                    Selection selection = new Selection(definition, snapshot);
                    return newestByUniverse
                            .computeIfAbsent(
                                    List.of(selection.universe(), selection.decisions()),
                                    unused -> selection.newestClose())
                            .filter(row.adjustmentDay::isBefore)
                            .isEmpty();
                })
                .toList();
    }
}
