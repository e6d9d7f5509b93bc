package org.indexwerk.engine.levels;

import java.util.List;

/**
 * How one close came about, and what was traded on the way.
 *
 * @param turnover one way, since the close before and with the trades at this one
 * @param reweightings all that a basket held or took up, if it traded at this close
 */
public record Breakdown(List<Gain> gains, double turnover, List<Reweighting> reweightings) {
    public Breakdown {
        gains = List.copyOf(gains);
        reweightings = List.copyOf(reweightings);
    }

    /** The fees and transaction costs, as a fraction of the close before. */
    public double costs() {
        return gains.stream()
                .filter(gain -> gain.source() == Gain.Source.FEES || gain.source() == Gain.Source.COSTS)
                .mapToDouble(gain -> -gain.fraction())
                .sum();
    }
}
