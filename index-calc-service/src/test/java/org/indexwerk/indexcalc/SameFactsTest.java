package org.indexwerk.indexcalc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.run.BookRun;
import org.indexwerk.formats.Book;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.facts.Books;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** However and whenever a book's facts come, the published closes end up as the command line gives them. */
@QuarkusTest
@WithServers
class SameFactsTest {

    @Test
    void aWholeBookGivesEveryCloseAtVersionOne() throws IOException {
        Books.forEach(Books.all(), book -> {
            Upstreams upstreams = new Upstreams(false);
            Published published = new Published();

            upstreams.load(Books.whole(book), Books.LONG_AFTER);

            published.assertSameAs(book);
            assertThat(published.versions()).allMatch(version -> version == 1);
            book.definitions()
                    .forEach(index -> assertThat(published.levels(index.id())).isEmpty());
        });
    }

    @Test
    void aBookLoadedInStepsAcrossRestartsIsNeverRestated() throws IOException {
        Random random = new Random(1);
        Books.forEach(Books.all(), book -> {
            Upstreams upstreams = new Upstreams(false);
            Published published = new Published();
            upstreams.load(
                    Books.whole(book)
                            .with(
                                    Books.series(book, (kind, id, date) -> kind.first() != SeriesKind.CLOSES),
                                    book.facts().ticks()),
                    Books.LONG_AFTER);

            List<LocalDate> dates = List.copyOf(Books.closeDates(book));
            for (int from = 0; from < dates.size(); ) {
                List<LocalDate> step =
                        dates.subList(from, Math.min(dates.size(), from + 1 + random.nextInt(1 + dates.size() / 6)));
                upstreams.send(
                        Books.only(book, (kind, id, date) -> kind.first() == SeriesKind.CLOSES && step.contains(date)),
                        Books.LONG_AFTER,
                        null);
                if (random.nextInt(3) == 0) {
                    upstreams.restartService();
                }
                upstreams.awaitQuiet();
                from += step.size();
            }

            published.assertSameAs(book);
            assertThat(published.versions()).allMatch(version -> version == 1);
        });
    }

    @Test
    void factsThatComeLateRestateExactlyTheClosesThatChange() throws IOException {
        int[] restated = {0};
        // Each book has its own draws, so that a new scenario leaves those of the others as they are.
        Books.forEach(Books.all(), book -> {
            int seed = book.definitions().get(0).id().hashCode()
                    + Books.closeDates(book).hashCode();
            Random random = new Random(seed);
            restated[0] += restatementsOf(book, random) + restatementsOf(book, random);
        });
        assertThat(restated[0]).isGreaterThan(50);
    }

    private static int restatementsOf(Book book, Random random) {
        Upstreams upstreams = new Upstreams(false);
        Published published = new Published();
        Map<String, Integer> rounds = new HashMap<>();
        Function<String, Integer> roundOf =
                fact -> rounds.computeIfAbsent(fact, unused -> random.nextInt(4) > 0 ? 0 : 1 + random.nextInt(3));
        int ticksRound = random.nextInt(4);
        for (int i = 0; i < 4; i++) {
            int round = i;
            FactSet part = (round == 0 ? Books.whole(book) : FactSet.EMPTY)
                    .with(
                            Books.series(book, (kind, id, date) -> roundOf.apply(kind + id + date) == round),
                            round == ticksRound ? book.facts().ticks() : Map.of());
            upstreams.send(
                    Books.actions(
                            part,
                            Books.whole(book).actions().stream()
                                    .filter(action -> roundOf.apply(action.toString()) == round)
                                    .toList()),
                    Books.LONG_AFTER,
                    null);
            if (random.nextInt(3) == 0) {
                upstreams.restartService();
            }
            upstreams.awaitQuiet();
        }

        published.assertSameAs(book);
        return (int) published.versions().filter(version -> version > 1).count();
    }

