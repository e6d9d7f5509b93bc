package org.indexwerk.engine.review;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a coming adjustment would give at the prices of one close. Only the adjustment day's prices set the real units.
 *
 * @param date that of the close
 * @param expectedDay the first day that nothing known holds the adjustment up on, if there is one in sight
 * @param turnover one way: half the sum of the changes in weight. From 50/50 in A and B to 50/50 in A and C is 0.5.
 * @param positions all that is held or is to be, by instrument
 * @param delays why it waits, for this close's day and those to come
 */
public record ProForma(
        LocalDate date,
        ReviewDates review,
        @Nullable LocalDate expectedDay,
        double turnover,
        List<Position> positions,
        List<Delay> delays,
        List<DataGap> gaps) {

    /** What the adjustment does with an instrument. */
    public enum Change {
        ADDED,
        DELETED,
        KEPT;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** One instrument, as it is held and as it would be. Weights are fractions, and {@code fx} converts the price. */
    public record Position(
            String instrument,
            Change change,
            double price,
            double fx,
            double heldUnits,
            double heldWeight,
            double units,
            double weight,
            @Nullable IndexShares shares) {
        public Position(
                String instrument,
                Change change,
                double price,
                double fx,
                double heldUnits,
                double heldWeight,
                double units,
                double weight) {
            this(instrument, change, price, fx, heldUnits, heldWeight, units, weight, null);
        }
    }

    /** A day on which the adjustment cannot take place, with a reason such as "XNYS is closed". */
    public record Delay(LocalDate date, String reason) {}

    public ProForma {
        positions = List.copyOf(positions);
        delays = List.copyOf(delays);
        gaps = List.copyOf(gaps);
    }

    /** The instruments with that change, by id. */
    public List<String> instruments(Change change) {
        return positions.stream()
                .filter(position -> position.change() == change)
                .map(Position::instrument)
                .toList();
    }
}
