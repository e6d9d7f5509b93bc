package org.indexwerk.formats.report;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import org.indexwerk.formats.Place;

/** Facts by key, each with its place. The same fact twice is one fact; two values for it are an error. */
public final class Ledger<K, V> {
    private final Map<K, V> values = new LinkedHashMap<>();
    private final Map<K, Place> places = new HashMap<>();
    private final Report report;

    public Ledger(Report report) {
        this.report = report;
    }

    /** {@code conflict} words the error from the earlier value and its place. */
    public void put(K key, V value, Place place, BiFunction<V, Place, String> conflict) {
        V earlier = values.putIfAbsent(key, value);
        Place earlierPlace = places.putIfAbsent(key, place);
        if (earlier != null && earlierPlace != null && !earlier.equals(value)) {
            report.error(place, conflict.apply(earlier, earlierPlace));
        }
    }

    public Map<K, V> values() {
        return values;
    }

    public Optional<Place> placeOf(K key) {
        return Optional.ofNullable(places.get(key));
    }
}
