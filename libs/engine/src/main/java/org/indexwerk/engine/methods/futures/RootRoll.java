package org.indexwerk.engine.methods.futures;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How far one root has come in its roll.
 *
 * @param month the first day of the month whose roll is under way, or comes next
 * @param incoming none until the roll has a contract to go into
 * @param done the part of the quantity that has been moved, from 0 to under 1
 */
public record RootRoll(
        String root,
        LocalDate month,
        String held,
        double heldMultiplier,
        @Nullable String incoming,
        double incomingMultiplier,
        double done) {
    static RootRoll holding(String root, YearMonth rollMonth, String contract, double multiplier) {
        return new RootRoll(root, rollMonth.atDay(1), contract, multiplier, null, 0, 0);
    }

    RootRoll into(String contract, double multiplier) {
        return new RootRoll(root, month, held, heldMultiplier, contract, multiplier, done);
    }

    RootRoll at(double part) {
        return new RootRoll(root, month, held, heldMultiplier, incoming, incomingMultiplier, part);
    }

    YearMonth rollMonth() {
        return YearMonth.from(month);
    }

    void addTo(Map<String, Double> quantities) {
        quantities.merge(held, (1 - done) * heldMultiplier, Double::sum);
        if (incoming != null && done > 0) {
            quantities.merge(incoming, done * incomingMultiplier, Double::sum);
        }
    }
}
