package org.indexwerk.formats;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.engine.calendar.TradingCalendar;

/**
 * A generated table of a book, before it has a form.
 *
 * @param path without an ending
 * @param headings by column, its clean heading and then its other names, parted by bars
 * @param rows of dates, times, {@link Figure}s, {@link Code}s and texts, where an empty one is no value
 */
record SampleTable(String path, List<String> headings, List<List<Object>> rows) {
    static final int KINDS = 22;
    private static final int ROWS = 30;
    private static final List<String> IDS = List.of("AAA", "NA", "BRK.B", "0700.HK");
    private static final String DATE = "date|Datum|Trade Date";
    private static final String INSTRUMENT = "instrument|Ticker|Symbol|Kürzel";
    private static final String CLOSE = "close|Schlusskurs|PX_LAST|Close/Last|Closing Price";
    private static final String VOLUME = "volume|Volumen|Vol.|Stücke";

    /** What a number stands for, which decides the signs that it may carry. */
    enum Unit {
        EUROS,
        PERCENT,
        COUNT,
        NONE
    }

    /** A number. */
    record Figure(BigDecimal value, Unit unit) {}

    /** A word that may stand in any letter case. */
    record Code(String text) {}

    /** One of the {@link #KINDS}. Its dates run for six weeks, so they always tell the day from the month. */
    static SampleTable of(int kind, Random random) {
        LocalDate first = LocalDate.of(1996, 1, 1).plusDays(random.nextInt(11_000));
        List<LocalDate> days = Stream.iterate(first, day -> day.plusDays(1))
                .filter(TradingCalendar::isWeekday)
                .limit(ROWS)
                .toList();
        if (kind < 12) {
            return kind < 7 ? series(kind, days, random) : records(kind, days, random);
        }
        return kind < 19 ? figures(kind, days, random) : terms(kind, days, random);
    }

    private static SampleTable series(int kind, List<LocalDate> days, Random random) {
        return switch (kind) {
            case 0 ->
                table(
                        "prices/AAA",
                        List.of(DATE, CLOSE, VOLUME),
                        row -> List.of(days.get(row), price(random), count(random)));
            case 1 ->
                table(
                        "prices/all",
                        List.of(DATE, INSTRUMENT, CLOSE, VOLUME),
                        row -> List.of(days.get(row), id(row), price(random), row % 7 == 3 ? "" : count(random)));
            case 2 ->
                table(
                        "prices/all",
                        List.of(DATE, "AAA", "NA", "BRK.B"),
                        row -> List.of(days.get(row), price(random), row % 4 == 0 ? "" : price(random), price(random)));
            case 3 ->
                table(
                        "rates/ESTR",
                        List.of(DATE, "percent|Zinssatz|Rate (%)"),
                        row -> List.of(days.get(row), figure(random.nextInt(6000) - 900, 3, Unit.PERCENT)));
            case 4 ->
                table(
                        "fx/all",
                        List.of(DATE, "EURUSD|USD|EUR/USD", "USDJPY|USD/JPY"),
                        row -> List.of(
                                days.get(row),
                                figure(9000 + random.nextInt(5000), 4, Unit.NONE),
                                figure(9000 + random.nextInt(5000), 2, Unit.NONE)));
            case 5 ->
                table(
                        "shares",
                        List.of(DATE, INSTRUMENT, "shares|Aktien|Shares Outstanding"),
                        row -> List.of(days.get(row), id(row), count(random)));
            default ->
                table(
                        "ticks/all",
                        List.of("time|Zeit|Timestamp", INSTRUMENT, "price|Kurs|Last"),
                        row -> List.of(
                                OffsetDateTime.of(days.get(row).atTime(9, row, 59 - row), ZoneOffset.ofHours(1)),
                                id(row),
                                price(random)));
        };
    }

    private static SampleTable records(int kind, List<LocalDate> days, Random random) {
        String country = "country|Land|Domicile";
        String validFrom = "valid_from|Gültig ab|Valid From";
        return switch (kind) {
            case 7 ->
                table(
                        "instruments",
                        List.of(
                                "id|Ticker|Kürzel",
                                "name|Bezeichnung",
                                "currency|Währung|CCY",
                                "exchange|Börse|MIC",
                                country,
                                validFrom),
                        row -> List.of(
                                IDS.get(row % IDS.size()),
                                "Müller, \"Söhne\"; Nr. " + row,
                                row % 3 == 0 ? "GBp" : new Code("EUR"),
                                new Code("XETR"),
                                new Code(row % 2 == 0 ? "NA" : "DE"),
                                days.get(row)));
            case 8 ->
                table(
                        "actions",
                        List.of(
                                INSTRUMENT,
                                "type|Typ|Action Type",
                                "ex_date|Ex-Tag|Ex Date",
                                "amount|Betrag",
                                "currency|Währung",
                                "new|Neu",
                                "old|Alt"),
                        row -> row % 3 == 0
                                ? List.of(
                                        id(row),
                                        new Code("split"),
                                        days.get(row),
                                        "",
                                        "",
                                        figure(2 + row, 0, Unit.NONE),
                                        figure(1, 0, Unit.NONE))
                                : List.of(
                                        id(row),
                                        new Code("cash_dividend"),
                                        days.get(row),
                                        price(random),
                                        new Code("EUR"),
                                        "",
                                        ""));
            case 9 ->
                table(
                        "withholding",
                        List.of(country, "percent|Quellensteuer|Tax Rate", validFrom),
                        row -> List.of(
                                new Code(row % 2 == 0 ? "NA" : "NO"),
                                figure(1000 + random.nextInt(34_000), 3, Unit.PERCENT),
                                days.get(row)));
            case 10 ->
                table(
                        "disruptions",
                        List.of(DATE, INSTRUMENT, "kind|Art", "note|Bemerkung"),
                        row -> List.of(
                                days.get(row),
                                id(row),
                                new Code(row % 2 == 0 ? "limit_up" : "suspension"),
                                row % 2 == 0 ? "Störung; see p. 3, top" : ""));
            default ->
                table(
                        "calendars/HOME",
                        List.of(DATE, "status|Session"),
                        row -> List.of(days.get(row), new Code(row % 2 == 0 ? "closed" : "half")));
        };
    }

