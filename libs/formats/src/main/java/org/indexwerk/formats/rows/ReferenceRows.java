package org.indexwerk.formats.rows;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.facts.Bounds;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.Disruption;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.facts.Withholding;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.names.Pairs;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.MonthText;
import org.indexwerk.formats.table.RecordTable;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the rows of instruments, withholding rates, disruptions, confirmations and calendars. */
public final class ReferenceRows {
    public static final RecordTable.Fields INSTRUMENTS = new RecordTable.Fields(
            List.of(Field.INSTRUMENT),
            List.of(
                    Field.NAME,
                    Field.CURRENCY,
                    Field.EXCHANGE,
                    Field.COUNTRY,
                    Field.LISTING_COUNTRY,
                    Field.SECTOR,
                    Field.ISIN,
                    Field.ROOT,
                    Field.LAST_TRADING_DAY,
                    Field.DELIVERY,
                    Field.VALID_FROM,
                    Field.TRADES_AS,
                    Field.LOWEST_STEP,
                    Field.HIGHEST_STEP));
    public static final RecordTable.Fields CONFIRMATIONS = new RecordTable.Fields(
            List.of(Field.INSTRUMENT, Field.DATE, Field.REASON), List.of(Field.UNTIL, Field.DOUBT, Field.PICK));
    public static final RecordTable.Fields WITHHOLDING =
            new RecordTable.Fields(List.of(Field.PERCENT), List.of(Field.COUNTRY, Field.ISSUER, Field.VALID_FROM));
    public static final RecordTable.Fields DISRUPTIONS =
            new RecordTable.Fields(List.of(Field.DATE, Field.INSTRUMENT, Field.KIND), List.of(Field.NOTE));
    public static final RecordTable.Fields CALENDAR =
            new RecordTable.Fields(List.of(Field.DATE, Field.STATUS), List.of(Field.NAME, Field.NOTE));

    private static final Map<String, Disruption.Kind> KINDS = Map.of(
            "suspended", Disruption.Kind.SUSPENSION,
            "halt", Disruption.Kind.SUSPENSION,
            "aussetzung", Disruption.Kind.SUSPENSION,
            "handelsaussetzung", Disruption.Kind.SUSPENSION,
            "sonstige", Disruption.Kind.OTHER,
            "sonstiges", Disruption.Kind.OTHER);
    private static final Map<String, Status> STATUSES = Map.of(
            "geschlossen", Status.CLOSED,
            "holiday", Status.CLOSED,
            "feiertag", Status.CLOSED,
            "halfday", Status.HALF,
            "earlyclose", Status.HALF,
            "halb", Status.HALF,
            "verkurzt", Status.HALF,
            "full", Status.OPEN,
            "offen", Status.OPEN,
            "geoffnet", Status.OPEN);

    private enum Status {
        CLOSED,
        HALF,
        OPEN
    }

    private ReferenceRows() {}

    /** The row with its id and root as they are written. */
    public static Instrument instrument(Records row, Ids ids) {
        String id = row.required(row.id(Field.INSTRUMENT), Field.ID);
        String exchange = row.text(Field.EXCHANGE);
        String sector = row.text(Field.SECTOR);
        String isin = row.text(Field.ISIN);
        LocalDate lastTradingDay = row.date(Field.LAST_TRADING_DAY);
        return new Instrument(
                id,
                row.text(Field.NAME),
                row.currency(),
                exchange == null ? null : Codes.calendar(Scalars.id(exchange)),
                row.country(Field.COUNTRY),
                row.country(Field.LISTING_COUNTRY),
                sector == null ? null : ids.sector(sector),
                isin == null ? null : Words.upper(isin),
                lastTradingDay == null && row.text(Field.ROOT) == null ? null : row.id(Field.ROOT),
                lastTradingDay,
                row.date(Field.VALID_FROM),
                row.id(Field.TRADES_AS),
                bounds(row, id),
                delivery(row));
    }

    private static @Nullable YearMonth delivery(Records row) {
        String text = row.text(Field.DELIVERY);
        // Other lists use this heading for how a contract is settled, such as 'physical'.
        if (text == null || !(Words.hasDigit(text) || MonthText.isName(text))) {
            return null;
        }
        return MonthText.parse(text)
                .orElseThrow(() -> new InvalidValueException(
                        "delivery", Words.quote(text) + " is no delivery month. Write it as 2024-03."));
    }

    private static @Nullable Bounds bounds(Records row, String id) {
        Double lowest = row.number(Field.LOWEST_STEP);
        Double highest = row.number(Field.HIGHEST_STEP);
        Bounds usual = Words.upper(id).equals(Pairs.of(id)) ? Bounds.FX : Bounds.PRICE;
        return lowest == null && highest == null
                ? null
                : new Bounds(
                        lowest == null ? usual.lowest() : Numbers.significant(lowest / 100),
                        highest == null ? usual.highest() : Numbers.significant(highest / 100));
    }

    /**
     * A subject that the book does not know as an instrument may be a currency pair, in any form that {@code fx/}
     * takes.
     */
    public static Confirmation confirmation(Records row, Ids ids) {
        String subject = row.required(row.id(Field.INSTRUMENT), Field.INSTRUMENT);
        String pair = ids.isWanted(subject) ? null : Pairs.of(subject);
        Confirmation.Pick pick =
                row.text(Field.PICK) == null ? null : row.choice(Field.PICK, Confirmation.Pick.values(), Map.of());
        DoubtKind implied = pick == null ? null : DoubtKind.SOURCES_DIFFER;
        LocalDate date = row.required(row.date(Field.DATE), Field.DATE);
        return new Confirmation(
                pair != null ? pair : ids.spell(subject),
                date,
                Objects.requireNonNullElse(row.date(Field.UNTIL), date),
                row.raw(Field.REASON),
                row.text(Field.DOUBT) == null ? implied : row.choice(Field.DOUBT, DoubtKind.values(), Map.of()),
                pick);
    }

    public static Instrument respelt(Instrument row, Ids ids) {
        return new Instrument(
                ids.spell(row.id()),
                row.name(),
                row.currency(),
                row.exchange(),
                row.country(),
                row.listingCountry(),
                row.sector(),
                row.isin(),
                row.root() == null ? null : ids.spell(row.root()),
                row.lastTradingDay(),
                row.validFrom(),
                row.tradesAs() == null || row.tradesAs().equalsIgnoreCase(row.id())
                        ? null
                        : Words.upper(row.tradesAs()),
                row.bounds(),
                row.delivery());
    }

    /** A row that names an instrument is that instrument's, whatever its country. */
    public static Withholding withholding(Records row, Ids ids) {
        String instrument = row.id(Field.ISSUER);
        return new Withholding(
                instrument == null ? row.country(Field.COUNTRY) : null,
                row.required(row.number(Field.PERCENT), Field.PERCENT),
                row.date(Field.VALID_FROM),
                instrument == null ? null : ids.spell(instrument));
    }

    public static Disruption disruption(Records row, Ids ids) {
        return new Disruption(
                row.required(row.date(Field.DATE), Field.DATE),
                ids.spell(row.required(row.id(Field.INSTRUMENT), Field.INSTRUMENT)),
                row.choice(Field.KIND, Disruption.Kind.values(), KINDS),
                row.text(Field.NOTE));
    }

    public static Session session(Records row) {
        return switch (row.choice(Field.STATUS, Status.values(), STATUSES)) {
            case CLOSED -> Session.CLOSED;
            case HALF -> Session.HALF;
            case OPEN -> Session.FULL;
        };
    }
}
