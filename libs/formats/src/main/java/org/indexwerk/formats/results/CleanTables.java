package org.indexwerk.formats.results;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.FieldTexts;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.Book;
import org.indexwerk.formats.sources.FileKind;
import org.jspecify.annotations.Nullable;

/** Writes what was read in the clean layout of its kind, sorted, so that the output can take the file's place. */
public final class CleanTables {
    private CleanTables() {}

    public static void write(FileKind kind, Book book, Writer out) throws IOException {
        write(kind, book.facts(), book.calendarDates(), out);
    }

    public static void write(FileKind kind, Facts facts, Map<String, Map<LocalDate, Session>> calendars, Writer out)
            throws IOException {
        CsvOutput csv =
                switch (kind) {
                    case PRICES -> prices(facts, out);
                    case RATES -> series(SeriesKind.RATES, facts, out);
                    case FX -> series(SeriesKind.FX, facts, out);
                    case FORWARDS -> series(SeriesKind.FORWARDS, facts, out);
                    case SECOND_PRICES -> series(SeriesKind.SECOND_CLOSES, facts, out);
                    case SECOND_RATES -> series(SeriesKind.SECOND_RATES, facts, out);
                    case SECOND_FX -> series(SeriesKind.SECOND_FX, facts, out);
                    case CHECKS -> checks(facts, out);
                    case DATA -> series(SeriesKind.FIELDS, facts, out);
                    case WEIGHTS -> series(SeriesKind.WEIGHTS, facts, out);
                    case SHARES -> shares(facts, out);
                    case TICKS -> ticks(facts, out);
                    case INSTRUMENTS -> instruments(facts, out);
                    case ACTIONS -> actions(facts, out);
                    case WITHHOLDING -> withholding(facts, out);
                    case DISRUPTIONS -> disruptions(facts, out);
                    case CONFIRMATIONS -> confirmations(facts, out);
                    case CALENDARS -> calendars(calendars, out);
                };
        csv.flush();
    }

    private static CsvOutput prices(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(out, "date", "instrument", "close", "volume");
        new TreeMap<>(facts.closes()).forEach((id, closes) -> {
            Series volumes = facts.volumes().getOrDefault(id, Series.EMPTY);
            for (int i = 0; i < closes.size(); i++) {
                int volume = volumes.find(closes.dateAt(i));
                csv.row(closes.dateAt(i), id, closes.valueAt(i), volume < 0 ? null : volumes.valueAt(volume));
            }
        });
        return csv;
    }

    /** A file of one table names only the instruments, since the table's name is that of the file. */
    private static CsvOutput series(SeriesKind kind, Facts facts, Writer out) {
        Map<String, Series> byId = new TreeMap<>(facts.series(kind));
        FieldTexts texts = FieldTexts.of(facts);
        boolean oneTable = kind.subject() == SeriesKind.Subject.TABLE
                && byId.keySet().stream().map(SeriesKind::tableOf).distinct().count() == 1;
        boolean onlyTexts = kind == SeriesKind.FIELDS
                && !byId.isEmpty()
                && byId.values().stream().allMatch(values -> IntStream.range(0, values.size())
                        .allMatch(i -> FieldTexts.isText(values.valueAt(i))));
        CsvOutput csv = new CsvOutput(out, "date", "instrument", (onlyTexts ? SeriesKind.TEXTS : kind).column());
        byId.forEach((id, series) -> {
            for (int i = 0; i < series.size(); i++) {
                double value = series.valueAt(i);
                csv.row(
                        series.dateAt(i),
                        oneTable ? SeriesKind.instrumentOf(id) : id,
                        FieldTexts.isText(value) ? texts.written(value) : value);
            }
        });
        return csv;
    }

    private static CsvOutput shares(Facts facts, Writer out) {
        if (facts.series(SeriesKind.FREE_FLOATS).isEmpty()) {
            return series(SeriesKind.SHARES, facts, out);
        }
        CsvOutput csv = new CsvOutput(out, "date", "instrument", "shares", "free_float (%)");
        Map<String, Map<LocalDate, @Nullable Double[]>> rows = new TreeMap<>();
        for (SeriesKind kind : List.of(SeriesKind.SHARES, SeriesKind.FREE_FLOATS)) {
            facts.series(kind).forEach((id, values) -> {
                for (int i = 0; i < values.size(); i++) {
                    rows.computeIfAbsent(id, unused -> new TreeMap<>())
                                    .computeIfAbsent(values.dateAt(i), unused -> new Double[2])[
                                    kind == SeriesKind.SHARES ? 0 : 1] =
                            values.valueAt(i);
                }
            });
        }
        rows.forEach((id, byDate) -> byDate.forEach((date, cells) -> csv.row(date, id, cells[0], cells[1])));
        return csv;
    }

    private static CsvOutput ticks(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(out, "time", "instrument", "price");
        new TreeMap<>(facts.ticks()).forEach((id, ticks) -> {
            for (int i = 0; i < ticks.size(); i++) {
                csv.row(TickSeries.instant(ticks.epochNanosAt(i)), id, ticks.priceAt(i));
            }
        });
        return csv;
    }

