package org.indexwerk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.engine.run.IndexResult;
import org.indexwerk.formats.Book;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.intraday.IntradayHistory;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;

/** Tells one scenario book after another to a {@link Cluster} under faults, and holds what is published against {@code calc}. */
class SimulationTest {

    private static final long FAULTS = Long.getLong("indexwerk.simulation.faults", 1_500);
    private static final long FIRST_SEED = Long.getLong("indexwerk.simulation.seed", 1);

    /** The services log each fault. It is a field because the JDK forgets the level of a logger that nobody holds. */
    private final Logger log = Logger.getLogger("org.indexwerk");

    private final Map<Fault, Long> dealt = new EnumMap<>(Fault.class);
    private final Map<String, Long> checked = new TreeMap<>();

    @Test
    void whateverGoesWrongThePublishedLevelsEndAsThoseOfCalc() throws Exception {
        log.setLevel(Level.OFF);
        List<Named<Book>> all = Books.all().toList();
        List<Named<Book>> withTicks = Books.withTicks().toList();
        try (Databases databases = new Databases()) {
            for (long seed = FIRST_SEED; faults() < FAULTS; seed++) {
                Schedule schedule = new Schedule(seed);
                Story story = Story.values()[(int) (seed % Story.values().length)];
                List<Named<Book>> books = story == Story.LIVE ? withTicks : all;
                Named<Book> book = books.get(schedule.upTo(books.size()));
                try (Cluster cluster = new Cluster(databases, schedule)) {
                    story.tell(book.getPayload(), cluster);
                    cluster.runUntilPublished();
                    assertAsCalc(book.getPayload(), story, cluster);
                } catch (AssertionError | RuntimeException e) {
                    throw new AssertionError(
                            "Seed " + seed + ", " + book.getName() + ", " + story + ": " + e.getMessage(), e);
                }
                schedule.dealt().forEach((fault, count) -> dealt.merge(fault, count, Long::sum));
                count("runs", 1);
                count("simulated seconds", schedule.millis() / 1_000);
            }
        } finally {
            System.out.println(faults() + " faults: " + dealt + ". Checked: " + checked);
        }
    }

    private long faults() {
        return dealt.values().stream().mapToLong(Long::longValue).sum()
                - dealt.getOrDefault(Fault.DISTURBED_SIGNAL, 0L);
    }

    private void assertAsCalc(Book book, Story story, Cluster cluster) {
        Sql sql = cluster.sql(Service.PUBLICATION);
        Beans publication = cluster.inspect(Service.PUBLICATION);
        publication.get(Catalog.class).refresh(-1);
        BookRun calc = new BookRun(book.definitions(), book.facts(), null);
        for (IndexDefinition index : book.definitions()) {
            IndexResult result = calc.result(index.id());
            assertThat(currentCloses(sql, index.id()))
                    .as(index.id())
                    .isEqualTo(result.closes().stream()
                            .map(close -> close.date() + " " + result.published(close.date(), close.level()))
                            .toList());
            count("closes", result.closes().size());
            if (story == Story.LIVE) {
                Map<Instant, Double> levels =
                        publication
                                .get(IntradayHistory.class)
                                .between(index.id(), Instant.EPOCH, Books.LONG_AFTER)
                                .stream()
                                .collect(Collectors.toMap(
                                        level -> Instant.ofEpochSecond(level.epochSecond()),
                                        level -> level.level().doubleValue()));
                assertThat(levels.entrySet())
                        .as(index.id())
                        .containsAll(Books.levelsOf(result).entrySet());
                count("intraday levels", result.intraday().size());
            }
        }
        long restated = sql.number("SELECT count(*) FROM closes WHERE version > 1");
        assertThat(restated == 0 || story == Story.MENDED)
                .as("that only a late or corrected fact restates")
                .isTrue();
        count("restatements", restated);
        assertThat(sql.list(
                        "SELECT id || date || version FROM closes JOIN indices ON key = index_key",
                        row -> row.getString(1)))
                .as("the log that vendors read has each version once")
                .containsExactlyInAnyOrderElementsOf(sql.list(
                        "SELECT index_id || date || version FROM publications WHERE lower(kind) IN ('close', 'restatement')",
                        row -> row.getString(1)));
        assertThat(
                        sql.number(
                                "SELECT count(*) FROM (SELECT FROM closes GROUP BY index_key, date HAVING count(*) <> max(version)) gaps"))
                .as("closes that lack a version")
                .isZero();
    }

    private static List<String> currentCloses(Sql sql, String index) {
        return sql.list("""
                SELECT date || ' ' || level FROM (
                    SELECT DISTINCT ON (date) date, level, withdrawn_at FROM closes JOIN indices ON key = index_key
                    WHERE id = ? ORDER BY date, version DESC) newest
                WHERE withdrawn_at IS NULL ORDER BY date""", row -> row.getString(1), index);
    }

    private void count(String what, long more) {
        checked.merge(what, more, Long::sum);
    }
}
