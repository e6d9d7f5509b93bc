package org.indexwerk.publication.intake;

import java.time.Instant;
import java.util.List;
import org.indexwerk.contracts.results.IndexUpdate;

/** Every bean of this type hears of accepted updates inside the transaction that publishes them. */
public interface AppliedUpdates {
    /** At most one update an index. Should this throw, nothing is published, and the entry is tried again. */
    void accept(List<IndexUpdate> updates, Instant publishedAt);
}
