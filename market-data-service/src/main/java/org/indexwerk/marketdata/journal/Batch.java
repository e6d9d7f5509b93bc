package org.indexwerk.marketdata.journal;

import com.fasterxml.jackson.core.type.TypeReference;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Map;
import org.indexwerk.contracts.marketdata.BatchHeading;
import org.indexwerk.marketdata.api.JsonText;
import org.jspecify.annotations.Nullable;

/** The heading of one entry of the journal: who sent it, when, and how much it added. */
@Entity
@Table(name = "batch")
public class Batch {
    @Id
    public long number;

    @Column(name = "received_at")
    public Instant receivedAt;

    public String source;
    public String submitter;

    @Column(name = "replay_mark")
    public @Nullable Instant replayMark;

    /** JSON: how many facts of each kind it brought. */
    public String added;

    BatchHeading heading() {
        return new BatchHeading(
                number,
                receivedAt,
                source,
                submitter,
                replayMark,
                JsonText.read(added, new TypeReference<Map<String, Long>>() {}));
    }
}
