package org.indexwerk.engine.methods.basket;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.indexwerk.engine.CalculationException;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.FactRef;
import org.indexwerk.engine.facts.Series;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.engine.methodology.Market;

/** The weights that a client has sent for a basket. */
final class ClientWeights {
    private static final double TOLERANCE_PERCENT = 0.01 + 1e-9;

    private ClientWeights() {}

    /** Those of the newest date on or before {@code day}, as fractions that sum to 1. Cash is among them. */
    static SortedMap<String, Double> on(LocalDate day, String table, Market market) {
        SortedMap<String, Double> percent = new TreeMap<>();
        List<FactRef> facts = new ArrayList<>();
        LocalDate newest = LocalDate.MIN;
        for (String instrument : market.weightedIn(table)) {
            String id = SeriesKind.idIn(table, instrument);
            Series weights = market.facts().series(SeriesKind.WEIGHTS, id);
            int position = weights.floor(day);
            if (position >= 0 && weights.dateAt(position).isAfter(newest)) {
                newest = weights.dateAt(position);
                percent.clear();
                facts.clear();
            }
            if (position >= 0 && weights.dateAt(position).equals(newest) && weights.valueAt(position) != 0) {
                percent.put(instrument, weights.valueAt(position));
                facts.add(SeriesKind.WEIGHTS.ref(id, newest));
            }
        }
        if (newest.equals(LocalDate.MIN)) {
            throw new CalculationException("There are no weights of " + table + " on or before " + day
                    + ". Add them to weights/" + table + ".csv.");
        }
        double sum = percent.values().stream().mapToDouble(Double::doubleValue).sum();
        if (Math.abs(sum - 100) > TOLERANCE_PERCENT) {
            throw new CalculationException(
                    "The weights of " + table + " for " + newest + " sum to " + Numbers.text(sum)
                            + ". Make them sum to 100.",
                    facts);
        }
        return Weights.scaled(percent);
    }

    static boolean exist(LocalDate day, String table, Market market) {
        return market.weightedIn(table).stream()
                .anyMatch(instrument -> market.facts()
                                .series(SeriesKind.WEIGHTS, SeriesKind.idIn(table, instrument))
                                .floor(day)
                        >= 0);
    }
}
