package org.indexwerk.engine.methods.basket;

import static org.indexwerk.engine.InvalidValueException.require;

/**
 * A figure of a stock on a selection day.
 *
 * @param days the returns over which a return or a volatility is measured
 * @param field the name of a field
 */
public record Measure(Kind kind, int days, String field) {
    public static final Measure MARKET_CAP = of(Kind.MARKET_CAP);
    public static final Measure FREE_FLOAT_MARKET_CAP = of(Kind.FREE_FLOAT_MARKET_CAP);
    public static final Measure TRADED_VALUE = of(Kind.TRADED_VALUE);
    public static final Measure PRICE = of(Kind.PRICE);

    /** What is measured. */
    public enum Kind {
        MARKET_CAP,
        FREE_FLOAT_MARKET_CAP,
        TRADED_VALUE,
        PRICE,
        RETURN,
        VOLATILITY,
        FIELD
    }

    public Measure {
        require(
                (kind != Kind.RETURN && kind != Kind.VOLATILITY)
                        || (days >= (kind == Kind.RETURN ? 1 : 2) && days <= 2600),
                "basket",
                "A return is measured over 1 to 2600 days, and a volatility over at least 2.");
    }

    private static Measure of(Kind kind) {
        return new Measure(kind, 0, "");
    }

    public static Measure ofField(String name) {
        return new Measure(Kind.FIELD, 0, name);
    }

    boolean countsShares() {
        return kind == Kind.MARKET_CAP || kind == Kind.FREE_FLOAT_MARKET_CAP;
    }

    /** In plain words, such as "free-float market cap". */
    public String words() {
        return switch (kind) {
            case MARKET_CAP -> "market cap";
            case FREE_FLOAT_MARKET_CAP -> "free-float market cap";
            case TRADED_VALUE -> "traded value";
            case PRICE -> "price";
            case RETURN -> "return over " + days + " days";
            case VOLATILITY -> "volatility over " + days + " days";
            case FIELD -> field;
        };
    }
}
