package org.indexwerk.contracts.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.review.ReviewDates;
import org.junit.jupiter.api.Test;

class ResultsCodecTest {
    private static final LocalDate DAY = LocalDate.of(2024, 3, 28);

    @Test
    void anUpdateArrivesAsItWasSentWithItsTrailingZeros() {
        Holding holding = new Holding("V", 0.1 + 0.2, 279.08, 0.925, 1);
        Event split = new Event(DAY, Event.Kind.CORPORATE_ACTION, "V", "split 4 for 1");
        Breakdown breakdown = new Breakdown(
                List.of(
                        new Gain(Gain.Source.MEMBER, "GONE", -0.000000000125),
                        new Gain(Gain.Source.MEMBER, "V", 0.0125),
                        new Gain(Gain.Source.COSTS, "", -0.001)),
                0.25,
                List.of(
                        new Reweighting("GONE", Reweighting.Step.LEAVES, 1 / 3.0, 0.25, "Rank 2: zu klein."),
                        new Reweighting("V", Reweighting.Step.STAYS, 279.08, 0.75, "")));
        IndexUpdate update = new IndexUpdate(
                "A",
                3,
                "id: A",
                List.of(new PublishedClose(
                        DAY, new BigDecimal("100.10"), 100.1001, Close.Status.OFFICIAL, 2, "late price")),
                List.of(DAY.minusDays(1)),
                List.of(
                        new Composition(DAY, List.of(holding), Map.of("exposure", 0.5)),
                        new PackedHoldings.Packer()
                                .composition(DAY.plusDays(1), List.of(holding), Map.of(), breakdown)),
                List.of(split),
                DAY,
                new Outlook(
                        DAY.plusDays(1),
                        List.of(holding),
                        List.of(split),
                        List.of(),
                        List.of(new ReviewDates(DAY, DAY))),
                List.of(new Notice("review/2024-03-28", DAY, Notice.Kind.REVIEW, "Review", "V joins.")),
                null,
                null);
        List<Instrument> instruments = List.of(Instrument.unlisted("V"));

        Results read = ResultsCodec.decode(ResultsCodec.encode(
                new Results(7, List.of(update), instruments, IntradayLevels.NONE, Results.Feed.SILENT)));

        assertThat(read.batch()).isEqualTo(7);
        assertThat(read.indices()).containsExactly(update);
        assertThat(read.indices().get(0).compositions().get(1).brokenDown()).contains(breakdown);
        assertThat(read.instruments()).isEqualTo(instruments);
        assertThat(read.feed()).isEqualTo(Results.Feed.SILENT);
    }

    @Test
    void everyIntradayLevelArrivesToTheLastBit() {
        Random random = new Random(1);
        List<String> ids = List.of("A", "AB", "ABC", "B", "Ä€", "x😀", "x😁");
        IntradayLevels.Builder builder = new IntradayLevels.Builder();
        for (int i = 0; i < 5000; i++) {
            int decimals = random.nextInt(11);
            double level = Numbers.round(random.nextDouble() * Math.pow(10, random.nextInt(24) - 4), decimals);
            builder.add(ids.get(random.nextInt(ids.size())), decimals, random.nextInt(), level);
        }
        IntradayLevels sent = builder.build();

        assertThat(rows(ResultsCodec.decode(encode(sent)).intraday())).isEqualTo(rows(sent));
    }

    @Test
    void aLevelTakesUnderTenBytesAcrossIndicesAndAcrossTime() {
        IntradayLevels.Builder instant = new IntradayLevels.Builder();
        IntradayLevels.Builder day = new IntradayLevels.Builder();
        Random random = new Random(2);
        for (int i = 0; i < 10_000; i++) {
            instant.add("BASKET" + (100_000 + i), 2, 1_700_000_000, random.nextInt(100_000) / 100.0);
            day.add("SILLONG4", 2, 1_700_000_000 + 15L * i, random.nextInt(100_000) / 100.0);
        }

        assertThat(encode(instant.build()).length).isLessThan(100_000);
        assertThat(encode(day.build()).length).isLessThan(100_000);
    }

    @Test
    void resultsThatAreCutShortAreRefused() {
        IntradayLevels.Builder levels = new IntradayLevels.Builder();
        levels.add("A", 2, 1_700_000_000, 100.25);
        byte[] whole = encode(levels.build());

        for (int length = 0; length < whole.length; length++) {
            byte[] part = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> ResultsCodec.decode(part)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    private static byte[] encode(IntradayLevels levels) {
        return ResultsCodec.encode(new Results(1, List.of(), List.of(), levels, null));
    }

    private static List<List<Object>> rows(IntradayLevels levels) {
        return IntStream.range(0, levels.size())
                .mapToObj(row -> List.<Object>of(
                        levels.id(row), levels.decimals(row), levels.epochSecond(row), levels.level(row)))
                .toList();
    }

    @Test
    void anEntryOfTheFirstReleaseHasItsHoldings() {
        String head = """
                \1{"batch": 3, "instruments": [], "continued": false, "indices": [{"id": "A", "epoch": 1, "closes": [],
                 "withdrawn": [], "events": [], "notices": [], "compositions": [{"date": "2024-03-08", "parameters": {},
                 "holdings": [{"instrument": "S", "units": 2.5, "price": 40, "fx": 1, "weight": 1}]}]}]}""";
        PackedNumbers.Writer entry = new PackedNumbers.Writer();
        entry.number(1);
        entry.block(head.getBytes(StandardCharsets.UTF_8));
        entry.number(0);

        assertThat(ResultsCodec.decode(entry.toBytes())
                        .indices()
                        .get(0)
                        .compositions()
                        .get(0)
                        .holdings())
                .containsExactly(new Holding("S", 2.5, 40, 1, 1));
    }
}
