package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.arc.Arc;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Instant;
import java.util.Map;
import java.util.stream.IntStream;
import org.indexwerk.contracts.facts.CorrectedTick;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class LiveTest {
    private static final String LONG = """
            id: LONG
            name: Long
            currency: USD
            start: {date: 2024-03-07, level: 100}
            hours: {live: ["09:00-13:10", "13:15-22:30"], every: 1s, close: "13:10"}
            factor: {underlying: S, leverage: 2, resetLevel: 25%}
            """;

    private Upstreams upstreams;
    private Published published;

    @BeforeEach
    void startIndex() {
        upstreams = new Upstreams(false);
        published = new Published();
        upstreams.load(
                Books.whole(Books.of("indices/LONG.yaml", LONG, "prices/S.csv", "date,close\n2024-03-07,20\n")),
                at("08:00:00"));
    }

    @Test
    void levelsKeepComingWithoutTicksAndStopWhileTheFeedIsSilent() {
        mark("10:00:00", TickEntry.Feed.NONE, null);
        mark("10:00:01", TickEntry.Feed.LIVE, 21.0);
        mark("10:00:03", TickEntry.Feed.LIVE, null);
        mark("10:05:00", TickEntry.Feed.SILENT, null);
        mark("10:05:01", TickEntry.Feed.LIVE, 19.0);

        assertThat(published.levels("LONG"))
                .isEqualTo(Map.of(
                        at("10:00:01"), 110.0, at("10:00:02"), 110.0, at("10:00:03"), 110.0, at("10:05:01"), 90.0));
    }

    @Test
    void aResetIsPublishedWithItsSecondTickAndOnlyOnce() {
        mark("10:00:00", TickEntry.Feed.NONE, null);
        mark("10:00:01", TickEntry.Feed.LIVE, 20.0);
        mark("10:00:02", TickEntry.Feed.LIVE, 14.0);
        upstreams.restartService();
        mark("10:00:03", TickEntry.Feed.LIVE, null);
        assertThat(published.events("LONG")).isEmpty();

        mark("10:00:04", TickEntry.Feed.LIVE, 16.0);
        assertThat(published.events("LONG"))
                .singleElement()
                .extracting(Event::detail)
                .asString()
                .contains("14 at 2024-03-08T10:00:02Z", "16 at 2024-03-08T10:00:04Z");

        upstreams.restartService();
        mark("10:00:05", TickEntry.Feed.LIVE, 20.0);
        assertThat(published.events("LONG")).hasSize(1);
        assertThat(published.levels("LONG").get(at("10:00:05"))).isEqualTo(90.0);
    }

    @Test
    void aLateCloseHoldsLevelsBackAndTheyThenCatchUp() {
        mark("13:09:59", TickEntry.Feed.NONE, null);
        mark("13:15:01", TickEntry.Feed.LIVE, 22.0);
        mark("13:15:02", TickEntry.Feed.LIVE, 33.0);
        assertThat(published.levels("LONG")).containsOnlyKeys(at("13:10:00"));

        upstreams.load(Books.whole(Books.of("prices/S.csv", "date,close\n2024-03-08,22\n")), at("13:15:02"));

        assertThat(published.levels("LONG"))
                .isEqualTo(Map.of(
                        at("13:10:00"), 100.0, at("13:15:00"), 120.0, at("13:15:01"), 120.0, at("13:15:02"), 240.0));
    }

    /** Another crash may come at any moment, so no status that a restart saves may forget them. */
    @Test
    void levelsThatAreOwedStayOnRecordThroughoutARestart() {
        Sql sql = Arc.container().select(Sql.class).get();
        mark("13:00:00", TickEntry.Feed.NONE, null);
        mark("13:09:59", TickEntry.Feed.NONE, null);
        mark("13:15:01", TickEntry.Feed.LIVE, 22.0);
        sql.update("ALTER TABLE index_status ADD CONSTRAINT owed CHECK (levels_through IS NOT NULL)");
        try {
            // The shards start together, at the time of the one that is furthest behind.
            sql.update("UPDATE shard SET mark_nanos = ? WHERE number = 0", TickSeries.epochNanos(at("13:00:00")));
            upstreams.restartService();
            mark("13:15:02", TickEntry.Feed.LIVE, 33.0);
        } finally {
            sql.update("ALTER TABLE index_status DROP CONSTRAINT owed");
        }

        upstreams.load(Books.whole(Books.of("prices/S.csv", "date,close\n2024-03-08,22\n")), at("13:15:02"));

        assertThat(published.levels("LONG")).containsEntry(at("13:15:01"), 120.0);
    }

    @Test
    void aRestartReadsNoTickFromBeforeItsCheckpoint() {
        mark("10:00:00", TickEntry.Feed.NONE, null);
        mark("10:00:01", TickEntry.Feed.LIVE, 20.0);
        mark("10:00:02", TickEntry.Feed.LIVE, 14.0);
        mark("10:00:03", TickEntry.Feed.LIVE, 16.0);
        mark("10:00:04", TickEntry.Feed.LIVE, 20.0);
        IntStream.range(10, 20).forEach(second -> mark("10:00:" + second, TickEntry.Feed.LIVE, null));

        upstreams.garbleTickEntriesUpTo(6);
        upstreams.restartService();
        mark("10:00:20", TickEntry.Feed.LIVE, null);

        // 100 * (1 + 2 * (16 / 20 - 1)) = 60 at the reset, and 60 * (1 + 2 * (20 / 16 - 1)) = 90.
        assertThat(published.levels("LONG").get(at("10:00:20"))).isEqualTo(90.0);
        assertThat(published.events("LONG")).hasSize(1);
    }

    @Test
    void aCorrectedLiveTickMovesTheResetAndLeavesTheIntradayLevelsAsPublished() {
        mark("10:00:00", TickEntry.Feed.NONE, null);
        mark("10:00:01", TickEntry.Feed.LIVE, 20.0);
        mark("10:00:02", TickEntry.Feed.LIVE, 14.0);
        mark("10:00:03", TickEntry.Feed.LIVE, 16.0);
        mark("13:11:00", TickEntry.Feed.SILENT, null);
        upstreams.load(Books.whole(Books.of("prices/S.csv", "date,close\n2024-03-08,20\n")), at("13:11:00"));
        Map<Instant, Double> intraday = Map.copyOf(published.levels("LONG"));
        assertThat(published.closes("LONG").lastEntry().getValue().level()).isEqualByComparingTo("90");

        // 100 * (1 + 2 * (12.5 / 20 - 1)) = 25 at the reset, and 25 * (1 + 2 * (20 / 12.5 - 1)) = 55.
        assertThat(correct(5, "10:00:03", 16, 12.5)
                        .indices()
                        .get(0)
                        .days()
                        .get(0)
                        .after())
                .isEqualByComparingTo("55");
        assertThat(published.closes("LONG").lastEntry().getValue().level()).isEqualByComparingTo("55");

        correct(4, "10:00:02", 14, null);
        correct(5, "10:00:03", 12.5, null);
        assertThat(published.closes("LONG").lastEntry().getValue().level()).isEqualByComparingTo("100");
        assertThat(published.events("LONG")).isEmpty();
        assertThat(published.levels("LONG")).isEqualTo(intraday);
    }

    @Test
    void aWithdrawnLastTickLeavesTheLiveLevelsThoughACheckpointHoldsIt() {
        mark("10:00:00", TickEntry.Feed.NONE, null);
        mark("10:00:01", TickEntry.Feed.LIVE, 21.0);
        mark("10:00:02", TickEntry.Feed.LIVE, 40.0);
        upstreams.load(Books.whole(Books.of("indices/HOLD.yaml", """
                id: HOLD
                currency: USD
                start: {date: 2024-03-07, level: 100}
                hours: {zone: UTC, live: ["09:00-17:00"], every: 1s, close: "17:00"}
                basket: {returns: gross, weights: {S: 100%}}
                """)), at("10:00:02"));
        IntStream.range(10, 17).forEach(second -> mark("10:00:" + second, TickEntry.Feed.LIVE, null));

        correct(4, "10:00:02", 40, null);
        mark("10:00:17", TickEntry.Feed.LIVE, null);

        assertThat(published.levels("HOLD"))
                .containsEntry(at("10:00:16"), 200.0)
                .containsEntry(at("10:00:17"), 105.0);
        assertThat(published.levels("LONG"))
                .containsEntry(at("10:00:16"), 300.0)
                .containsEntry(at("10:00:17"), 110.0);
    }

    private Preview correct(long entry, String time, double before, Double after) {
        FactBatch batch = upstreams.correction(
                FactSet.EMPTY,
                FactSet.EMPTY,
                upstreams.lastMark(),
                new CorrectedTick(entry, 0, "S", TickSeries.epochNanos(at(time)), before, after));
        Preview preview = upstreams.preview(batch);
        upstreams.send(batch);
        upstreams.awaitQuiet();
        return preview;
    }

    private void mark(String time, TickEntry.Feed feed, Double price) {
        upstreams.mark(
                at(time),
                feed,
                price == null
                        ? TickColumns.EMPTY
                        : TickColumns.builder()
                                .add("S", TickSeries.epochNanos(at(time)), price)
                                .build());
        upstreams.awaitQuiet();
    }

    private static Instant at(String time) {
        return Instant.parse("2024-03-08T" + time + "Z");
    }
}
