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
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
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

    static IndexStatus named(String id) {
        return IndexStatus.<IndexStatus>findByIdOptional(id.replace('\0', ' ')).orElseThrow(IndexStatus::unknown);
    }

    static Refusal unknown() {
        return new Refusal(404, "There is no index of that id. GET /api/v1/indices lists them.");
    }

    boolean is(StatusRow.State wanted) {
        return state.equals(wanted.label());
    }

    IndexStanding reply(String stateNow, List<String> waitsForNow, @Nullable Interruption liveLevels) {
        return new IndexStanding(id, stateNow, lastClose, nextDay, closeTime, waitsForNow, failure, liveLevels);
    }
}
