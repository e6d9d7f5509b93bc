package org.indexwerk.formats.rows;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.engine.facts.CorporateAction;
import org.indexwerk.formats.names.CurrencySigns;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.settings.Scalars;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.RecordTable;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Reads the rows of {@code actions.csv}. */
public final class ActionRows {
    public static final RecordTable.Fields FIELDS = new RecordTable.Fields(
            List.of(Field.INSTRUMENT, Field.TYPE, Field.EX_DATE),
            List.of(
                    Field.AMOUNT,
                    Field.CURRENCY,
                    Field.NEW,
                    Field.OLD,
                    Field.PRICE,
                    Field.DISADVANTAGE,
                    Field.OTHER,
                    Field.ID,
                    Field.STATUS));

    private static final Map<String, CorporateAction.Type> SYNONYMS = new HashMap<>();

    private static final Map<String, CorporateAction.Status> STATUSES = new HashMap<>();

    static {
        Map.of(
                        CorporateAction.Status.ANNOUNCED,
                        "unconfirmed preliminary provisional proposed estimated pending angekundigt vorlaufig",
                        CorporateAction.Status.CONFIRMED,
                        "final applied paid bestatigt",
                        CorporateAction.Status.CANCELLED,
                        "canceled withdrawn storniert abgesagt")
                .forEach((status, words) -> Words.setOf(words).forEach(word -> STATUSES.put(word, status)));
        Map.ofEntries(
                        Map.entry(
                                CorporateAction.Type.CASH_DIVIDEND,
                                "dividend div dividende bardividende regularcash ordinarydividend regulardividend"),
                        Map.entry(
                                CorporateAction.Type.SPECIAL_DIVIDEND,
                                "specialcash specialcashdividend sonderdividende sonderausschuttung"),
                        Map.entry(
                                CorporateAction.Type.CAPITAL_RETURN,
                                "returnofcapital capitalrepayment kapitalruckzahlung"),
                        Map.entry(CorporateAction.Type.SPIN_OFF, "demerger abspaltung"),
                        Map.entry(CorporateAction.Type.RIGHTS, "rightsissue rightsoffering bezugsrecht bezugsrechte"),
                        Map.entry(
                                CorporateAction.Type.SPLIT,
                                "stocksplit sharesplit aktiensplit reversesplit reversestocksplit aktienzusammenlegung"),
                        Map.entry(
                                CorporateAction.Type.STOCK_DIVIDEND,
                                "bonusissue bonusshares aktiendividende stockdividende gratisaktien"),
                        Map.entry(CorporateAction.Type.MERGER, "fusion verschmelzung"),
                        Map.entry(CorporateAction.Type.TAKEOVER, "ubernahme uebernahme"),
                        Map.entry(CorporateAction.Type.NATIONALISATION, "nationalization verstaatlichung"),
                        Map.entry(CorporateAction.Type.INSOLVENCY, "bankruptcy insolvenz"),
                        Map.entry(CorporateAction.Type.REPLACEMENT, "ersetzung"))
                .forEach((type, words) -> Words.setOf(words).forEach(word -> SYNONYMS.put(word, type)));
    }

    private ActionRows() {}

