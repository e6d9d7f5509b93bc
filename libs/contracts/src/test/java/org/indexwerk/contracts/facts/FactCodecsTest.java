package org.indexwerk.contracts.facts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.junit.jupiter.api.Test;

class FactCodecsTest {
    private static final LocalDate DAY = LocalDate.parse("2020-03-16");
    private static final Instant NOW = Instant.parse("2020-03-16T08:00:15.123456789Z");

    private static FactSet everyKind() {
        List<CorporateAction> actions = Stream.<CorporateAction.Terms>of(
                        new CorporateAction.Payment(CorporateAction.Type.SPECIAL_DIVIDEND, 0.125, "USD"),
                        new CorporateAction.SpinOff("B", 1, 3, 4.5, "EUR"),
                        new CorporateAction.SpinOff("C", 2, 5, null, null),
                        new CorporateAction.Rights(1, 4, 10.5, 0.3, null),
                        new CorporateAction.Split(4, 1),
                        new CorporateAction.StockDividend(1, 10),
                        new CorporateAction.Extraordinary(CorporateAction.Type.INSOLVENCY),
                        new CorporateAction.Replacement("D"))
                .map(terms -> new CorporateAction("A", DAY, terms, "x"))
                .toList();
        String version =
                "id: I\ncurrency: EUR\nstart: {date: 2020-01-02, level: 1}\nfactor: {underlying: A, leverage: 2}";
        List<Decision> decisions = Stream.<Decision.Terms>of(
                        new Decision.Amendment(DefinitionReader.read("I.yaml", version), version),
                        new Decision.Replacement("B"),
                        new Decision.Rescaling(1000),
                        new Decision.JudgedPrice("A", 1.0 / 3),
                        new Decision.MarketDisruption("XNYS", Disruption.Kind.EARLY_CLOSE, DAY.plusDays(1)),
                        new Decision.Exclusion("A", null),
                        new Decision.SelectionOverride(Map.of("A", 0.25, "B", 0.75)),
                        new Decision.Suspension(),
                        new Decision.Resumption(),
                        new Decision.Termination())
                .map(terms -> new Decision("I", DAY, terms, "Ä reason"))
                .toList();
        return new FactSet(
                        Map.of("I", "id: I"),
                        List.of(
                                Instrument.unlisted("B"),
                                new Instrument(
                                        "A",
                                        "Ä 株",
                                        "EUR",
                                        "XETR",
                                        "DE",
                                        "FR",
                                        "tech",
                                        "DE000SLA1AG8",
                                        "R",
                                        DAY,
                                        DAY.minusDays(9))),
                        Map.of("OWN", Map.of(DAY, Session.HALF), "BLANK", Map.of()),
                        Map.of(
                                SeriesKind.CLOSES,
                                        Map.of("A", Series.of(Map.of(DAY, 66.81, LocalDate.of(1950, 1, 2), 1.0 / 3))),
                                SeriesKind.RATES, Map.of("R", Series.of(Map.of(DAY, -0.545)))),
                        Map.of("A", TickSeries.wrap(new long[] {-5_000, 7_000, 7_000}, new double[] {1, 2.5, 2.25})),
                        actions,
                        List.of(new Withholding("DE", 26.375, DAY)),
                        List.of(new Disruption(DAY, "XNYS", Disruption.Kind.LIMIT_DOWN, "halted")))
                .withDecisions(decisions);
    }

    @Test
    void aBatchComesBackWithEveryKindOfFact() {
        FactBatch batch =
                new FactBatch(NOW, "book", "feed", 7, new FactBatch.Replay(Instant.EPOCH, NOW, true), everyKind());

        assertThat(FactBatch.decode(batch.encode())).isEqualTo(batch);
    }

    @Test
    void everyDoubleComesBackBitForBit() {
        Random random = new Random(1);
        TickColumns.Builder ticks = TickColumns.builder();
        DoubleStream.concat(
                        DoubleStream.of(
                                0.0, -0.0, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MIN_VALUE, 1e15, 0.1 + 0.2),
                        random.doubles(5_000).flatMap(x -> DoubleStream.of(x, -x * 1e9, Math.round(x * 1e7) / 1e4)))
                .forEach(price -> ticks.add("I" + random.nextInt(300), random.nextInt(1000), price));
        TickEntry entry = new TickEntry(5, TickEntry.Feed.LIVE, 3, ticks.build());

        assertThat(TickEntry.decode(entry.encode())).isEqualTo(entry);
    }

    @Test
    void ticksOfOneStampKeepTheOrderOfTheirArrival() {
        TickColumns ticks = TickColumns.builder()
                .add("A", 9, 1)
                .add("B", 5, 3)
                .add("A", 5, 2)
                .build();

        assertThat(IntStream.range(0, 3).mapToDouble(ticks::priceAt)).containsExactly(3.0, 2.0, 1.0);
        assertThat(ticks.instruments().get(ticks.instrumentAt(0))).isEqualTo("B");
    }

    @Test
    void theFirstVersionOfATickEntryStaysReadable() {
        byte[] stored = HexFormat.of()
                .parseHex("0c7469636b2d656e7472792f31" + "0a" + "044c495645" + "03" + "010141" + "01010e" + "00"
                        + "a106");

        assertThat(TickEntry.decode(stored))
                .isEqualTo(new TickEntry(
                        5,
                        TickEntry.Feed.LIVE,
                        3,
                        TickColumns.builder().add("A", 7, 2.5).build()));
    }

    @Test
    void aMessageThatIsCutOffAnywhereIsRefused() {
        byte[] whole = FactBatch.of(NOW, "book", "feed", everyKind()).encode();

        for (int length = 0; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> FactBatch.decode(part)).hasMessageContaining("no readable fact-batch/2");
        }
    }
}
