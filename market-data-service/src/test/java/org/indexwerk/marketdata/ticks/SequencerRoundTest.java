package org.indexwerk.marketdata.ticks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.marketdata.ticks.SequencerRound.SECOND;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.clock.ClockState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SequencerRoundTest {
    private static final long START = TickSeries.epochNanos(Instant.parse("2020-03-16T10:00:00Z"));
    private static final long MILLI = 1_000_000;

    private final Quote quote = new Quote("A");
    private final SeenSequences seen = new SeenSequences();
    private final List<TickEntry> entries = new ArrayList<>();
    private final List<SequencerRound.Rejected> rejected = new ArrayList<>();
    private final SequencerRound.Market market;
    private ClockState clockState = new ClockState(0, 0, 0, 0, 0, TickEntry.Feed.NONE, 0, false, 0);
    private SequencerRound.Intake intake = new SequencerRound.Intake(false, 0);
    private long sequence;

    SequencerRoundTest() {
        KnownFacts known = new KnownFacts();
        Series closes = Series.of(Map.of(LocalDate.parse("2020-03-13"), 100.0));
        known.apply(
                1,
                FactBatch.of(
                        Instant.EPOCH,
                        "test",
                        "feed",
                        FactSet.EMPTY.with(Map.of(SeriesKind.CLOSES, Map.of("A", closes)), Map.of())));
        Instruments instruments = new Instruments(known);
        market = new SequencerRound.Market() {
            @Override
            public Quote quote(String instrument) {
                return quote;
            }

            @Override
            public Instruments instruments() {
                return instruments;
            }

            @Override
            public SeenSequences sequencesOf(String source) {
                return seen;
            }
        };
    }

    private void round(long millis, Consumer<SequencerRound> work) {
        SequencerRound round = new SequencerRound(clockState, START + millis * MILLI, 60 * SECOND, intake, market);
        work.accept(round);
        List<TickEntry> written = round.entries();
        entries.addAll(written);
        rejected.addAll(round.rejected);
        clockState = round.after(written, entries.size());
    }

    private void tick(long arrivalMillis, long stampMillis, double price) {
        SentTicks sent = new SentTicks();
        sent.add("A", sequence++, START + stampMillis * MILLI, price);
        round(arrivalMillis, round -> round.take(sent));
    }

    private <T> List<T> counted(BiFunction<TickColumns, Integer, T> field) {
        return entries.stream()
                .flatMap(entry -> IntStream.range(0, entry.ticks().size()).mapToObj(i -> field.apply(entry.ticks(), i)))
                .toList();
    }

    @Test
    void aTickKeepsItsStampUnlessItIsLateOutOfOrderOrSlightlyAhead() {
        tick(500, 400, 101);
        round(1_000, round -> {});
        tick(1_100, 1_000, 102);
        tick(1_300, 1_200, 103);
        tick(1_400, 1_150, 104);
        tick(1_500, 2_500, 105);
        tick(1_600, 9_000, 106);

        assertThat(counted((ticks, i) -> (ticks.nanosAt(i) - START) / MILLI))
                .containsExactly(400L, 1_100L, 1_200L, 1_400L, 1_500L);
        assertThat(rejected)
                .singleElement()
                .satisfies(each -> assertThat(each.tick().message()).contains("future"));
    }

    @Test
    void noTickEverFollowsAMarkAtOrAfterItsStamp() {
        Random random = new Random(1);
        long millis = 0;
        for (int i = 0; i < 5_000; i++) {
            millis += random.nextInt(100) == 0 ? 70_000 : 1 + random.nextInt(700);
            tick(millis, millis + 1_000 - random.nextInt(4_000), 101);
        }

        long mark = 0;
        for (TickEntry entry : entries) {
            for (int i = 0; i < entry.ticks().size(); i++) {
                assertThat(entry.ticks().nanosAt(i))
                        .isGreaterThan(mark)
                        .isLessThan(SequencerRound.floor(entry.markNanos(), SECOND) + SECOND);
            }
            assertThat(entry.markNanos()).isGreaterThanOrEqualTo(mark);
            mark = entry.markNanos();
        }
        assertThat(counted(TickColumns::nanosAt)).hasSize(5_000).isSorted();
    }

    @Test
    void marksComeEachSecondWhileLiveAndEachMinuteOnceSilent() {
        tick(100, 100, 101);
        entries.clear();
        for (int second = 1; second <= 180; second++) {
            round(second * 1_000L, round -> {});
        }

        Map<TickEntry.Feed, List<Long>> seconds = entries.stream()
                .collect(Collectors.groupingBy(
                        TickEntry::feed,
                        Collectors.mapping(entry -> (entry.markNanos() - START) / SECOND, Collectors.toList())));
        assertThat(seconds.get(TickEntry.Feed.LIVE))
                .isEqualTo(LongStream.rangeClosed(1, 60).boxed().toList());
        assertThat(seconds.get(TickEntry.Feed.SILENT)).containsExactly(61L, 120L, 180L);
    }

    @Test
    void theTimeInWhichTheServiceWasDownIsMarkedSilentBeforeTicksResume() {
        tick(100, 100, 101);
        entries.clear();

        tick(3_600_500, 3_600_400, 102);

        assertThat(entries).extracting(TickEntry::feed).containsExactly(TickEntry.Feed.SILENT, TickEntry.Feed.LIVE);
        assertThat(entries.get(0).markNanos()).isEqualTo(START + 3_600 * SECOND);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 46})
    void afterARestartHoweverQuickTheFeedIsSilentUntilItsNextTick(int seconds) {
        tick(100, 100, 101);
        intake = new SequencerRound.Intake(true, 0);
        round(seconds * 1_000L + 300, round -> {});
        intake = new SequencerRound.Intake(false, 0);
        round(seconds * 1_000L + 1_000, round -> {});

        assertThat(liveSeconds()).containsExactly(0L);
    }

    @Test
    void aSlowRoundLeavesOutTheSecondsThatItMissedAndTheFeedGoesOn() {
        tick(100, 100, 101);
        LongStream.of(1_000, 2_900, 5_200, 6_000).forEach(millis -> round(millis, round -> {}));

        assertThat(liveSeconds()).containsExactly(0L, 1L, 2L, 6L);
    }

    @Test
    void aReplicaThatStartsBesideAnotherMakesNoGap() {
        tick(100, 100, 101);
        intake = new SequencerRound.Intake(true, 0);
        round(1_000, round -> {});

        assertThat(liveSeconds()).containsExactly(0L, 1L);
    }

    @ParameterizedTest
    @CsvSource({"true, 3", "false, 10"})
    void whileKafkaIsAwayAFeedThatCameThroughItIsSilent(boolean fromTopic, long lastLiveSecond) {
        SentTicks heartbeat = new SentTicks();
        heartbeat.fromTopic = fromTopic;
        round(100, round -> round.take(heartbeat));
        for (int second = 1; second <= 10; second++) {
            intake = new SequencerRound.Intake(false, second * SECOND);
            round(second * 1_000L, round -> {});
        }

        assertThat(liveSeconds()).last().isEqualTo(lastLiveSecond);
    }

    /** Those that get a level: an entry's state holds for the time since the mark before it. */
    private List<Long> liveSeconds() {
        return IntStream.range(1, entries.size())
                .filter(i -> entries.get(i).feed() == TickEntry.Feed.LIVE)
                .mapToObj(i -> LongStream.rangeClosed(secondOf(entries.get(i - 1)) + 1, secondOf(entries.get(i))))
                .flatMap(LongStream::boxed)
                .toList();
    }

    private static long secondOf(TickEntry entry) {
        return (entry.markNanos() - START) / SECOND;
    }
}
