package org.indexwerk.formats.layouts;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.engine.fx.MinorUnits;
import org.indexwerk.formats.names.Ids;
import org.indexwerk.formats.sources.FileSettings;
import org.indexwerk.formats.table.DatedTable;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Heading;
import org.indexwerk.formats.table.Quantity;
import org.indexwerk.formats.text.Codes;
import org.indexwerk.formats.text.Refusal;
import org.indexwerk.formats.text.Words;
import org.jspecify.annotations.Nullable;

/** Finds the column that holds a field, such as the close, among several that might. */
public final class ValueColumns {
    static final Set<String> MAIN_CURRENCIES = Words.setOf("USD EUR GBP GBX CHF JPY CAD AUD CNY HKD INR");

    private final DatedTable table;
    private final ValueKind kind;
    private final FileSettings settings;
    private final Ids ids;

    ValueColumns(DatedTable table, ValueKind kind, FileSettings settings, Ids ids) {
        this.table = table;
        this.kind = kind;
        this.settings = settings;
        this.ids = ids;
    }

    /** A future's official close is its settlement price. Its 'Close' is only the last trade. */
    List<Heading> valuesAmong(List<Heading> among) {
        List<Heading> values = best(among, kind.fields());
        if (kind != ValueKind.CLOSE
                || kind.fields().stream().anyMatch(settings.hints().columns()::containsKey)) {
            return values;
        }
        List<Heading> settlements = among.stream()
                .filter(heading -> Field.namesSettlement(heading.key())
                        && heading.is(Field.CLOSE)
                        && heading.content() == Heading.Content.NUMBERS
                        && !heading.name().contains("%"))
                .toList();
        // A whole number under 'Settlement' may as well be a date, or a count of days.
        boolean vague = settlements.stream()
                .anyMatch(heading ->
                        heading.key().equals("settlement") && heading.example().matches("\\d+"));
        return settlements.isEmpty()
                ? values
                : vague
                        ? Stream.concat(values.stream(), settlements.stream())
                                .distinct()
                                .toList()
                        : settlements;
    }

    /** The columns that the setting names for one of the fields, or else all that fit the first of them equally well. */
    List<Heading> best(List<Heading> among, List<Field> fields) {
        for (Field field : among.isEmpty() ? List.<Field>of() : fields) {
            Set<Integer> stated =
                    table.stated(field).stream().map(Heading::index).collect(Collectors.toSet());
            if (!stated.isEmpty()) {
                return among.stream()
                        .filter(heading -> stated.contains(heading.index()))
                        .toList();
            }
        }
        List<Heading> found = new ArrayList<>();
        for (int i = 0; i < fields.size() && found.isEmpty(); i++) {
            int least = Integer.MAX_VALUE;
            for (Heading heading : among) {
                // A column of words under a vague heading, such as the names of the rates under 'rate', holds no
                // values.
                boolean words = heading.content() == Heading.Content.TEXT
                        && !Words.hasDigit(heading.example())
                        && among.size() > 1
                        && fields.get(i) != Field.CURRENCY
                        && fields.get(i) != Field.VALUE;
                boolean change = kind.quantity != Quantity.PERCENT
                        && kind != ValueKind.FIELD
                        && fields.get(i) != Field.FREE_FLOAT
                        && heading.name().contains("%");
                int rank = change || (words && !Field.namesCloseBeyondDoubt(heading.key()))
                        ? -1
                        : heading.rank(fields.get(i));
                if (rank >= 0 && rank < least) {
                    found.clear();
                    least = rank;
                }
                if (rank == least) {
                    found.add(heading);
                }
            }
        }
        return found;
    }

    /** The one of several columns that is in the instrument's currency. */
    Heading single(List<Heading> values, String id) {
        if (values.size() == 1) {
            return values.get(0);
        }
        String currency = settings.currency() != null ? settings.currency() : ids.currencyOf(id);
        List<Heading> fitting = values.stream()
                .filter(heading -> currency != null
                        && currencyOf(heading) != null
                        && MinorUnits.areOfOneCurrency(currency, Objects.requireNonNull(currencyOf(heading))))
                .toList();
        List<Heading> exact = fitting.stream()
                .filter(heading -> Objects.equals(currency, currencyOf(heading)))
                .toList();
        if (exact.size() == 1) {
            return exact.get(0);
        }
        if (fitting.size() == 1) {
            return fitting.get(0);
        }
        List<Heading> choice = fitting.isEmpty() ? values : fitting;
        Heading first = choice.get(0);
        String remedy = !fitting.isEmpty() || currencyOf(first) == null
                ? ""
                : currency == null
                        ? "Give " + id + " its currency in instruments.csv, or name the column. "
                        : "None is in " + currency + ", the currency of " + id + ". ";
        throw new Refusal(
                table.headerLine(),
                "The " + kind.noun + " is ambiguous: it could be any of the columns "
                        + Words.quote(choice.stream().map(Heading::name).toList()) + ". " + remedy
                        + settings.hints()
                                .offer("columns: {" + kind.fields().get(0).label() + ": " + (first.index() + 1) + "}"));
    }

    /** The currency of a heading such as {@code USD}, {@code EURO (PM)} or {@code Close (USD)}. */
    public static @Nullable String currencyOf(Heading heading) {
        String first = Codes.currency(heading.name().split("[ (_]", 2)[0]);
        return first != null && MAIN_CURRENCIES.contains(first) ? first : heading.currency();
    }
}
