package org.indexwerk.marketdata.uploads;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.formats.sources.FileKind;

/** The kinds of fact that can be sent, with the fields of a JSON row. Those are the columns of the book's files. */
enum RowKind {
    DEFINITIONS("", ""),
    INSTRUMENTS(
            "id",
            "name currency exchange country listing_country sector isin root last_trading_day delivery valid_from trades_as lowest_step highest_step"),
    CALENDARS("calendar date status", ""),
    PRICES("date instrument close", "volume"),
    RATES("date instrument percent", ""),
    FX("pair date rate", ""),
    FORWARDS("pair date rate", ""),
    SHARES("date instrument shares", "free_float"),
    DATA("field date instrument", "value text"),
    WEIGHTS("index date instrument weight", ""),
    TICKS("time instrument price", ""),
    ACTIONS("instrument type ex_date", "amount currency new old price disadvantage other id status"),
    WITHHOLDING("percent", "country valid_from instrument"),
    DISRUPTIONS("date instrument kind", "note"),
    CONFIRMATIONS("instrument date reason", "until doubt pick"),
    SECOND_PRICES("date instrument close", ""),
    SECOND_RATES("date instrument percent", ""),
    SECOND_FX("pair date rate", ""),
    CHECKS("of", "instrument valid_from tolerance fallback wait");

    private final String required;
    private final String optional;

    RowKind(String required, String optional) {
        this.required = required;
        this.optional = optional;
    }

    static Optional<RowKind> named(String name) {
        return Stream.of(values()).filter(kind -> kind.label().equals(name)).findFirst();
    }

    static String unknown(String name) {
        return "'" + name + "' is no kind of fact. The kinds are "
                + Stream.of(values()).map(RowKind::label).collect(Collectors.joining(", ")) + ".";
    }

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> required() {
        return List.of(required.split(" ", -1));
    }

    List<String> fields() {
        return List.of((required + " " + optional).strip().split(" ", -1));
    }

    /** Whether a book has a file for each value of the first field. */
    boolean isFiledByName() {
        return this == CALENDARS || isOfPairs() || this == DATA || this == WEIGHTS;
    }

    boolean isOfPairs() {
        return this == FX || this == FORWARDS || this == SECOND_FX;
    }

    /** Where a book keeps a file of this kind. */
    String pathOf(String fileName) {
        return this == DEFINITIONS
                ? "indices/" + fileName
                : FileKind.valueOf(name()).pathOf(fileName);
    }
}
