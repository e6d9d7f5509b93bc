package org.indexwerk.marketdata.journal;

import io.quarkus.hibernate.orm.panache.PanacheRepositoryBase;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Map;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.marketdata.api.JsonText;

@ApplicationScoped
class Batches implements PanacheRepositoryBase<Batch, Long> {
    void record(long number, FactBatch entry, Map<String, Long> added) {
        Batch batch = new Batch();
        batch.number = number;
        batch.receivedAt = entry.receivedAt();
        batch.source = entry.source();
        batch.submitter = entry.submitter();
        batch.replayMark = entry.replayMark();
        batch.added = JsonText.of(added);
        persist(batch);
    }
}
