package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Book;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Live levels go on beside whatever does not concern them. Friday 8 March 2024 is the day. */
@QuarkusTest
@WithServers
class LanesTest {

    private static final String LIVE = """
            id: %s
            currency: USD
            start: {date: 2024-03-07, level: 100}
            hours: {zone: UTC, live: ["07:00-21:00"], every: 1s, close: "21:00"}
            %s
            """;
    private static final LocalDate LONG_AGO = LocalDate.parse("1990-01-01");

    @Inject
    Sql sql;

    @Inject
    Sessions sessions;

    @Inject
    MeterRegistry metrics;

    private Upstreams upstreams;
    private Published published;

    @BeforeEach
    void startIndices() {
        upstreams = new Upstreams(false);
        published = new Published();
        upstreams.load(
                Books.whole(Books.of(
                        "indices/A.yaml", LIVE.formatted("ON-A", "basket: {returns: gross, weights: {A: 100%}}"),
                        "indices/B.yaml", LIVE.formatted("ON-B", "basket: {returns: gross, weights: {B: 100%}}"),
                        "indices/C.yaml", LIVE.formatted("TWICE-B", "factor: {underlying: ON-B, leverage: 2}"),
                        "prices/all.csv", "date,A,B\n2024-03-07,20,20\n")),
                at(-60));
        upstreams.moveClockTo(at(0));
        tick(1, 20, 20);
        upstreams.awaitQuiet();
    }

    @Test
    void withRebalanceStalledOnlyTheFamilyThatTheBatchReachesWaitsAndThenMissesNoLevel() {
        FactSet split = Books.whole(Books.of(
                "prices/B.csv", "date,close\n2024-03-07,20\n",
                "actions.csv", "instrument,type,ex_date,new_shares,old_shares\nB,split,2024-03-08,5,4\n"));
        Runnable rebalanceAnswers = upstreams.sendWithRebalanceStalled(split.with(Map.of(), Map.of()), at(1));
        tick(2, 21, 16);
        tick(3, 22, 20);
        Upstreams.awaitThat(() -> published.levels("ON-A").containsKey(at(3)));
        upstreams.restartService();
        tick(4, 23, 20);
        Upstreams.awaitThat(() -> published.levels("ON-A").containsKey(at(4)));

        assertThat(published.levels("ON-B")).containsOnlyKeys(at(1));
        assertThat(published.levels("TWICE-B")).containsOnlyKeys(at(1));

        rebalanceAnswers.run();
        tick(5, 24, 16);
        upstreams.awaitQuiet();

        assertThat(published.levels("ON-A").values()).containsExactly(100.0, 105.0, 110.0, 115.0, 120.0);
        assertThat(published.levels("ON-B").values()).containsExactly(100.0, 100.0, 125.0, 125.0, 100.0);
        assertThat(published.levels("TWICE-B").values()).containsExactly(100.0, 100.0, 150.0, 150.0, 100.0);
    }

    @Test
    void levelsGoOnWhileAHistoryCannotBeStored() throws SQLException {
        Book history = history(1);
        try (Connection blocker = sessions.open(Duration.ofMinutes(1))) {
            blocker.setAutoCommit(false);
            blocker.createStatement().execute("LOCK TABLE index_close");
            upstreams.send(Books.whole(history), at(1), null);
            Upstreams.awaitThat(() -> sql.number("SELECT count(*) FROM pg_locks WHERE NOT granted") > 0);
            tick(2, 21, 22);

            Upstreams.awaitThat(() -> published.levels("TWICE-B").containsKey(at(2)));
            assertThat(published.levels("ON-A").values()).containsExactly(100.0, 105.0);
            assertThat(published.closes("OLD0")).isEmpty();
        }
        upstreams.awaitQuiet();
        published.assertSameAs(history);
    }

    @Test
    void aRestartInALongLoadGoesOnFromWhereItStood() throws SQLException {
        Book history = history(6);
        double calculatedAgain = metrics.counter("indexwerk.restatement.closes").count();
        long storedBefore;
        try (Connection blocker = sessions.open(Duration.ofMinutes(1))) {
            // The last index's status cannot be stored, so the load stops there with the earlier ones committed.
            blocker.setAutoCommit(false);
            blocker.createStatement()
                    .execute("INSERT INTO index_status (id, state, waits_for) VALUES ('OLD5', '', '{}')");
            upstreams.send(Books.whole(history), at(1), null);
            Upstreams.awaitThat(() -> sql.number("SELECT count(*) FROM pg_locks WHERE NOT granted") > 0);
            storedBefore = sql.number("SELECT count(*) FROM index_close WHERE index_id LIKE 'OLD%'");
            sql.list("SELECT pg_terminate_backend(pid) FROM pg_locks WHERE NOT granted", row -> true);
        }
        upstreams.awaitQuiet();

        published.assertSameAs(history);
        assertThat(published.versions()).containsOnly(1);
        assertThat(storedBefore).isGreaterThan(20_000);
        // An index that was stopped on its way goes back to the end of its last quarter.
        assertThat(metrics.counter("indexwerk.restatement.closes").count() - calculatedAgain)
                .isLessThan(70);
    }

    /** Indices on one stock with 34 years of closes. */
    private static Book history(int indices) {
        String closes = LONG_AGO.datesUntil(LocalDate.parse("2024-03-08"))
                .filter(day -> day.getDayOfWeek().getValue() <= 5)
                .map(day -> day + "," + (100 + day.getDayOfMonth() % 3) + "\n")
                .collect(Collectors.joining());
        List<String> files = new ArrayList<>(List.of("prices/Z.csv", "date,close\n" + closes));
        for (int i = 0; i < indices; i++) {
            files.add("indices/OLD" + i + ".yaml");
            files.add("{id: OLD" + i + ", currency: USD, start: {date: " + LONG_AGO
                    + ", level: 100}, basket: {returns: gross, weights: {Z: 100%}}}");
        }
        return Books.of(files.toArray(String[]::new));
    }

    private void tick(int second, double a, double b) {
        TickColumns.Builder ticks = TickColumns.builder();
        ticks.add("A", TickSeries.epochNanos(at(second)), a);
        ticks.add("B", TickSeries.epochNanos(at(second)), b);
        upstreams.mark(at(second), TickEntry.Feed.LIVE, ticks.build());
    }

    private static Instant at(int second) {
        return Instant.parse("2024-03-08T10:00:00Z").plusSeconds(second);
    }
}