    @Test
    void aReplayGivesTheIntradayLevelsOfTheCommandLineAlsoAfterALoad() throws IOException {
        for (boolean loadedFirst : List.of(false, true)) {
            Books.forEach(Books.withTicks(), book -> {
                Upstreams upstreams = new Upstreams(false);
                Published published = new Published();
                if (loadedFirst) {
                    upstreams.load(Books.whole(book), Books.LONG_AFTER);
                }
                Instant from = Instant.EPOCH;
                Instant mark = Books.closeDates(book)
                        .first()
                        .atStartOfDay(ZoneOffset.UTC)
                        .toInstant();
                for (int step = 0; step <= 12; step++) {
                    mark = step == 12 ? Books.LONG_AFTER : mark.plus(Duration.ofHours(9));
                    upstreams.send(
                            step == 0 && !loadedFirst ? Books.whole(book) : FactSet.EMPTY,
                            Books.LONG_AFTER,
                            new FactBatch.Replay(from, mark, step == 12));
                    if (step % 4 == 2) {
                        upstreams.restartService();
                    }
                    upstreams.awaitQuiet();
                    from = mark;
                }

                published.assertSameAs(book);
                assertThat(published.versions()).allMatch(version -> version == 1);
                BookRun calc = new BookRun(book.definitions(), book.facts(), null);
                book.definitions().forEach(index -> assertThat(published.levels(index.id()))
                        .isEqualTo(Books.levelsOf(calc.result(index.id()))));
            });
        }
    }

    @ParameterizedTest(name = "closes {0} minutes after the last close time")
    @ValueSource(ints = {-600, 10, 90})
    void aLiveFeedGivesTheSameLevelsWithLateClosesAndRestarts(int lateMinutes) throws IOException {
        Random random = new Random(lateMinutes);
        Books.forEach(Books.withTicks(), book -> {
            Upstreams upstreams = new Upstreams(false);
            Published published = new Published();
            NavigableMap<Instant, LocalDate> closesDue = new TreeMap<>();
            Books.closeDates(book)
                    .forEach(date -> closesDue.put(
                            book.definitions().stream()
                                    .map(index -> index.hours().closeTime(date))
                                    .max(Comparator.naturalOrder())
                                    .orElseThrow()
                                    .plus(Duration.ofMinutes(lateMinutes)),
                            date));
            Instant now = closesDue.firstKey().minus(Duration.ofDays(1));
            Instant end = closesDue.lastKey().plus(Duration.ofDays(1));
            upstreams.load(
                    Books.whole(book).with(Books.series(book, (kind, id, date) -> kind != SeriesKind.CLOSES), Map.of()),
                    now);

            while (now.isBefore(end)) {
                Instant next = Collections.min(List.of(
                        now.plus(Duration.ofMinutes(5 + random.nextInt(200))),
                        Objects.requireNonNullElse(closesDue.higherKey(now), end)));
                upstreams.mark(next, TickEntry.Feed.LIVE, Books.ticksAfter(book, now, next));
                if (closesDue.containsKey(next)) {
                    // A service that falls more than a day behind leaves levels out.
                    upstreams.awaitQuiet();
                    upstreams.send(
                            Books.only(
                                    book,
                                    (kind, id, date) -> kind == SeriesKind.CLOSES && date.equals(closesDue.get(next))),
                            next,
                            null);
                }
                if (random.nextInt(12) == 0) {
                    upstreams.awaitQuiet();
                    upstreams.restartService();
                }
                now = next;
            }
            upstreams.awaitQuiet();

            published.assertSameAs(book);
            assertThat(published.versions()).allMatch(version -> version == 1);
            BookRun calc = new BookRun(book.definitions(), book.facts(), null);
            for (IndexDefinition index : book.definitions()) {
                NavigableMap<Instant, Double> expected = Books.levelsOf(calc.result(index.id()));
                assertThat(published.levels(index.id()).entrySet())
                        .as(index.id())
                        .containsAll(expected.entrySet());
            }
        });
    }
}
