package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.Objects;

/**
 * How far a value may lie from the one before it without raising a doubt, as fractions of that earlier value. With
 * (0.6, 1.67), a close of 59 or of 168 after one of 100 is a step.
 */
public record Bounds(double lowest, double highest) {
    public static final Bounds PRICE = new Bounds(0.6, 1.67);
    public static final Bounds FX = new Bounds(0.75, 1.25);

    public Bounds {
        require(
                lowest >= 0 && lowest < 1,
                "lowest_step",
                "'lowest_step' is a percent of the price before, from 0 to under 100. Write 40 to allow a fall by 60%.");
        require(
                highest > 1 && Double.isFinite(highest),
                "highest_step",
                "'highest_step' is a percent of the price before, and above 100. Write 300 to allow it to triple.");
    }

    /** An instrument's own bounds on that date, or else the usual ones for a price. */
    public static Bounds ofPrice(Facts facts, String instrument, LocalDate date) {
        return Objects.requireNonNullElse(facts.instrument(instrument, date).bounds(), PRICE);
    }

    /** A currency pair's own bounds on that date, or else the usual ones for an FX rate. */
    public static Bounds ofPair(Facts facts, String pair, LocalDate date) {
        return Objects.requireNonNullElse(facts.instrument(pair, date).bounds(), FX);
    }

    /** A price of zero or less gives no scale, so nothing is a step from it. */
    public boolean isStep(double before, double value) {
        return before > 0 && (value < lowest * before || value > highest * before);
    }
}