    /** Fields, weights, forwards and free floats. */
    private static SampleTable figures(int kind, List<LocalDate> days, Random random) {
        List<String> ratings = List.of("AA+", "Baa1", "NR", "Öl, Gas", "A");
        return switch (kind) {
            case 12 ->
                table(
                        "data/yield",
                        List.of(DATE, INSTRUMENT, "value|Wert|Yield (%)"),
                        row -> List.of(days.get(row), id(row), figure(random.nextInt(900) - 100, 2, Unit.PERCENT)));
            case 13 ->
                table(
                        "data/sales",
                        List.of(DATE, "AAA", "NA", "BRK.B"),
                        row -> List.of(days.get(row), price(random), row % 4 == 0 ? "" : price(random), price(random)));
            case 14 ->
                table(
                        "data/rating",
                        List.of(DATE, INSTRUMENT, "value|Text|Rating"),
                        row -> List.of(days.get(row), id(row), ratings.get(row % 5)));
            case 15 ->
                table(
                        "data/rating",
                        List.of(DATE, "AAA", "BRK.B"),
                        row -> List.of(days.get(row), ratings.get(row % 5), row % 4 == 0 ? "" : ratings.get(row % 3)));
            case 16 ->
                table(
                        "weights/CLIENT",
                        List.of(DATE, INSTRUMENT, "weight|Gewicht|Weight (%)"),
                        row -> List.of(
                                days.get(row / 2 * 2),
                                id(row),
                                figure(5000 + (row % 2 == 0 ? 433 : -433) * (row / 2), 2, Unit.PERCENT)));
            case 17 ->
                table(
                        "forwards/EURUSD",
                        List.of(DATE, "spot|Kassakurs", "forward|Terminkurs|1M Outright", "points|Swap Points"),
                        row -> List.of(
                                days.get(row),
                                figure(9000 + random.nextInt(5000), 4, Unit.NONE),
                                figure(9000 + random.nextInt(5000), 4, Unit.NONE),
                                figure(random.nextInt(400) - 200, 1, Unit.NONE)));
            default ->
                table(
                        "shares",
                        List.of(DATE, INSTRUMENT, "shares|Aktien", "free_float|Streubesitz|Free Float (%)"),
                        row -> List.of(
                                days.get(row),
                                id(row),
                                count(random),
                                row % 7 == 3 ? "" : figure(500 + random.nextInt(9500), 2, Unit.PERCENT)));
        };
    }

    /** Contracts, mergers and confirmations. */
    private static SampleTable terms(int kind, List<LocalDate> days, Random random) {
        return switch (kind) {
            case 19 ->
                table(
                        "instruments",
                        List.of(
                                "id|Kontrakt",
                                "root|Produkt",
                                "last_trading_day|Letzter Handelstag",
                                "delivery|Liefermonat"),
                        row -> List.of(
                                "CL" + row,
                                "CL",
                                days.get(row),
                                YearMonth.from(days.get(0)).plusMonths(2L + row)));
            case 20 ->
                table(
                        "actions",
                        List.of(
                                INSTRUMENT,
                                "type|Typ",
                                "ex_date|Ex-Tag",
                                "other|Acquirer|Käufer",
                                "new|Neu",
                                "old|Alt"),
                        row -> List.of(
                                new Code("S" + row),
                                new Code("merger"),
                                days.get(row),
                                id(row),
                                figure(1 + random.nextInt(30_000), 4, Unit.NONE),
                                figure(1, 0, Unit.NONE)));
            default ->
                table(
                        "confirmations",
                        List.of(INSTRUMENT, DATE, "until|Bis", "reason|Grund"),
                        row -> List.of(id(row), days.get(row), days.get(row).plusDays(3), "Geprüft; see p. 3, top"));
        };
    }

    private static SampleTable table(String path, List<String> headings, IntFunction<List<Object>> row) {
        return new SampleTable(
                path,
                headings,
                new ArrayList<>(IntStream.range(0, ROWS).mapToObj(row).toList()));
    }

    private static Code id(int row) {
        return new Code(IDS.get(row % IDS.size()));
    }

    private static Figure price(Random random) {
        return figure(1 + random.nextInt(random.nextBoolean() ? 20_000 : 2_000_000), 2, Unit.EUROS);
    }

    private static Figure count(Random random) {
        return figure(100 + random.nextInt(90_000), -4, Unit.COUNT);
    }

    private static Figure figure(int digits, int decimals, Unit unit) {
        return new Figure(BigDecimal.valueOf(digits, decimals), unit);
    }
}
