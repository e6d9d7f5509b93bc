package org.indexwerk.marketdata.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.indexwerk.marketdata.clock.ClockState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every instrument closed at 100 on Friday 13 March 2020, and the ticks come on Monday. */
class HeldTicksTest implements SequencerRound.Market {
    private static final Map<String, String> BOOK = Map.of(
            "prices/all.csv", "date,A,WILD,SPLIT,PAYS,LATER,YORK,UNSURE\n2020-03-13,100,100,100,100,100,100,100\n",
            "fx/EURUSD.csv", "date,rate\n2020-03-13,1\n",
            "instruments.csv", "id,exchange,lowest_step,highest_step\nWILD,,30,300\nYORK,XNYS,,\n",
            "actions.csv", """
            instrument,type,ex_date,new,old,amount,status
            SPLIT,split,2020-03-16,4,1,,
            PAYS,special_dividend,2020-03-16,,,50,
            LATER,split,2020-03-17,2,1,,
            YORK,split,2020-03-17,2,1,,
            UNSURE,split,2020-03-16,4,1,,announced
            """);

    private final Map<String, Quote> quotes = new HashMap<>();
    private final Map<String, SeenSequences> seen = new HashMap<>();
    private final Instruments instruments;
    private final List<Double> counted = new ArrayList<>();
    private final List<SequencerRound.Rejected> rejected = new ArrayList<>();
    private Instant now = Instant.parse("2020-03-16T15:00:00Z");
    private String source = "first";
    private long sequence;

