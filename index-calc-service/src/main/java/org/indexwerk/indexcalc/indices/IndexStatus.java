package org.indexwerk.indexcalc.indices;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.platform.problems.Refusal;
import org.jspecify.annotations.Nullable;

/** Where an index stands, as its owner last wrote it. */
@Entity
@Immutable
@Table(name = "index_status")
public class IndexStatus extends PanacheEntityBase {
    @Id
    String id;

    String state;

    @Column(name = "last_close")
    @Nullable
    LocalDate lastClose;

    @Column(name = "next_day")
    @Nullable
    LocalDate nextDay;

    @Column(name = "close_time")
    @Nullable
    Instant closeTime;

    @Column(name = "waits_for")
    String[] waitsFor;

    @Nullable
    String failure;

    @Column(name = "levels_through")
    @Nullable
    Long levelsThrough;

    @Column(name = "stale_since")
    @Nullable
    Instant staleSince;

    @Column(name = "silent_members")
    String[] silentMembers;

    @Formula("doubts is not null")
    boolean doubted;

    /**
     * @param state {@code closed} when every day whose close time has passed is closed; otherwise {@code waiting},
     *     {@code suspended}, {@code failed} or {@code terminated}
     * @param closeTime that of {@code nextDay}
     * @param liveLevels present while live levels are due and are not current
     */
    public record Reply(
            String id,
            String state,
            @Nullable LocalDate lastClose,
            @Nullable LocalDate nextDay,
            @Nullable Instant closeTime,
            List<String> waitsFor,
            @Nullable String failure,
            @Nullable Interruption liveLevels) {}

    /** The state is "held_back" while no level is given, and "stale" while levels repeat old prices. */
    public record Interruption(String state, Instant since, String waitsFor) {
        static Interruption heldBack(Instant since, String waitsFor) {
            return new Interruption("held_back", since, waitsFor);
        }

        static Interruption stale(Instant since, List<String> silentMembers) {
            return new Interruption("stale", since, "ticks of " + String.join(", ", silentMembers));
        }
    }

    static IndexStatus named(String id) {
        return IndexStatus.<IndexStatus>findByIdOptional(id.replace('\0', ' ')).orElseThrow(IndexStatus::unknown);
    }

    static Refusal unknown() {
        return new Refusal(404, "There is no index of that id. GET /api/v1/indices lists them.");
    }

    boolean is(StatusRow.State wanted) {
        return state.equals(wanted.label());
    }

    Reply reply(String stateNow, List<String> waitsForNow, @Nullable Interruption liveLevels) {
        return new Reply(id, stateNow, lastClose, nextDay, closeTime, waitsForNow, failure, liveLevels);
    }
}
