package org.indexwerk.marketdata.collectors;

import com.fasterxml.jackson.core.type.TypeReference;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import org.hibernate.annotations.DynamicUpdate;
import org.indexwerk.marketdata.api.JsonText;
import org.jspecify.annotations.Nullable;

/** A collector: its plan, and how far it has got. */
@Entity
@DynamicUpdate
@Table(name = "collector")
public class Collector extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long id;

    String name;

    /** JSON. */
    String plan;

    @Nullable
    String sealed;

    String addedBy;
    Instant addedAt;
    boolean paused;

    /** When a person asked for a run that has not ended yet. */
    @Nullable
    Instant runAskedAt;

    /** When the source first answered. */
    @Nullable
    Instant firstLook;

    @Nullable
    Instant lookedAt;

    Instant nextLook;
    int failures;

    @Nullable
    Instant failingSince;

    @Nullable
    String failure;

    /** Whether the last text that it accepted ended with a line break. */
    boolean endsItsLines;

    /** The date of the newest close or rate that it has brought. */
    @Nullable
    LocalDate newestValue;

    /** The last day for which nothing more is awaited. */
    LocalDate covered;

    /** The last day whose values were found to be overdue. */
    @Nullable
    LocalDate missing;

    Plan plan() {
        return JsonText.read(plan, new TypeReference<Plan>() {});
    }

    /** What the records call it. No token's name has a colon. */
    String submitter() {
        return "collector:" + name;
    }

    void cover(LocalDate day) {
        covered = day.isAfter(covered) ? day : covered;
    }
}
