package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Holding;
import org.jspecify.annotations.Nullable;

/**
 * What an index holds after a close and that day's adjustment. A later one for the same date takes its place.
 *
 * @param parameters the methodology's terms that day, by name, such as {@code basePrice} or {@code exposure}
 * @param breakdown none for an index's first close
 */
public record Composition(
        LocalDate date,
        List<Holding> holdings,
        Map<String, Double> parameters,
        @Nullable PackedBreakdown breakdown) {

    public Composition {
        Objects.requireNonNull(date, "date");
        holdings = PackedHoldings.of(holdings);
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }

    /** Without a breakdown. */
    public Composition(LocalDate date, List<Holding> holdings, Map<String, Double> parameters) {
        this(date, holdings, parameters, null);
    }

    /** It leaves the holdings packed. */
    public Optional<Breakdown> brokenDown() {
        return Optional.ofNullable(breakdown).map(bytes -> bytes.unpack(packed().instruments()));
    }

    public PackedHoldings packed() {
        return PackedHoldings.of(holdings);
    }
}
