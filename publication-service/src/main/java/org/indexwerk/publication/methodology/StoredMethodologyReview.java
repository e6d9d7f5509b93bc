package org.indexwerk.publication.methodology;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.Immutable;
import org.indexwerk.contracts.publication.MethodologyReview;

/** The record that an index's methodology was reviewed, and what was found. */
@Entity
@Immutable
@Table(name = "methodology_reviews")
public class StoredMethodologyReview extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long number;

    int indexKey;
    LocalDate heldOn;
    String findings;
    String recordedBy;
    Instant recordedAt;

    static StoredMethodologyReview of(int indexKey, MethodologyReview review) {
        StoredMethodologyReview row = new StoredMethodologyReview();
        row.indexKey = indexKey;
        row.heldOn = review.heldOn();
        row.findings = review.findings();
        row.recordedBy = review.recordedBy();
        row.recordedAt = review.recordedAt();
        return row;
    }

    MethodologyReview toReview(String index) {
        return new MethodologyReview(index, heldOn, findings, recordedBy, recordedAt);
    }
}
