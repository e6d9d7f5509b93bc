package org.indexwerk.engine.facts;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The kinds of value that come one a date. Storing, uploading, correcting and exporting them all follow from this list.
 * The names are part of the stored format.
 */
public enum SeriesKind {
    CLOSES(FactRef.Kind.CLOSE, "close", "close", Subject.INSTRUMENT, true),
    /** A volume is referred to by the close in whose row it stands. */
    VOLUMES(FactRef.Kind.CLOSE, "volume", "volume", Subject.INSTRUMENT, true),
    /** In percent a year. */
    RATES(FactRef.Kind.RATE, "rate", "percent", Subject.OTHER, true),
    /** {@code EURUSD} is dollars per euro. */
    FX(FactRef.Kind.FX, "FX rate", "rate", Subject.PAIR, true),
    SHARES(FactRef.Kind.SHARES, "share count", "shares", Subject.INSTRUMENT, false),
    /** In percent of the shares. */
    FREE_FLOATS(FactRef.Kind.FREE_FLOAT, "free float", "free_float", Subject.INSTRUMENT, false),
    /** Outright rates for one month, quoted like {@link #FX}. */
    FORWARDS(FactRef.Kind.FORWARD, "forward rate", "rate", Subject.PAIR, true),
    /** The user's own data, in one table for each field. */
    FIELDS(FactRef.Kind.FIELD, "value", "value", Subject.TABLE, false),
    /** A client's target weights in percent, in one table for each index. */
    WEIGHTS(FactRef.Kind.WEIGHT, "weight", "weight", Subject.TABLE, false),
    /** The number that stands for each text in the fields. See {@link FieldTexts}. */
    TEXTS(FactRef.Kind.TEXT, "text", "text", Subject.OTHER, false),
    /** What a second source gives for {@link #CLOSES}. See {@link TwoSources}. */
    SECOND_CLOSES(FactRef.Kind.SECOND_CLOSE, "second close", "close", Subject.INSTRUMENT, true),
    SECOND_RATES(FactRef.Kind.SECOND_RATE, "second rate", "percent", Subject.OTHER, true),
    SECOND_FX(FactRef.Kind.SECOND_FX, "second FX rate", "rate", Subject.PAIR, true);

    /** What the id of a series names. */
    public enum Subject {
        INSTRUMENT,
        PAIR,
        /** An instrument in a named table: see {@link SeriesKind#idIn}. */
        TABLE,
        OTHER
    }

    private final FactRef.Kind factKind;
    private final String noun;
    private final String column;
    private final Subject subject;
    private final boolean observed;

    SeriesKind(FactRef.Kind factKind, String noun, String column, Subject subject, boolean observed) {
        this.factKind = factKind;
        this.noun = noun;
        this.column = column;
        this.subject = subject;
        this.observed = observed;
    }

    /** The kind of series that such a reference points into, if it points into one. */
    public static Optional<SeriesKind> of(FactRef.Kind factKind) {
        return Stream.of(values()).filter(kind -> kind.factKind == factKind).findFirst();
    }

    /** A value for every kind. */
    public static <T> Map<SeriesKind, T> mapOf(Function<SeriesKind, T> value) {
        Map<SeriesKind, T> all = new EnumMap<>(SeriesKind.class);
        for (SeriesKind kind : values()) {
            all.put(kind, value.apply(kind));
        }
        return Collections.unmodifiableMap(all);
    }

    /** The id of an instrument's series in a table, such as {@code yield/V}. A table's name has no slash. */
    public static String idIn(String table, String instrument) {
        return table + "/" + instrument;
    }

    public static String tableOf(String id) {
        return id.substring(0, Math.max(0, id.indexOf('/')));
    }

    public static String instrumentOf(String id) {
        return id.substring(id.indexOf('/') + 1);
    }

    /** {@code USDEUR} for {@code EURUSD}. */
    public static String inverseOf(String pair) {
        return pair.substring(3) + pair.substring(0, 3);
    }

    /** The kind that holds a second source's values of this one, if it can have such a source. */
    public Optional<SeriesKind> second() {
        return switch (this) {
            case CLOSES -> Optional.of(SECOND_CLOSES);
            case RATES -> Optional.of(SECOND_RATES);
            case FX -> Optional.of(SECOND_FX);
            default -> Optional.empty();
        };
    }

    /** The kind that a second source's values check. Any other kind gives itself. */
    public SeriesKind first() {
        return switch (this) {
            case SECOND_CLOSES -> CLOSES;
            case SECOND_RATES -> RATES;
            case SECOND_FX -> FX;
            default -> this;
        };
    }

    public boolean isSecond() {
        return first() != this;
    }

    public FactRef.Kind factKind() {
        return factKind;
    }

    /** What a message calls one value. */
    public String noun() {
        return noun;
    }

    /** Its heading in a clean file. */
    public String column() {
        return column;
    }

    public Subject subject() {
        return subject;
    }

    /** Whether a value is observed in the market on its date, and so cannot be known before. */
    public boolean isObserved() {
        return observed;
    }

    /** As routes write it: {@code free_floats}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    public FactRef ref(String id, LocalDate date) {
        return FactRef.of(factKind, id, date);
    }
}
