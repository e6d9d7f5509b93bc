package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.indexwerk.engine.run.Indices.START;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Intraday;
import org.indexwerk.engine.levels.RunListener;
import org.indexwerk.engine.methodology.Market;
import org.indexwerk.engine.ticks.TickBoard;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BookPropertiesTest {

    static LongStream seeds() {
        return LongStream.range(0, 25);
    }

    @Test
    void theGeneratedBooksReachEveryKindOfRule() {
        Set<Event.Kind> seen = EnumSet.noneOf(Event.Kind.class);
        seeds().forEach(seed -> {
            BookRun run = new BookRun(RandomBook.INDICES, new RandomBook(seed).facts(), null);
            for (IndexDefinition index : RandomBook.INDICES) {
                IndexResult result = run.result(index.id());
                assertThat(result.failure()).isNull();
                assertThat(result.closes()).hasSizeGreaterThanOrEqualTo(60);
                result.events().forEach(event -> seen.add(event.kind()));
            }
        });
        assertThat(seen)
                .contains(
                        Event.Kind.RESET,
                        Event.Kind.REBALANCE,
                        Event.Kind.POSTPONED,
                        Event.Kind.DROPPED,
                        Event.Kind.CORPORATE_ACTION,
                        Event.Kind.STALE_PRICE);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void oneRunListsAllThatMustBeConfirmedAndGivesOnlyRightLevels(long seed) {
        RandomBook book = new RandomBook(seed);
        Facts facts = book.unconfirmed(RandomBook.LAST, new Random(0));
        BookRun stopped = new BookRun(RandomBook.INDICES, facts, null);
        List<Confirmation> listed = RandomBook.INDICES.stream()
                .flatMap(index -> stopped.survey(index.id()).stream())
                .map(doubt -> doubt.confirmedFor("Seen"))
                .toList();

        BookRun confirmed = new BookRun(RandomBook.INDICES, facts.withConfirmations(listed), null);
        BookRun meant = new BookRun(RandomBook.INDICES, book.facts(), null);

        assertThat(stopped.result("FIXED").failure().inDoubt()).isTrue();
        for (IndexDefinition index : RandomBook.INDICES) {
            List<Close> given = stopped.result(index.id()).closes();
            assertThat(confirmed.result(index.id())).isEqualTo(meant.result(index.id()));
            assertThat(given).isEqualTo(meant.result(index.id()).closes().subList(0, given.size()));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void theOrderOfFactsAndDefinitionsDoesNotMatter(long seed) {
        RandomBook book = new RandomBook(seed);
        List<IndexDefinition> shuffled = new ArrayList<>(RandomBook.INDICES);
        Collections.shuffle(shuffled, new Random(seed));
        BookRun one = new BookRun(RandomBook.INDICES, book.facts(), null);
        BookRun other = new BookRun(shuffled, book.facts(RandomBook.LAST, new Random(seed + 1)), null);

        for (IndexDefinition index : shuffled) {
            assertThat(other.result(index.id())).isEqualTo(one.result(index.id()));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void factsDatedLaterNeverChangeAnEarlierLevel(long seed) {
        RandomBook book = new RandomBook(seed);
        LocalDate cut = START.plusDays(new Random(seed).nextInt(80));
        BookRun whole = new BookRun(RandomBook.INDICES, book.facts(), null);
        BookRun early = new BookRun(RandomBook.INDICES, book.facts(cut, new Random(0)), cut);

        for (IndexDefinition index : RandomBook.INDICES) {
            assertThat(early.result(index.id()).closes())
                    .isNotEmpty()
                    .isEqualTo(whole.result(index.id()).closes().stream()
                            .filter(close -> !close.date().isAfter(cut))
                            .toList());
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void stoppingSavingAndResumingAtAnyPointGivesTheSameLevels(long seed) {
        Facts facts = new RandomBook(seed).facts();
        BookRun whole = new BookRun(RandomBook.INDICES, facts, null);
        Market market = whole.market();
        Random random = new Random(seed);
        for (IndexDefinition index : RandomBook.INDICES) {
            Recorder recorder = new Recorder();
            IndexState state = IndexState.NOT_STARTED;
            long now = RandomBook.endOf(START.minusDays(1));
            long end = Math.max(
                    RandomBook.endOf(RandomBook.LAST) - 1,
                    TickSeries.epochNanos(index.hours().closeTime(RandomBook.LAST)));
            while (now < end) {
                now = Math.min(end, now + TimeUnit.MINUTES.toNanos(5L * random.nextInt(200)));
                IndexRun run = new IndexRun(index, state, market, new TickBoard(whole::ticks), recorder);
                recorder.advance(run, index, now);
                state = run.state();
            }
            recorder.assertBrokenDownAs(whole, index, end);
            recorder.assertSameAs(whole.result(index.id()));
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aSharedBoardThatIsFedAndForgetsGivesTheLevelsOfTheWholeHistory(long seed) {
        Facts facts = new RandomBook(seed).facts();
        BookRun whole = new BookRun(RandomBook.INDICES, facts, null);
        TickBoard board = TickBoard.empty();
        Map<IndexDefinition, Recorder> recorders = new LinkedHashMap<>();
        Map<IndexDefinition, IndexRun> runs = new HashMap<>();
        for (IndexDefinition index : RandomBook.INDICES.subList(0, 4)) {
            recorders.put(index, new Recorder());
            runs.put(index, new IndexRun(index, IndexState.NOT_STARTED, whole.market(), board, recorders.get(index)));
        }
        long step = TimeUnit.MINUTES.toNanos(70);
        long end = RandomBook.endOf(RandomBook.LAST) - 1;
        // Ticks come a day ahead, since whether a date has any decides whether it has levels.
        long fed = 0;
        for (long now = RandomBook.endOf(START.minusDays(2)); now < end + step; now += step) {
            long ahead = now + TimeUnit.DAYS.toNanos(1);
            for (Map.Entry<String, TickSeries> series : facts.ticks().entrySet()) {
                TickSeries ticks = series.getValue();
                for (int i = ticks.ceiling(fed); i < ticks.ceiling(ahead); i++) {
                    board.tape(series.getKey()).append(ticks.epochNanosAt(i), ticks.priceAt(i));
                }
            }
            fed = ahead;
            long through = Math.min(now, end);
            recorders.forEach((index, recorder) -> recorder.advance(runs.get(index), index, through));
            board.forgetThrough(through);
        }
        recorders.forEach((index, recorder) -> recorder.assertSameAs(whole.result(index.id())));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void holdingsAreWorthTheLevelAndExplainingACloseGivesThatClose(long seed) {
        BookRun run = new BookRun(RandomBook.INDICES, new RandomBook(seed).facts(), null);
        Iterator<Close> closes = run.result("FIXED").closes().iterator();
        run.holdings("FIXED", (day, holdings) -> {
            Close close = closes.next();
            assertThat(day).isEqualTo(close.date());
            assertThat(holdings.stream()
                            .mapToDouble(held -> held.units() * held.price() * held.fx())
                            .sum())
                    .isCloseTo(close.unrounded(), within(1e-9));
        });
        assertThat(closes).isExhausted();

        for (IndexDefinition index : RandomBook.INDICES) {
            List<Close> all = run.result(index.id()).closes();
            Close close = all.get(new Random(seed).nextInt(all.size()));
            assertThat(run.explain(index.id(), close.date()).sections().stream()
                            .flatMap(section -> section.lines().stream()))
                    .anyMatch(line -> line.text().endsWith(" " + Numbers.decimal(close.level(), 4)));
        }
    }

    /** Collects what a run gives when it is driven by time. */
    static final class Recorder implements RunListener {
        private final List<Close> closes = new ArrayList<>();
        private final List<Breakdown> breakdowns = new ArrayList<>();
        private final List<Event> events = new ArrayList<>();
        private final TickSeries.Builder intraday = new TickSeries.Builder();

        void advance(IndexRun run, IndexDefinition index, long now) {
            run.advanceTo(now, Intraday.ON_TICK_DATES);
            while (TickSeries.epochNanos(index.hours().closeTime(run.nextDay())) <= now) {
                closes.add(run.close());
                breakdowns.add(run.takeBreakdown());
                run.advanceTo(now, Intraday.ON_TICK_DATES);
            }
        }

        /** Its breakdowns are those of a run that was never stopped. */
        void assertBrokenDownAs(BookRun whole, IndexDefinition index, long end) {
            Recorder straight = new Recorder();
            straight.advance(
                    new IndexRun(index, IndexState.NOT_STARTED, whole.market(), new TickBoard(whole::ticks), straight),
                    index,
                    end);
            assertThat(breakdowns).isEqualTo(straight.breakdowns);
            assertThat(breakdowns.subList(1, breakdowns.size())).doesNotContainNull();
        }

        @Override
        public boolean attributes() {
            return true;
        }

        void assertSameAs(IndexResult whole) {
            assertThat(closes)
                    .isEqualTo(whole.closes().stream()
                            .filter(close -> !close.date().isBefore(START))
                            .toList());
            assertThat(intraday.build()).isEqualTo(whole.intraday());
            assertThat(events)
                    .containsExactlyInAnyOrderElementsOf(whole.events().stream()
                            .filter(event -> !event.date().isBefore(START))
                            .toList());
        }

        @Override
        public void event(Event event) {
            events.add(event);
        }

        @Override
        public void intraday(long epochNanos, double level) {
            intraday.add(epochNanos, level);
        }
    }
}
