package org.indexwerk.marketdata.rejections;

import com.fasterxml.jackson.core.type.TypeReference;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.indexwerk.contracts.marketdata.RejectedInput;
import org.indexwerk.marketdata.api.JsonText;

/** Input that did not count, with the reason. */
@Entity
@Table(name = "rejection")
public class Rejection {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public long id;

    @Column(name = "received_at")
    public Instant receivedAt;

    /** {@code facts} or {@code ticks}. */
    public String kind;

    public String source;
    public String submitter;
    public String reason;

    /** JSON: a list of its faults. */
    public String problems;

    RejectedInput shown() {
        return new RejectedInput(
                id,
                receivedAt,
                kind,
                source,
                submitter,
                reason,
                JsonText.read(problems, new TypeReference<List<Object>>() {}));
    }
}