    private static CsvOutput instruments(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(
                out,
                "id",
                "name",
                "currency",
                "exchange",
                "country",
                "listing_country",
                "sector",
                "isin",
                "root",
                "last_trading_day",
                "valid_from",
                "trades_as",
                "lowest_step",
                "highest_step",
                "delivery");
        for (Instrument row : sorted(facts.instruments())) {
            Bounds bounds = row.bounds();
            csv.row(
                    row.id(),
                    row.name(),
                    row.currency(),
                    row.exchange(),
                    row.country(),
                    row.listingCountry(),
                    row.sector(),
                    row.isin(),
                    row.root(),
                    row.lastTradingDay(),
                    row.validFrom(),
                    row.tradesAs(),
                    bounds == null ? null : Numbers.significant(bounds.lowest() * 100),
                    bounds == null ? null : Numbers.significant(bounds.highest() * 100),
                    row.delivery());
        }
        return csv;
    }

    private static CsvOutput actions(Facts facts, Writer out) {
        String[] columns = {
            "instrument",
            "type",
            "ex_date",
            "amount",
            "currency",
            "new",
            "old",
            "price",
            "disadvantage",
            "other",
            "id",
            "status"
        };
        CsvOutput csv = new CsvOutput(out, columns);
        for (CorporateAction action : sorted(facts.actions())) {
            Map<String, @Nullable Object> cells = termsOf(action.terms());
            cells.putAll(Map.of(
                    "instrument", action.instrument(), "type", action.type().label(), "ex_date", action.exDate()));
            cells.put("id", action.id());
            cells.put("status", action.status().label());
            csv.row(Stream.of(columns).map(cells::get).toArray());
        }
        return csv;
    }

    private static Map<String, @Nullable Object> termsOf(CorporateAction.Terms terms) {
        Map<String, @Nullable Object> cells = new HashMap<>();
        if (terms instanceof CorporateAction.Payment payment) {
            cells.put("amount", payment.amount());
            cells.put("currency", payment.currency());
        } else if (terms instanceof CorporateAction.SpinOff spinOff) {
            cells.putAll(Map.of("new", spinOff.newShares(), "old", spinOff.oldShares(), "other", spinOff.other()));
            cells.put("price", spinOff.price());
            cells.put("currency", spinOff.currency());
        } else if (terms instanceof CorporateAction.Rights rights) {
            cells.putAll(Map.of(
                    "new",
                    rights.newShares(),
                    "old",
                    rights.oldShares(),
                    "price",
                    rights.price(),
                    "disadvantage",
                    rights.disadvantage()));
            cells.put("currency", rights.currency());
        } else if (terms instanceof CorporateAction.StockMerger merger) {
            cells.putAll(Map.of("new", merger.newShares(), "old", merger.oldShares(), "other", merger.other()));
        } else if (terms instanceof CorporateAction.Split split) {
            cells.putAll(Map.of("new", split.newShares(), "old", split.oldShares()));
        } else if (terms instanceof CorporateAction.StockDividend bonus) {
            cells.putAll(Map.of("new", bonus.newShares(), "old", bonus.oldShares()));
        } else if (terms instanceof CorporateAction.Replacement replacement) {
            cells.put("other", replacement.other());
        }
        return cells;
    }

    private static CsvOutput withholding(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(out, "country", "percent", "valid_from", "instrument");
        sorted(facts.withholding())
                .forEach(rate -> csv.row(rate.country(), rate.ratePercent(), rate.validFrom(), rate.instrument()));
        return csv;
    }

    private static CsvOutput disruptions(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(out, "date", "instrument", "kind", "note");
        sorted(facts.disruptions())
                .forEach(row -> csv.row(row.date(), row.instrumentOrExchange(), lower(row.kind()), row.note()));
        return csv;
    }

    private static CsvOutput confirmations(Facts facts, Writer out) {
        String[] columns = {"instrument", "date", "until", "reason", "doubt", "pick"};
        int count = facts.allConfirmations().stream().anyMatch(row -> row.pick() != null)
                ? columns.length
                : columns.length - 1;
        CsvOutput csv = new CsvOutput(out, Arrays.copyOf(columns, count));
        for (Confirmation row : facts.allConfirmations()) {
            DoubtKind only = row.only();
            Confirmation.Pick pick = row.pick();
            @Nullable
            Object[] cells = {
                row.subject(),
                row.date(),
                row.until().equals(row.date()) ? null : row.until(),
                row.reason(),
                only == null ? null : only.label(),
                pick == null ? null : pick.label()
            };
            csv.row(Arrays.copyOf(cells, count));
        }
        return csv;
    }

    private static CsvOutput checks(Facts facts, Writer out) {
        CsvOutput csv = new CsvOutput(out, "of", "instrument", "valid_from", "tolerance", "fallback", "wait");
        facts.checks()
                .forEach(rule -> csv.row(
                        rule.folder(),
                        rule.instrument(),
                        rule.validFrom(),
                        rule.tolerancePercent(),
                        rule.fallsBack() ? "yes" : "no",
                        rule.waits() ? "yes" : "no"));
        return csv;
    }

    private static CsvOutput calendars(Map<String, Map<LocalDate, Session>> calendars, Writer out) {
        CsvOutput csv = new CsvOutput(out, "date", "status");
        calendars
                .values()
                .forEach(dates -> dates.forEach(
                        (date, session) -> csv.row(date, session == Session.FULL ? "open" : lower(session))));
        return csv;
    }

    private static <K, V> List<V> sorted(Map<K, List<V>> rows) {
        return new TreeMap<>(rows).values().stream().flatMap(List::stream).toList();
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
