package org.indexwerk.corporateactions.withholding;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import org.indexwerk.contracts.facts.Provenance;
import org.indexwerk.engine.facts.Withholding;
import org.jspecify.annotations.Nullable;

/** A country's or an instrument's withholding rate from one date on, and where it came from. */
@Entity
@Table(name = "withholding")
public class StoredWithholding extends PanacheEntity {
    @Nullable
    String country;

    @Nullable
    String instrument;

    @Nullable
    LocalDate validFrom;

    double percent;
    long batch;
    String source;
    String submitter;
    Instant receivedAt;

    public static void remove(Withholding rate) {
        StoredWithholding.<StoredWithholding>list(
                        rate.country() == null ? "instrument" : "country",
                        rate.country() == null ? rate.instrument() : rate.country())
                .stream()
                .filter(row -> Objects.equals(row.validFrom, rate.validFrom()))
                .forEach(StoredWithholding::delete);
    }

    public static void add(Withholding rate, Provenance origin) {
        StoredWithholding row = new StoredWithholding();
        row.country = rate.country();
        row.instrument = rate.instrument();
        row.validFrom = rate.validFrom();
        row.percent = rate.ratePercent();
        row.batch = origin.batch();
        row.source = origin.source();
        row.submitter = origin.submitter();
        row.receivedAt = origin.receivedAt();
        row.persist();
    }
}