    HeldTicksTest() {
        Map<String, byte[]> files = new HashMap<>();
        BOOK.forEach((path, text) -> files.put(path, text.getBytes(StandardCharsets.UTF_8)));
        Book book = BookReader.readPart(files);
        KnownFacts known = new KnownFacts();
        known.apply(
                1,
                FactBatch.of(
                        Instant.EPOCH, "test", "feed", FactSet.of(book.facts(), book.texts(), book.calendarDates())));
        instruments = new Instruments(known);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "one bad print never counts, A, 101 1 102, 101 102",
        "a fall gets through with its second tick, A, 70 69 68, 70 69 68",
        "a free fall gets through a tick behind, A, 80 60 40, 80 60",
        "a bad print is not confirmed by a real fall, A, 1 80 79, 80 79",
        "a real fall does not let a bad print in, A, 80 1 79, 80 79",
        "a spike is not confirmed by a drop, A, 150 50 100, 100",
        "exactly on the band is inside, A, 110 99, 110 99",
        "two like bad prints do not confirm each other, A, 1 1 101, 101",
        "nor do prints in cents, A, 10000 10010 10020 101, 101",
        "nor does a fall beyond the bounds that goes on, A, 59 50 40 30 101, 101",
        "an instrument's own bounds let a deeper fall confirm itself, WILD, 40 41, 40 41",
        "the first tick after a split counts at once, SPLIT, 26, 26",
        "and the price from before it does not, SPLIT, 100 100 25, 25",
        "a dividend is allowed for, PAYS, 51, 51",
        "an action that is only announced is not, UNSURE, 25 25 100, 100",
        "a pair has narrower bounds, EURUSD, 0.7 0.7 0.8 0.8, 0.8 0.8",
        "also when it is quoted the other way round, USDEUR, 1.3 1.3 1.05, 1.05"
    })
    void withoutAnySetting(String rule, String instrument, String sent, String expected) {
        send(instrument, prices(sent));

        assertThat(counted).isEqualTo(prices(expected));
    }

    @Test
    void everyTickCountsOrIsRejectedOrIsHeld() {
        send("A", prices("101 1 80 150 50"));

        assertThat(counted).containsExactly(101.0);
        assertThat(rejected).extracting(each -> each.tick().price()).containsExactly(1.0, 80.0, 150.0);
        assertThat(quote("A").held.price()).isEqualTo(50);
    }

    @Test
    void theBoundsHoldWhenTheBandIsOff() {
        quote("A").band = 0;

        send("A", prices("70 1 1 100"));

        assertThat(counted).containsExactly(70.0, 100.0);
        assertThat(rejected)
                .singleElement()
                .satisfies(each -> assertThat(each.tick().message()).contains("rejected with it: 1."));
    }

    @Test
    void inACrashOneReleaseOfTheTickThatWasSeenIsEnough() {
        send("A", List.of(50.0));
        HeldTick seenAtTheDesk = quote("A").held;
        send("A", IntStream.range(0, 5_000).mapToObj(i -> 47.0 + i % 5).toList());
        assertThat(counted).isEmpty();
        assertThat(quote("A").held.followers()).isEqualTo(5_000);

        assertThat(release("A", seenAtTheDesk)).isEqualTo(SequencerRound.Outcome.DONE);
        send("A", prices("49 48"));

        assertThat(counted).containsExactly(50.0, 51.0, 49.0, 48.0);
        assertThat(rejected).isEmpty();
    }

    @Test
    void anotherSourcesTickOfTheSameNumberIsNotReleasedUnseen() {
        send("A", List.of(50.0));
        HeldTick seenAtTheDesk = quote("A").held;
        source = "second";
        sequence = 0;
        send("A", List.of(1.0));

        assertThat(release("A", seenAtTheDesk)).isEqualTo(SequencerRound.Outcome.ANOTHER_TICK);
        assertThat(counted).isEmpty();
    }

    @Test
    void aTickThatWasHeldBeforeASplitNeverCountsAfterIt() {
        send("LATER", prices("100 80"));
        now = Instant.parse("2020-03-17T08:00:00Z");

        assertThat(release("LATER", quote("LATER").held)).isEqualTo(SequencerRound.Outcome.OUTDATED);
        send("LATER", prices("40 40"));

        assertThat(counted).containsExactly(100.0, 40.0, 40.0);
    }

    @Test
    void anExDateBeginsAtTheExchange() {
        now = Instant.parse("2020-03-17T00:30:00Z");
        send("YORK", List.of(101.0));
        now = Instant.parse("2020-03-17T13:30:00Z");
        send("YORK", List.of(50.0));

        assertThat(counted).containsExactly(101.0, 50.0);
    }

    @Override
    public Quote quote(String instrument) {
        return quotes.computeIfAbsent(instrument, Quote::new);
    }

    @Override
    public Instruments instruments() {
        return instruments;
    }

    @Override
    public SeenSequences sequencesOf(String name) {
        return seen.computeIfAbsent(name, unused -> new SeenSequences());
    }

    private void send(String instrument, List<Double> prices) {
        SentTicks sent = new SentTicks();
        sent.source = source;
        prices.forEach(price -> sent.add(instrument, sequence++, SentTicks.ABSENT, price));
        round(round -> round.take(sent));
    }

    private SequencerRound.Outcome release(String instrument, HeldTick tick) {
        return round(round -> round.decide(instrument, tick.sequence(), tick.version(), true, "operator"))
                .outcome();
    }

    private <T> T round(Function<SequencerRound, T> work) {
        now = now.plusMillis(100);
        ClockState idle = new ClockState(0, 0, 0, 1, 0, TickEntry.Feed.NONE, 0, false, 0);
        SequencerRound round = new SequencerRound(
                idle, TickSeries.epochNanos(now), SequencerRound.MINUTE, new SequencerRound.Intake(false, 0), this);
        T result = work.apply(round);
        round.entries().forEach(entry -> IntStream.range(0, entry.ticks().size())
                .forEach(i -> counted.add(entry.ticks().priceAt(i))));
        rejected.addAll(round.rejected);
        return result;
    }

    private static List<Double> prices(String spaced) {
        return Stream.of(spaced.split(" ")).map(Double::valueOf).toList();
    }
}