    public static CorporateAction read(Records row, Ids ids) {
        String instrument = ids.spell(row.required(row.id(Field.INSTRUMENT), Field.INSTRUMENT));
        CorporateAction.Type type = row.choice(Field.TYPE, CorporateAction.Type.values(), SYNONYMS);
        LocalDate exDate = row.required(row.date(Field.EX_DATE), Field.EX_DATE);
        String currency = currency(row, ids.currencyOf(instrument));
        CorporateAction.Terms terms =
                switch (type) {
                    case CASH_DIVIDEND, SPECIAL_DIVIDEND, CAPITAL_RETURN -> payment(row, type, currency);
                    case SPIN_OFF ->
                        new CorporateAction.SpinOff(
                                other(row, ids),
                                number(row, Field.NEW),
                                number(row, Field.OLD),
                                row.number(Field.PRICE),
                                currency);
                    case RIGHTS ->
                        new CorporateAction.Rights(
                                number(row, Field.NEW),
                                number(row, Field.OLD),
                                number(row, Field.PRICE),
                                Objects.requireNonNullElse(row.number(Field.DISADVANTAGE), 0.0),
                                currency);
                    case SPLIT -> split(row);
                    case STOCK_DIVIDEND ->
                        new CorporateAction.StockDividend(number(row, Field.NEW), number(row, Field.OLD));
                    case MERGER -> merger(row, ids);
                    case TAKEOVER, DELISTING, NATIONALISATION, INSOLVENCY -> new CorporateAction.Extraordinary(type);
                    case REPLACEMENT -> new CorporateAction.Replacement(other(row, ids));
                };
        String id = row.text(Field.ID);
        CorporateAction.Status status = row.text(Field.STATUS) == null
                ? CorporateAction.Status.CONFIRMED
                : row.choice(Field.STATUS, CorporateAction.Status.values(), STATUSES);
        return new CorporateAction(instrument, exDate, terms, id == null ? null : Scalars.id(id), status);
    }

    private static CorporateAction.Payment payment(Records row, CorporateAction.Type type, @Nullable String currency) {
        double amount = number(row, Field.AMOUNT);
        Double shares = row.number(Field.NEW);
        InvalidValueException.require(
                shares == null || shares == 0 || shares.equals(row.number(Field.OLD)),
                "new",
                "A payment in cash has no 'new' shares. Put an amount with a decimal comma in quotes, or give a stock dividend a row of its own.");
        return new CorporateAction.Payment(type, amount, currency);
    }

    /** A merger without a ratio is paid in cash. */
    private static CorporateAction.Terms merger(Records row, Ids ids) {
        boolean hasRatio = row.number(Field.NEW) != null || row.number(Field.OLD) != null;
        if (hasRatio && row.id(Field.OTHER) == null) {
            row.note("The merger's 'new' and 'old' are ignored, since it names no buyer. Write the buyer in 'other'.");
        }
        return row.id(Field.OTHER) == null || !hasRatio
                ? new CorporateAction.Extraordinary(CorporateAction.Type.MERGER)
                : new CorporateAction.StockMerger(other(row, ids), number(row, Field.NEW), number(row, Field.OLD));
    }

    private static CorporateAction.Split split(Records row) {
        CorporateAction.Split split = new CorporateAction.Split(number(row, Field.NEW), number(row, Field.OLD));
        InvalidValueException.require(
                split.newShares() < split.oldShares()
                        || !Words.key(row.raw(Field.TYPE)).startsWith("reverse"),
                "new",
                "A reverse split leaves fewer shares, so 'new' must be below 'old'. One share for ten is new=1, old=10.");
        return split;
    }

    /** The currency of the row: that of its column, or that which the amount names if it is not the instrument's own. */
    private static @Nullable String currency(Records row, @Nullable String own) {
        String stated = row.currency();
        String sign = row.currencySign(row.number(Field.AMOUNT) != null ? Field.AMOUNT : Field.PRICE);
        String expected = stated != null ? stated : own;
        if (sign == null || (expected == null ? CurrencySigns.isShared(sign) : CurrencySigns.agree(sign, expected))) {
            return stated;
        }
        InvalidValueException.require(
                stated == null && !CurrencySigns.isShared(sign),
                "currency",
                "The currency is ambiguous: the amount is written in " + sign + ", but would be read as " + expected
                        + ". Write the right code in the column 'currency', and the amount without a sign.");
        return sign;
    }

    private static double number(Records row, Field field) {
        return row.required(row.number(field), field);
    }

    private static String other(Records row, Ids ids) {
        return ids.spell(row.required(row.id(Field.OTHER), Field.OTHER));
    }
}
