package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a second source checks the first.
 *
 * @param of closes, interest rates or FX rates
 * @param instrument the one instrument, rate or pair that it is for; without one it is for all that have no rule of their own
 * @param tolerancePercent how far the second value may lie from the first: in percent of that, and for interest rates in
 *     percentage points. With 0.5, a second close of 100.5 agrees with a first of 100, and one of 100.51 does not.
 * @param fallsBack whether the second value is taken where the first source has none
 * @param waits whether a close waits for the second value until its cut-off
 */
public record CheckRule(
        SeriesKind of,
        @Nullable String instrument,
        @Nullable LocalDate validFrom,
        double tolerancePercent,
        boolean fallsBack,
        boolean waits) {
    /** The subject of a rule that names no instrument. */
    public static final String ALL = "*";

    static final Comparator<CheckRule> ORDER = Comparator.comparing(CheckRule::of)
            .thenComparing(CheckRule::subject)
            .thenComparing(CheckRule::validFrom, Comparator.nullsFirst(Comparator.naturalOrder()));

    public CheckRule {
        require(of.second().isPresent(), "of", "A second source checks prices, rates or fx.");
        require(
                tolerancePercent >= 0 && tolerancePercent <= 10,
                "tolerance",
                "'tolerance' is from 0 to 10: a percent of the first value, or percentage points for rates. Write 0.5 for 0.5%.");
    }

    /** What holds where no rule is stated. */
    static CheckRule usual(SeriesKind of) {
        return new CheckRule(of, null, null, usualTolerance(of), false, true);
    }

    /** Two sources give one official close or rate, but fix FX rates at different times of the day. */
    public static double usualTolerance(SeriesKind of) {
        return switch (of) {
            case RATES -> 0.01;
            case FX -> 0.5;
            default -> 0.1;
        };
    }

    public String subject() {
        return Objects.requireNonNullElse(instrument, ALL);
    }

    /** What it checks, as a book names the folder. */
    public String folder() {
        return of == SeriesKind.CLOSES ? "prices" : of.label();
    }

    /** For a message: {@code prices}, or {@code V in prices}. */
    public String title() {
        return instrument == null ? folder() : instrument + " in " + folder();
    }

    boolean hasBegunOn(LocalDate date) {
        return validFrom == null || !validFrom.isAfter(date);
    }

    boolean tolerates(double first, double second) {
        double gap = Math.abs(second - first);
        double allowed = of == SeriesKind.RATES ? tolerancePercent : Math.abs(first) * tolerancePercent / 100;
        // The noise of a subtraction grows with the values, and must not decide a gap that is just the tolerance.
        return gap <= allowed + Math.abs(first) * 1e-12;
    }

    public FactRef ref() {
        return new FactRef(FactRef.Kind.CHECK, subject(), validFrom, folder());
    }
}
