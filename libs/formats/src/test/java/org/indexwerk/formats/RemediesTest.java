package org.indexwerk.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.formats.Reading.book;
import static org.indexwerk.formats.Reading.lines;
import static org.indexwerk.formats.Reading.refusal;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ActionWords;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.TickSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each line that a refusal offers for {@code sources.yaml} is pasted there as it stands, and must give the right facts. */
class RemediesTest {
    private static final String A = "prices/A.csv";
    private static final String FX = "fx/all.csv";
    private static final String ACTIONS = "actions.csv";
    private static final String HEAD = "instrument,type,ex_date,amount,new,old,price\n";
    private static final String OFFER = "as in:  ";

    /** What the user writes for a word in capitals, a fact that must then be read, and the files. */
    static Stream<Arguments> refusals() {
        return Stream.of(
                remedy("", "A 2024-03-04 1", A, "date,close\n03/04/2024,1\n"),
                remedy("", "A 2024-03-28 1", A, "date,close\n24-03-28,1\n24-04-30,1\n"),
                remedy("", "A 2024-03-13 17.942", A, "date;close\n2024-03-13;17,942\n"),
                remedy("", "A 2024-03-13 110.5", A, "date,close\n2024-03-13,110'160\n"),
                remedy("", "A 2024-03-13 1", A, "Date,Close (Bid),Close (Ask)\n2024-03-13,1,2\n"),
                remedy("3", "A 2024-03-13 2", A, "2024-03-13,1,2,3\n2024-03-14,1,2,3\n"),
                remedy("Evening", "A 2024-03-13 2", A, "Date,Open,Evening\n2024-03-13,1,2\n"),
                remedy("", "A 2024-03-13 1.5", A, "date,close,unit\n2024-03-13,150,100\n"),
                remedy("", "A 2024-03-11 1", A, "date,close\n2024-03-10T23:00Z,1\n2024-03-11T23:00Z,2\n"),
                remedy("", "A 2024-03-11 1", A, "date,close\n2024-03-10 23:00,1\n2024-03-11 23:00,2\n"),
                remedy(
                        "",
                        "A 2024-03-15 5",
                        A,
                        "date,close\n2024-03-12 00:00,1\n2024-03-13 00:00,2\n2024-03-14 00:00,3\n2024-03-15 00:00,4\n2024-03-16 00:00,5\n"),
                remedy("", "A 2024-03-13T08:00:00Z", "ticks/A.csv", "time,price\n2024-03-13 09:00:00,1\n"),
                remedy(
                        "",
                        "EURUSD 2024-06-03 1.1",
                        "fx/EURUSD.csv",
                        "time,close\n1717362000,1.1\n",
                        "sources.yaml",
                        "fx/*: {zone: Europe/Berlin}"),
                remedy(
                        "",
                        "A 2024-03-04 1234",
                        A,
                        "date;close\n03/04/2024;1.234\n",
                        "sources.yaml",
                        "'*': {decimal: comma}"),
                remedy("", "EURUSD 2024-03-14 1.1", "fx/USDEUR.csv", "date,EURUSD\n2024-03-14,1.1\n"));
    }

