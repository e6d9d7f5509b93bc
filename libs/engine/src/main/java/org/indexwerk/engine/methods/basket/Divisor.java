package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.actions.ShareRatio;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.methodology.Journal;
import org.indexwerk.engine.review.Candidate;
import org.indexwerk.engine.review.IndexShares;
import org.indexwerk.engine.review.Review;
import org.jspecify.annotations.Nullable;

/**
 * What turns a basket's units into the terms of the divisor formula: shares are units × {@code value}.
 *
 * @param freeFloats by member, as fractions, as of its last adjustment
 * @param cappingFactors likewise
 */
public record Divisor(double value, Map<String, Double> freeFloats, Map<String, Double> cappingFactors) {
    static final Divisor FIRST = new Divisor(1, Map.of(), Map.of());

    /** The divisor with which the shares stay the same, when all units are multiplied by {@code scale}. */
    Divisor forUnitsTimes(double scale) {
        return new Divisor(value / scale, freeFloats, cappingFactors);
    }

    IndexShares sharesOf(String member, double units) {
        return new IndexShares(
                Numbers.significant(units * value), freeFloats.get(member), cappingFactors.get(member), value);
    }

    /**
     * The divisor after an adjustment on {@code day} that has set those units. Under a market-cap weighting it makes the
     * shares of the members that are not capped their counts times their free floats.
     *
     * @param review none unless the units are exactly those that a review aims at
     */
    Divisor adjusted(
            SortedMap<String, Double> units, Basket basket, @Nullable Review review, Facts facts, LocalDate day) {
        if (basket.isPriceWeighted()) {
            return new Divisor(1 / units.values().iterator().next(), Map.of(), Map.of());
        }
        Map<String, Double> floats = new TreeMap<>();
        Map<String, Double> uncapped = new TreeMap<>();
        if (review != null && basket.holdsCounts()) {
            for (Candidate member : review.candidates()) {
                String id = member.instrument();
                if (member.shares() != null && units.containsKey(id)) {
                    Optional.ofNullable(member.freeFloat()).ifPresent(fraction -> floats.put(id, fraction));
                    uncapped.put(
                            id,
                            ShareRatio.applied(
                                            member.shares(),
                                            facts,
                                            id,
                                            review.dates().selectionDay(),
                                            day)
                                    * floats.getOrDefault(id, 1.0)
                                    / units.get(id));
                }
            }
        }
        double next = uncapped.isEmpty() ? value : Collections.min(uncapped.values());
        uncapped.replaceAll((id, own) -> Numbers.significant(next / own));
        return new Divisor(next, floats, uncapped);
    }

    /** Reports the change from {@code before}, if there is one. {@code cause} follows the word "for". */
    void report(Divisor before, LocalDate date, String cause, Journal journal) {
        if (Numbers.significant(value / before.value) != 1) {
            journal.event(
                    date,
                    Event.Kind.DIVISOR,
                    "",
                    "The divisor goes from " + Numbers.text(before.value) + " to " + Numbers.text(value) + ", for "
                            + cause + ".",
                    List.of());
        }
    }
}
