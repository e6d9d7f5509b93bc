package org.indexwerk.formats;

import java.util.List;
import org.indexwerk.engine.Numbers;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Quantity;

/** What a dated table can hold, and the columns in which its values are looked for, the best first. */
enum SeriesKind {
    CLOSE("close", Quantity.MONEY),
    VOLUME("volume", Quantity.COUNT),
    RATE("rate", Quantity.PERCENT),
    FX("rate", Quantity.MONEY),
    SHARES("share count", Quantity.COUNT),
    LEVEL("level", Quantity.MONEY),
    TICK("price", Quantity.MONEY);

    final String noun;
    final Quantity quantity;

    SeriesKind(String noun, Quantity quantity) {
        this.noun = noun;
        this.quantity = quantity;
    }

    List<Field> fields() {
        return switch (this) {
            case CLOSE -> List.of(Field.CLOSE, Field.PRICE, Field.ADJUSTED_CLOSE);
            case VOLUME -> List.of(Field.VOLUME);
            case RATE -> List.of(Field.PERCENT, Field.CLOSE);
            case FX -> List.of(Field.RATE, Field.CLOSE);
            case SHARES -> List.of(Field.SHARES);
            case LEVEL -> List.of(Field.LEVEL, Field.CLOSE, Field.ADJUSTED_CLOSE);
            case TICK -> List.of(Field.PRICE, Field.CLOSE, Field.RATE);
        };
    }

    /** The least value that is allowed. */
    double least() {
        return switch (this) {
            case RATE -> Double.NEGATIVE_INFINITY;
            case VOLUME, SHARES, LEVEL -> 0;
            case CLOSE, FX, TICK -> Double.MIN_VALUE;
        };
    }

    String tooLow(String id, double value) {
        return "The " + noun + " of " + id + " is " + Numbers.text(value) + ", but must "
                + (least() > 0 ? "be above zero" : "not be negative")
                + ". Correct it, or leave the cell empty if there is none."
                + (this == CLOSE && value < 0
                        ? " A futures contract may go below zero, once instruments.csv gives its root."
                        : "");
    }
}
