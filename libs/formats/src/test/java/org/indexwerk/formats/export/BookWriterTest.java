package org.indexwerk.formats.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.BookReader;
import org.junit.jupiter.api.Test;

/** The sample is made up. It uses every kind of fact and every field, and the second test keeps it so. */
class BookWriterTest {
    /** What each source said of an action. No level reads that, only the action that came of it. */
    private static final String NOT_EXPORTED = "Facts.notifications";

    private static final String DEFINITION = """
            # A comment stays.
            id: "../=A: b"
            currency: EUR
            start: {date: 2024-03-04, level: 100}
            basket: {weights: {abc: 50%, "@ES": 50%}}
            """;

    private static final Map<String, String> SAMPLE = Map.ofEntries(
            Map.entry("indices/a.yaml", DEFINITION),
            Map.entry("indices/b.yaml", DEFINITION.replace("../=A: b", "README")),
            Map.entry("indices/c.yaml", DEFINITION.replace("../=A: b", "../-A: b")),
            Map.entry("sources.yaml", "calendars/odd.csv: {instrument: \"O'DD/1.CSV\"}\n\"*\": {decimal: point}\n"),
            Map.entry("instruments.csv", """
                    id,name,currency,exchange,country,listing_country,sector,isin,root,last_trading_day,valid_from,trades_as,lowest_step,highest_step,delivery
                    abc,"=Ä, ""B"" & C",GBp,XLON,NA,GB,Food,US0378331005,,,,,33.3,,
                    abc,Later,EUR,XETR,DE,DE,Food,,,,2024-03-06,ABD,,250%,
                    @ES,,USD,,,,,,ES,2024-06-21,,,,,2024-06
                    """),
            Map.entry("calendars/odd.csv", "date,status\n2024-03-05,closed\n2024-03-06,half\n2024-03-09,open\n"),
            Map.entry("calendars/XNYS.csv", "date,status\n2024-03-05,closed\n"),
            Map.entry("prices/all.csv", """
                    date,instrument,close,volume
                    2024-03-04,abc,998,1.234
                    2024-03-05,abc,1.002,
                    2024-03-04,@ES,1.001,0
                    2024-03-04,NA,12,
                    """),
            Map.entry("rates/all.csv", "date,instrument,percent\n2024-03-04,ESTR,-0.000000123\n"),
            Map.entry("fx/all.csv", "date,instrument,rate\n2024-03-04,EURUSD,1.0811000000000002\n"),
            Map.entry("shares.csv", "date,instrument,shares\n2024-03-04,abc,15000000000000\n"),
            Map.entry("ticks/all.csv", """
                    time,instrument,price
                    2024-03-05T10:00:00.000000001Z,abc,3
                    2024-03-05T10:00:00.000000001Z,abc,2
                    2024-03-05T10:00:00.000000001Z,abc,2
                    2024-03-05T09:00:00+01:00,EURUSD,1.08
                    """),
            Map.entry("actions.csv", """
                    instrument,type,ex_date,amount,currency,new,old,price,disadvantage,other,id,status
                    abc,cash_dividend,2024-03-05,0.123,USD,,,,,,first,announced
                    abc,spin_off,2024-03-06,,USD,1,3,4.5,,NA,,held
                    abc,rights,2024-03-07,,USD,2,7,8,0.25,,,cancelled
                    abc,split,2024-03-08,,,4,3,,,,,
                    abc,stock_dividend,2024-03-11,,,1,10,,,,,
                    abc,takeover,2024-03-12,,,,,,,,,
                    abc,merger,2024-03-14,,,2,5,,,NA,,
                    abc,replacement,2024-03-13,,,,,,,@ES,,
                    """),
            Map.entry("withholding.csv", "country,percent,valid_from,instrument\nDE,26.375,2020-01-01,\n,15,,abc\n"),
            Map.entry(
                    "confirmations.csv",
                    "instrument,date,until,reason,doubt\nabc,2024-03-05,,\"-50%, says the issuer\",price_step\nEUR/USD,2024-03-04,2024-03-08,None,\n"),
            Map.entry("confirmations/picks.csv", "instrument,date,reason,pick\nabc,2024-03-05,Checked,second\n"),
            Map.entry("second_prices/all.csv", "date,instrument,close\n2024-03-05,abc,1.003\n"),
            Map.entry("second_rates/all.csv", "date,instrument,percent\n2024-03-04,ESTR,-0.001\n"),
            Map.entry("second_fx/all.csv", "date,instrument,rate\n2024-03-04,USDEUR,0.925\n"),
            Map.entry(
                    "checks.csv",
                    "of,instrument,valid_from,tolerance,fallback,wait\nprices,abc,2024-03-05,1.234,yes,no\nfx,,,0,,\n"),
            Map.entry("disruptions.csv", "date,instrument,kind,note\n2024-03-05,XLON,early_close,\"+1, or so\"\n"),
            Map.entry("decisions.yaml", """
                    - {index: README, type: replace, effective: 2024-03-05, reason: "a: b", underlying: NA}
                    - {index: README, type: rescale, effective: 2024-03-05, reason: r, factor: 1000}
                    - {index: README, type: price, effective: 2024-03-05, reason: r, instrument: abc, price: 1.25}
                    - {index: README, type: disruption, effective: 2024-03-05, reason: r, instrument: abc, kind: limit_up, until: 2024-03-06}
                    - {index: README, type: exclude, effective: 2024-03-05, reason: r, instrument: abc, until: 2024-04-01}
                    - {index: README, type: override, effective: 2024-03-05, reason: r, members: [abc, NA, "@ES"]}
                    - {index: README, type: suspend, effective: 2024-03-06, reason: r}
                    - {index: README, type: resume, effective: 2024-03-07, reason: r}
                    - {index: README, type: terminate, effective: 2024-03-08, reason: r}
                    - index: README
                      type: amend
                      effective: 2024-03-05
                      reason: r
                      definition: |
                        id: README
                        currency: EUR
                        start: {date: 2024-03-04, level: 100}
                        basket: {weights: {abc: 100%}}
                    """));

