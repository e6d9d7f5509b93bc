package org.indexwerk.publication.messages;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import org.indexwerk.contracts.notify.RecipientView;
import org.jspecify.annotations.Nullable;

/** A {@link Recipient} and its address. {@link MessageQueue} writes how its messages have fared. */
@Entity
@Table(name = "recipients")
public class StoredRecipient extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String name;
    String target;

    /** A recipient without one gets mail. */
    @Nullable
    String sealedUrl;

    String[] indices;
    String[] kinds;
    String[] leftOut;
    long afterSeconds;

    @Nullable
    String reportAt;

    String zone;

    @Nullable
    LocalDate reportedOn;

    @Column(insertable = false, updatable = false)
    @Nullable
    String failure;

    @Column(insertable = false, updatable = false)
    @Nullable
    Instant lastSentAt;

    /** Whose secret the URL is. */
    String owner() {
        return "recipient " + name;
    }

    void set(Recipient terms, Instant now) {
        ReportTime report = terms.report();
        name = terms.name();
        indices = terms.indices().toArray(String[]::new);
        kinds = terms.kinds().toArray(String[]::new);
        leftOut = terms.except().toArray(String[]::new);
        afterSeconds = terms.after().toSeconds();
        reportAt = report == null ? null : Objects.toString(report.at(), null);
        zone = report == null ? "UTC" : report.zone().getId();
        reportedOn = report == null ? null : report.lastEnded(now);
    }

    Recipient toRecipient() {
        return new Recipient(
                id,
                name,
                List.of(indices),
                List.of(kinds),
                List.of(leftOut),
                Duration.ofSeconds(afterSeconds),
                reportAt == null ? null : ReportTime.parse(reportAt, zone));
    }

    RecipientView toView(long pending) {
        return new RecipientView(
                name,
                target,
                List.of(indices),
                List.of(kinds),
                List.of(leftOut),
                afterSeconds,
                reportAt,
                zone,
                pending,
                lastSentAt,
                failure);
    }
}
