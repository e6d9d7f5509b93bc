package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.TestTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.indexcalc.records.Records;
import org.indexwerk.indexcalc.records.StateRow;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

/** Counts the rows that PostgreSQL reads, which must follow the work and not the length of the history. */
@QuarkusTest
@WithServers
class SavedStatesTest {
    private static final List<String> INDICES =
            IntStream.range(0, 500).mapToObj(i -> "OLD" + i).toList();
    private static final int YEARS = 20;
    private static final LocalDate EARLIER = LocalDate.parse("2025-01-06");
    private static final LocalDate TODAY = LocalDate.parse("2025-01-21");

    @Inject
    Sql sql;

    @Inject
    Records records;

    @Test
    @TestTransaction
    void aCloseDropsTheExpiredStatesWithoutReadingTheOthers() {
        saveHistory();

        long read = rowsReadBy(() -> save(TODAY, TODAY.plusDays(StateRow.KEPT_DAYS)));

        assertThat(read).isLessThanOrEqualTo(2L * INDICES.size());
        assertThat(statesOf(EARLIER)).isZero();
        assertThat(statesOf(TODAY)).isEqualTo(INDICES.size());
        assertThat(statesOf(LocalDate.parse("2024-12-31"))).isEqualTo(INDICES.size());
    }

    @Test
    @TestTransaction
    void aRestatementDropsTheLaterStatesWithoutReadingTheOthers() {
        saveHistory();

        long read = rowsReadBy(() -> records.dropStatesAfter(
                INDICES.stream().collect(Collectors.toMap(id -> id, id -> LocalDate.parse("2024-12-31")))));

        assertThat(read).isLessThanOrEqualTo(2L * INDICES.size());
        assertThat(statesOf(EARLIER)).isZero();
        assertThat(statesOf(LocalDate.parse("2024-12-31"))).isEqualTo(INDICES.size());
    }

    private void saveHistory() {
        for (int year = 2025 - YEARS; year < 2025; year++) {
            save(LocalDate.of(year, 12, 31), LocalDate.of(9999, 12, 31));
        }
        save(EARLIER, EARLIER.plusDays(StateRow.KEPT_DAYS));
        sql.update("ANALYZE saved_state");
    }

    private void save(LocalDate day, LocalDate keptUntil) {
        records.saveStates(INDICES.stream()
                .map(id -> new StateRow(id, day, 0, new byte[500], keptUntil))
                .toList());
    }

    private long statesOf(LocalDate day) {
        return sql.number("SELECT count(*) FROM saved_state WHERE index_id LIKE 'OLD%' AND date = ?", day);
    }

    private long rowsReadBy(Runnable work) {
        String rows = "SELECT seq_tup_read + idx_tup_fetch FROM pg_stat_xact_user_tables WHERE relname = 'saved_state'";
        long before = sql.number(rows);
        work.run();
        return sql.number(rows) - before;
    }
}
