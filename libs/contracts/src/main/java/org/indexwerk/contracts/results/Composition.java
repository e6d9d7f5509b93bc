package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.indexwerk.engine.levels.Holding;

/**
 * What an index holds after a close and that day's adjustment. A later one for the same date takes its place.
 *
 * @param parameters the methodology's terms that day, by name, such as {@code basePrice} or {@code exposure}
 */
public record Composition(LocalDate date, List<Holding> holdings, Map<String, Double> parameters) {

    public Composition {
        Objects.requireNonNull(date, "date");
        holdings = PackedHoldings.of(holdings);
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    public PackedHoldings packed() {
        return PackedHoldings.of(holdings);
    }
}
