package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.preview.Preview;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.calendar.TradingCalendar;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.indexwerk.testing.facts.Mistake;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class RestatementTest {
    /** More rounds draw more mistakes: {@code -Dmistakes.rounds=20}. */
    private static final int ROUNDS = Integer.getInteger("mistakes.rounds", 1);

    private static final LocalDate START = LocalDate.parse("2016-01-04");

    @Inject
    Sql sql;

    @Test
    void anyOrderOfLateAndCorrectedFactsEndsAtTheSameLevelsAndEachPreviewComesTrue() throws IOException {
        int[] restated = {0};
        Books.forEach(Books.all(), book -> {
            for (int round = 0; round < ROUNDS; round++) {
                int seed = book.definitions().get(0).id().hashCode()
                        + Books.closeDates(book).hashCode()
                        + round;
                restated[0] += mend(book, Mistake.drawn(book, 3, new Random(seed)), seed);
            }
        });
        // This one spans years, so that the way back ends at the states of quarters and years.
        Book years = BookReader.read(Books.ROOT.resolve("examples/book"));
        for (int seed = 0; seed < 2 * ROUNDS; seed++) {
            restated[0] += mend(years, Mistake.drawn(years, 6, new Random(seed / 2)), seed);
        }
        assertThat(restated[0]).isGreaterThan(100);
    }

    /** Returns how many days have been restated. */
    private static int mend(Book book, List<Mistake> mistakes, int seed) {
        Random random = new Random(seed);
        List<Mistake> order = new ArrayList<>(mistakes);
        Collections.shuffle(order, random);
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        upstreams.load(Mistake.madeIn(book, mistakes), Books.LONG_AFTER);
        try {
            for (Mistake mistake : order) {
                FactBatch batch = mistake.wrong().isEmpty()
                        ? FactBatch.of(Books.LONG_AFTER, "test", "tester", mistake.right())
                        : upstreams.correction(mistake.wrong(), mistake.right(), Books.LONG_AFTER);
                Map<String, String> expected = levels(book, published);
                Set<String> reached = upstreams.mayBeReachedBy(batch);
                upstreams.preview(batch).indices().forEach(index -> index.days().forEach(day -> {
                    assertThat(reached)
                            .as("those that wait for %s", mistake.about())
                            .contains(index.id());
                    // A close that comes back at another level is held against the one that was withdrawn.
                    String withdrawn = published.withdrawnLevel(index.id(), day.date());
                    boolean comesBackChanged = withdrawn != null && !withdrawn.equals(String.valueOf(day.after()));
                    assertThat(Objects.toString(day.before(), null))
                            .isEqualTo(comesBackChanged ? withdrawn : expected.get(index.id() + " " + day.date()));
                    expected.compute(
                            index.id() + " " + day.date(), (key, before) -> Objects.toString(day.after(), null));
                }));
                upstreams.send(batch);
                if (random.nextInt(3) == 0) {
                    upstreams.restartService();
                }
                upstreams.awaitQuiet();
                assertThat(levels(book, published))
                        .as("as previewed for %s", mistake.about())
                        .isEqualTo(expected);
            }
            published.assertSameAs(book);
        } catch (AssertionError e) {
            throw new AssertionError(
                    "Seed " + seed + ", " + order.stream().map(Mistake::about).toList() + ": " + e.getMessage(), e);
        }
        return (int) published.versions().filter(version -> version > 1).count();
    }

    @Test
    void aCorrectionGivesItsNoticeToTheHoldersAndToTheIndicesOnThem() {
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        upstreams.load(
                Books.whole(Books.of(
                        "indices/A.yaml", basket("ON-A", List.of("A")),
                        "indices/B.yaml", basket("ON-B", List.of("B")),
                        "indices/C.yaml", basket("OUTER", List.of("ON-A")),
                        "prices/all.csv", "date,A,B\n2016-01-04,10,10\n2016-01-05,12,11\n2016-01-06,13,12\n")),
                Books.LONG_AFTER);
        LocalDate day = START.plusDays(1);
        FactBatch correction = upstreams.correction(close("A", day, 12), close("A", day, 12.03), Books.LONG_AFTER);

        Preview preview = upstreams.preview(correction);
        upstreams.send(correction);
        upstreams.awaitQuiet();

        assertThat(preview.indices())
                .extracting(Preview.Index::id, Preview.Index::restated, Preview.Index::largestBasisPoints)
                .containsExactly(tuple("ON-A", 1, 25.0), tuple("OUTER", 1, 25.0));
        assertThat(published.closes("ON-A").values())
                .extracting(PublishedClose::cause)
                .containsExactly(null, "Correction 2: The source erred", null);
        assertThat(published.closes("OUTER").get(day).cause())
                .isEqualTo("Its input, the index ON-A, changed from 2016-01-05 on. Correction 2: The source erred");
        assertThat(published.notices("ON-A")).singleElement().satisfies(notice -> {
            assertThat(notice.title()).isEqualTo("ON-A is restated from 2016-01-05");
            assertThat(notice.text()).contains("the close of 2016-01-05", "25.00 basis points", "The source erred");
        });
        assertThat(published.notices("OUTER")).hasSize(1);
        assertThat(published.notices("ON-B")).isEmpty();

        Preview ruin = upstreams.preview(upstreams.correction(close("A", START, 10), FactSet.EMPTY, Books.LONG_AFTER));
        assertThat(ruin.incalculable()).extracting(Preview.Index::id).containsExactly("ON-A", "OUTER");
    }

    @Test
    void aTinyChangeIsNotAnnouncedAsZero() {
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        String fine =
                "id: FINE\ncurrency: EUR\ndecimals: 8\nstart: {date: 2016-01-04, level: 100}\nbasket: {weights: {A: 100%}}\n";
        upstreams.load(
                Books.whole(
                        Books.of("indices/A.yaml", fine, "prices/A.csv", "date,close\n2016-01-04,10\n2016-01-05,10\n")),
                Books.LONG_AFTER);
        LocalDate day = START.plusDays(1);
        FactBatch correction =
                upstreams.correction(close("A", day, 10), close("A", day, 10.000000003), Books.LONG_AFTER);

        Preview preview = upstreams.preview(correction);
        upstreams.send(correction);
        upstreams.awaitQuiet();

        // From 100 to 100.00000003.
        assertThat(published.notices("FINE").get(0).text()).contains("The largest change is 0.000003 basis points.");
        assertThat(preview.indices().get(0).largestBasisPoints()).isEqualTo(0.000003);
    }

    @Test
    void aLongRestatementIsNeverSeenInPartAndCompletesAfterAnInterruption() {
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        upstreams.load(Books.whole(wideBook(17)), Books.LONG_AFTER);
        assertThat(published.versions()).allMatch(version -> version == 1);
        sql.update("ALTER TABLE index_close ADD CONSTRAINT interrupted CHECK (index_id <> 'OUTER' OR version = 1)");
        try {
            upstreams.send(upstreams.correction(close("OWN", START, 17), close("OWN", START, 26), Books.LONG_AFTER));
            await().atMost(Duration.ofSeconds(90))
                    .pollInSameThread()
                    .until(() -> !published.notices("INNER").isEmpty());

            assertThat(published.closes("INNER").lastEntry().getValue().version())
                    .isEqualTo(2);
            assertThat(published.closes("OUTER").values()).allMatch(close -> close.version() == 1);
            upstreams.restartService();
        } finally {
            sql.update("ALTER TABLE index_close DROP CONSTRAINT interrupted");
        }
        upstreams.awaitQuiet();

        published.assertSameAs(wideBook(26));
        assertThat(published.restatingEntries("INNER")).isEqualTo(1);
        assertThat(published.restatingEntries("OUTER")).isEqualTo(1);
        assertThat(published.closes("OUTER").lastEntry().getValue().cause()).endsWith("The source erred");
        assertThat(sql.number("SELECT count(*) FROM owed_restatement")).isZero();
        assertThat(sql.list(
                        "SELECT date FROM saved_state WHERE index_id = 'INNER' ORDER BY date", row -> row.getString(1)))
                .as("the states to go back to")
                .startsWith(
                        "2016-12-30",
                        "2017-12-29",
                        "2018-12-31",
                        "2019-12-31",
                        "2020-12-31",
                        "2021-09-30",
                        "2021-12-31")
                .contains("2023-06-30", "2023-08-18", "2023-09-01")
                .hasSize(5 + 8 + 11);
    }

    /** Two baskets, each with more holdings in its history than one message takes. Only the inner one holds OWN. */
    private static Book wideBook(double firstOfOwn) {
        List<String> shared = IntStream.range(0, 49).mapToObj(i -> "S" + i).toList();
        StringBuilder prices = new StringBuilder("date,OWN," + String.join(",", shared) + "\n");
        List<LocalDate> days = START.datesUntil(LocalDate.parse("2023-09-02"))
                .filter(TradingCalendar::isWeekday)
                .toList();
        for (int i = 0; i < days.size(); i++) {
            prices.append(days.get(i))
                    .append(',')
                    .append(i == 0 ? firstOfOwn : 20.0 + i % 7)
                    .append(",10".repeat(shared.size()))
                    .append('\n');
        }
        return Books.of(
                "indices/INNER.yaml",
                        basket(
                                "INNER",
                                Stream.concat(Stream.of("OWN"), shared.stream()).toList()),
                "indices/OUTER.yaml",
                        basket(
                                "OUTER",
                                Stream.concat(Stream.of("INNER"), shared.stream())
                                        .toList()),
                "prices/all.csv", prices.toString());
    }

    private static String basket(String id, List<String> members) {
        return """
                id: %s
                currency: USD
                start: {date: %s, level: 100}
                basket: {returns: gross, weights: {%s}}
                """.formatted(
                        id,
                        START,
                        members.stream()
                                .map(member -> member + ": " + 100 / members.size() + "%")
                                .collect(Collectors.joining(", ")));
    }

    private static FactSet close(String id, LocalDate date, double value) {
        return Mistake.series(SeriesKind.CLOSES, id, date, value);
    }

    private static Map<String, String> levels(Book book, Published published) {
        Map<String, String> levels = new TreeMap<>();
        book.definitions().forEach(index -> published
                .closes(index.id())
                .forEach((date, close) ->
                        levels.put(index.id() + " " + date, close.level().toString())));
        return levels;
    }
}
