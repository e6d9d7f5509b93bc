package org.indexwerk.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.indexwerk.engine.run.Indices.EVENING_CLOSE;
import static org.indexwerk.engine.run.Indices.MIDDAY_CLOSE;
import static org.indexwerk.engine.run.Indices.MONTHLY;
import static org.indexwerk.engine.run.Indices.START;
import static org.indexwerk.engine.run.Indices.backtested;
import static org.indexwerk.engine.run.Indices.basket;
import static org.indexwerk.engine.run.Indices.factor;
import static org.indexwerk.engine.run.Indices.index;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.indexwerk.engine.definition.Carry;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.definition.ReturnType;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.ticks.TickBoard;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DecisionPropertiesTest {

    static LongStream seeds() {
        return LongStream.range(0, 12);
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void noDecisionChangesACloseBeforeItsDate(long seed) {
        BookRun plain = run(seed, List.of());
        for (Decision decision : decisions(seed)) {
            BookRun decided = run(seed, List.of(decision));
            for (IndexDefinition index : RandomBook.INDICES) {
                assertThat(before(decision.effective(), decided.result(index.id())))
                        .as("%s under %s", index.id(), decision)
                        .isNotEmpty()
                        .isEqualTo(before(decision.effective(), plain.result(index.id())));
            }
        }
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void anAmendmentThatChangesNothingChangesNoLevel(long seed) {
        Random random = new Random(seed);
        BookRun plain = run(seed, List.of());
        BookRun amended = run(
                seed,
                RandomBook.INDICES.stream()
                        .map(index -> amendment(index, random))
                        .toList());

        for (IndexDefinition index : RandomBook.INDICES) {
            assertThat(amended.result(index.id()).closes())
                    .isEqualTo(plain.result(index.id()).closes());
            assertThat(amended.result(index.id()).intraday())
                    .isEqualTo(plain.result(index.id()).intraday());
        }
    }

    /** Only the inner index's rounding differs: a level a thousand times as high has three more digits. */
    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void aRescalingMovesNoIndexThatIsBuiltOnIt(long seed) {
        Decision rescaling = decision("FIXED", new Decision.Rescaling(1000), new Random(seed));
        BookRun plain = run(seed, List.of());
        BookRun rescaled = run(seed, List.of(rescaling));

        assertThat(last(rescaled, "FIXED")).isCloseTo(1000 * last(plain, "FIXED"), withinPercentage(1e-10));
        assertThat(last(rescaled, "ON_FIXED")).isCloseTo(last(plain, "ON_FIXED"), withinPercentage(0.01));
        assertThat(last(rescaled, "TARGET")).isCloseTo(last(plain, "TARGET"), withinPercentage(0.01));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void stoppingSavingAndResumingAtAnyPointGivesTheSameLevels(long seed) {
        BookRun whole = run(seed, decisions(seed));
        Random random = new Random(seed);
        for (IndexDefinition index : RandomBook.INDICES) {
            assertThat(whole.result(index.id()).failure()).isNull();
            BookPropertiesTest.Recorder recorder = new BookPropertiesTest.Recorder();
            IndexState state = IndexState.NOT_STARTED;
            long now = RandomBook.endOf(START.minusDays(1));
            long end = Math.max(
                    RandomBook.endOf(RandomBook.LAST) - 1,
                    TickSeries.epochNanos(index.hours().closeTime(RandomBook.LAST)));
            while (now < end) {
                now = Math.min(end, now + TimeUnit.MINUTES.toNanos(5L * random.nextInt(200)));
                IndexRun run = new IndexRun(index, state, whole.market(), new TickBoard(whole::ticks), recorder);
                recorder.advance(run, index, now);
                state = run.state();
            }
            recorder.assertBrokenDownAs(whole, index, end);
            recorder.assertSameAs(whole.result(index.id()));
        }
    }

    private static List<Decision> decisions(long seed) {
        Random random = new Random(seed);
        List<Decision> all = new ArrayList<>(List.of(
                amendment(
                        index("LONG", Carry.UNROUNDED, MIDDAY_CLOSE, factor("S5", 2, 0.04, null, ReturnType.GROSS)),
                        random),
                amendment(
                        backtested(
                                index(
                                        "FIXED",
                                        Carry.ROUNDED,
                                        EVENING_CLOSE,
                                        basket(Map.of("S0", 0.5, "S6", 0.5), ReturnType.GROSS, MONTHLY)),
                                RandomBook.FIRST),
                        random),
                decision("SHORT", new Decision.Replacement("S6"), random),
                decision("CHOSEN", new Decision.Exclusion("S7", null), random),
                decision("CHOSEN", new Decision.JudgedPrice("S6", 100), random),
                decision(
                        "FIXED",
                        new Decision.MarketDisruption("X", Disruption.Kind.OTHER, START.plusDays(70)),
                        random)));
        RandomBook.INDICES.forEach(index -> all.add(decision(index.id(), new Decision.Rescaling(3), random)));
        for (String index : List.of("LONG", "FIXED", "TARGET")) {
            Decision suspension = decision(index, new Decision.Suspension(), random);
            all.add(suspension);
            all.add(new Decision(
                    index, suspension.effective().plusDays(1 + random.nextInt(9)), new Decision.Resumption(), "test"));
        }
        return all;
    }

    private static Decision amendment(IndexDefinition version, Random random) {
        return decision(version.id(), new Decision.Amendment(version, ""), random);
    }

    private static Decision decision(String index, Decision.Terms terms, Random random) {
        return new Decision(index, START.plusDays(1 + random.nextInt(65)), terms, "test");
    }

    private static BookRun run(long seed, List<Decision> decisions) {
        RandomBook book = new RandomBook(seed);
        decisions.forEach(book::add);
        return new BookRun(RandomBook.INDICES, book.facts(), RandomBook.LAST);
    }

    private static List<Close> before(LocalDate date, IndexResult result) {
        return result.closes().stream()
                .filter(close -> close.date().isBefore(date))
                .toList();
    }

    private static double last(BookRun run, String index) {
        List<Close> closes = run.result(index).closes();
        return closes.get(closes.size() - 1).unrounded();
    }
}