    static Stream<Arguments> moreRefusals() {
        return Stream.of(
                remedy("USDCAD", "USDCAD 2024-03-14 1.3", FX, "date,rate\n2024-03-14,1.3\n"),
                remedy("USDCAD", "USDCAD 2024-03-14 1.3", FX, "date,Banker's dollar,Euro rate\n2024-03-14,1.3,1.5\n"),
                remedy(
                        "USDCAD",
                        "USDCAD 2024-03-14 1.3",
                        FX,
                        "date,series,value\n2024-03-14,dollar,1.3\n2024-03-14,EURCAD,1.5\n"),
                remedy("", "USDJPY 2024-03-14 148", FX, "date,one,two,rate\n2024-03-14,USD,JPY,148\n"),
                remedy("JPYCZK", "JPYCZK 2024-03-14 0.156", FX, "date,amount,code,rate\n2024-03-14,100,JPY,15.6\n"),
                remedy("", "US 30", "withholding.csv", "country,percent\nUS,0.3\n"),
                remedy(
                        "Wann",
                        "cash_dividend of 1 on 2024-03-13, confirmed",
                        ACTIONS,
                        "instrument,type,Wann,amount\nA,dividend,2024-03-13,1\n"),
                remedy(
                        "",
                        "cash_dividend of 1 USD on 2024-03-13, confirmed",
                        ACTIONS,
                        "instrument,type,ex_date,amount,Pay Ccy\nA,dividend,2024-03-13,1,USD\n"),
                remedy(
                        "",
                        "cash_dividend of 1 on 2024-03-13, cancelled",
                        ACTIONS,
                        "instrument,type,ex_date,amount,Event Status\nA,dividend,2024-03-13,1,cancelled\n"),
                remedy(
                        "",
                        "cash_dividend of 1 on 2024-03-13, confirmed",
                        ACTIONS,
                        HEAD + "A,dividend,2024-03-12T23:00:00Z,1\n"),
                remedy(
                        "",
                        "A 2024-03-13 105",
                        A,
                        "Date,PX_LAST\n2024-03-13,100\n2024-03-14,101\n",
                        ACTIONS,
                        HEAD + "A,split,2024-03-14,,21,20"),
                remedy(
                        "",
                        "A 2024-03-13 102",
                        A,
                        "Datum;Erster;Schlusskurs\n13.03.2024;1;100\n14.03.2024;1;99\n",
                        ACTIONS,
                        HEAD + "A,rights,2024-03-14,,1,10,80"),
                remedy(
                        "2024-07-01",
                        "A 2024-03-13 400",
                        A,
                        "Date,Close/Last\n03/13/2024,100\n03/14/2024,99\n",
                        ACTIONS,
                        HEAD + "A,dividend,2024-03-14,1\nA,split,2024-06-03,,4,1"),
                remedy(
                        "",
                        "A 2024-03-13 100",
                        A,
                        "Date,Close,High,Low,Open,Volume\n2024-03-13,98,1,1,1,1\n2024-03-14,98,1,1,1,1\n",
                        ACTIONS,
                        HEAD + "A,dividend,2024-03-14,2"));
    }

    private static Arguments remedy(String written, String fact, String... files) {
        return arguments(written, fact, files);
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource({"refusals", "moreRefusals"})
    void theOfferedSettingWorks(String written, String fact, String[] files) {
        String message = refusal(files).lines().findFirst().orElseThrow();
        assertThat(message).contains(OFFER);
        String[] ways =
                message.substring(message.indexOf(OFFER) + OFFER.length()).split(" +or ");
        String line = ways[0].replaceAll("\\b(HEADING|NUMBER|PAIR|DATE)\\b", written);

        assertThat(factsOf(with(line, files))).contains(fact);
        for (int i = 1; i < ways.length; i++) {
            String key = ways[i].substring(1, ways[i].indexOf(':'));
            String other = line.contains(key + ": ") && !line.contains("{" + key + ": 3}")
                    ? line.replaceFirst(key + ": [\\w-]+(?=}$)", ways[i].replaceAll("[{}]", ""))
                    : line.substring(0, line.indexOf('{')) + ways[i];
            assertThat(factsOf(with(other, files))).as(other).isNotEmpty().isNotEqualTo(factsOf(with(line, files)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rate, 0.0533, fraction",
        "rate, 533, basis-points",
        "rate (bp), 533, basis-points",
        "rate (decimal), 0.0533, fraction",
        "rate, 5.33, percent"
    })
    void aRateMayComeInAnotherUnit(String heading, String rate, String unit) {
        Book book = book(
                "rates/R.csv",
                "date," + heading + "\n2024-03-13," + rate,
                "sources.yaml",
                "R.csv: {unit: " + unit + "}");

        assertThat(book.facts().rates().get("R").valueAt(0)).isEqualTo(5.33);
    }

    @Test
    void aFileDoesNotContainASplitAfterItsDownload() {
        Book book = book(
                A,
                "Date,Close/Last\n03/13/2024,100\n",
                ACTIONS,
                HEAD + "A,split,2024-06-03,,4,1",
                "sources.yaml",
                "A.csv: {downloaded: 2024-06-02}");

        assertThat(lines(book.facts().closes())).containsExactly("A 2024-03-13 100");
    }

    private static Book with(String line, String[] files) {
        List<String> all = new ArrayList<>(List.of(files));
        int at = all.indexOf("sources.yaml");
        all.addAll(List.of("sources.yaml", (at < 0 ? "" : all.get(at + 1) + "\n") + line));
        return book(all.toArray(String[]::new));
    }

    private static List<String> factsOf(Book book) {
        Facts facts = book.facts();
        List<String> all = new ArrayList<>(lines(facts.closes()));
        all.addAll(lines(facts.fx()));
        facts.ticks().forEach((id, ticks) -> all.add(id + " " + TickSeries.instant(ticks.epochNanosAt(0))));
        facts.allActionsOf("A").forEach(action -> all.add(ActionWords.of(action)));
        facts.withholding()
                .forEach((country, rates) ->
                        all.add(country + " " + Numbers.text(rates.get(0).ratePercent())));
        return all;
    }
}
