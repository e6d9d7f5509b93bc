package org.indexwerk.formats.layouts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.formats.table.Field;
import org.indexwerk.formats.table.Quantity;
import org.jspecify.annotations.Nullable;

/** How each kind of series is read from a dated table: its bounds, and the columns in which it is looked for, the best first. */
public enum ValueKind {
    CLOSE(SeriesKind.CLOSES, Quantity.MONEY, Double.MIN_VALUE, Field.CLOSE, Field.PRICE, Field.ADJUSTED_CLOSE),
    VOLUME(SeriesKind.VOLUMES, Quantity.COUNT, 0, Field.VOLUME),
    RATE(SeriesKind.RATES, Quantity.PERCENT, Double.NEGATIVE_INFINITY, Field.PERCENT, Field.CLOSE),
    FX(SeriesKind.FX, Quantity.MONEY, Double.MIN_VALUE, Field.RATE, Field.CLOSE),
    FORWARD(SeriesKind.FORWARDS, Quantity.MONEY, Double.MIN_VALUE, Field.FORWARD, Field.RATE, Field.CLOSE),
    SHARES(SeriesKind.SHARES, Quantity.COUNT, 0, Field.SHARES),
    FREE_FLOAT(SeriesKind.FREE_FLOATS, Quantity.PERCENT, 0, Field.FREE_FLOAT),
    FIELD(SeriesKind.FIELDS, Quantity.FIGURE, Double.NEGATIVE_INFINITY, Field.VALUE, Field.CLOSE),
    WEIGHT(SeriesKind.WEIGHTS, Quantity.PERCENT, Double.NEGATIVE_INFINITY, Field.WEIGHT),
    /** Someone else's levels, to compare with. They are no facts. */
    LEVEL(null, Quantity.MONEY, 0, Field.LEVEL, Field.CLOSE, Field.ADJUSTED_CLOSE),
    TICK(null, Quantity.MONEY, Double.MIN_VALUE, Field.PRICE, Field.CLOSE, Field.RATE);

    public final @Nullable SeriesKind series;
    public final String noun;
    public final Quantity quantity;
    private final double least;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Field> fields;

    ValueKind(@Nullable SeriesKind series, Quantity quantity, double least, Field... fields) {
        this.series = series;
        this.noun = series == null ? fields[0].label() : series.noun();
        this.quantity = quantity;
        this.least = least;
        this.fields = List.of(fields);
    }

    public static Optional<ValueKind> of(SeriesKind series) {
        return Stream.of(values()).filter(kind -> kind.series == series).findFirst();
    }

    public List<Field> fields() {
        return fields;
    }

    /** Whether its series are those of currency pairs. */
    public boolean isOfPairs() {
        return series != null && series.subject() == SeriesKind.Subject.PAIR;
    }

    /** The least value that is allowed. */
    public double least() {
        return least;
    }

    public double most() {
        return this == FREE_FLOAT ? 100 : Double.POSITIVE_INFINITY;
    }

    public String outOfBounds(String id, double value) {
        return "The " + noun + " of " + id + " is " + Numbers.text(value) + ", but must "
                + (value > most() ? "be a percentage of at most 100" : least > 0 ? "be above zero" : "not be negative")
                + ". Correct it, or leave the cell empty if there is none."
                + (this == CLOSE && value < 0
                        ? " A futures contract may go below zero, once instruments.csv gives its root."
                        : "")
                + (this == FORWARD ? " If these are forward points, write the outright rates instead." : "");
    }
}