    private final Book sample = read(SAMPLE);

    @Test
    void aWrittenBookReadsBackToTheSameFacts() throws Exception {
        Map<String, String> files = write(sample);
        Book again = read(files);

        for (RecordComponent kind : Facts.class.getRecordComponents()) {
            if (!kind.getName().equals("calendars")) {
                assertThat(kind.getAccessor().invoke(again.facts()))
                        .as(kind.getName())
                        .isEqualTo(kind.getAccessor().invoke(sample.facts()));
            }
        }
        assertThat(again.calendarDates()).isEqualTo(sample.calendarDates()).hasSize(2);
        assertThat(again.texts()).isEqualTo(sample.texts()).hasSize(3);
        assertThat(files.keySet()).allMatch(path -> path.matches("([a-z_]+/)?[\\w-]+\\.(csv|yaml)"));
    }

    @Test
    void theSampleFillsEveryFieldOfEveryKindOfFact() throws Exception {
        Set<String> wanted = new TreeSet<>();
        Set<String> filled = new HashSet<>();
        survey(sample.facts(), wanted, filled);

        wanted.removeAll(filled);
        assertThat(wanted)
                .as("what the sample lacks: add it there, and to BookWriter")
                .containsExactly(NOT_EXPORTED);
    }

    /** Says whether the value holds anything. A definition is written as its text, so its fields cannot be lost. */
    private static boolean survey(Object value, Set<String> wanted, Set<String> filled) throws Exception {
        Object content = value instanceof Map<?, ?> map ? map.values() : value;
        if (content instanceof Collection<?> items) {
            for (Object item : items) {
                survey(item, wanted, filled);
            }
            return !items.isEmpty();
        }
        if (value instanceof Record && !(value instanceof IndexDefinition)) {
            filled.add(value.getClass().getName());
            for (RecordComponent field : value.getClass().getRecordComponents()) {
                String name = value.getClass().getSimpleName() + "." + field.getName();
                wanted.add(name);
                if (field.getType().isInterface() && field.getType().isSealed()) {
                    for (Class<?> kind : field.getType().getPermittedSubclasses()) {
                        wanted.add(kind.getName());
                    }
                }
                if (name.equals("Facts.calendars") || survey(field.getAccessor().invoke(value), wanted, filled)) {
                    filled.add(name);
                }
            }
        }
        return value != null && !value.equals(false) && !(value instanceof Number number && number.doubleValue() == 0);
    }

    private static Map<String, String> write(Book book) throws IOException {
        Map<String, StringWriter> writers = new TreeMap<>();
        BookWriter.write(
                book.facts(),
                book.texts(),
                book.calendarDates(),
                path -> writers.computeIfAbsent(path, unused -> new StringWriter()));
        Map<String, String> files = new TreeMap<>();
        writers.forEach((path, text) -> files.put(path, text.toString()));
        return files;
    }

    private static Book read(Map<String, String> files) {
        Map<String, byte[]> bytes = new TreeMap<>();
        files.forEach((path, text) -> bytes.put(path, text.getBytes(StandardCharsets.UTF_8)));
        return BookReader.readPart(bytes);
    }
}
