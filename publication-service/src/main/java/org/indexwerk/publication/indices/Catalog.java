package org.indexwerk.publication.indices;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.closes.Closes;
import org.jspecify.annotations.Nullable;

/** Every index with its last closes, in each replica's memory. */
@ApplicationScoped
public class Catalog {
    private final Sql sql;
    private final Closes closes;
    private final HeldIndices held;
    private final Map<String, PublishedIndex> byId = new ConcurrentHashMap<>();
    private volatile List<PublishedIndex> sorted = List.of();
    private volatile @Nullable PublishedIndex[] byKey = new PublishedIndex[0];

    Catalog(Sql sql, Closes closes, HeldIndices held, MeterRegistry metrics) {
        this.sql = sql;
        this.closes = closes;
        this.held = held;
        metrics.gaugeMapSize("indexwerk.publication.indices", List.of(), byId);
    }

    /** In the order of their ids. */
    public List<PublishedIndex> all() {
        return sorted;
    }

    public Optional<PublishedIndex> byId(String id) {
        return Optional.ofNullable(byId.get(id));
    }

    public @Nullable PublishedIndex byKey(int key) {
        @Nullable PublishedIndex[] known = byKey;
        return key < known.length ? known[key] : null;
    }

    /** The index with that id, or else the only one with that ISIN or RIC. */
    public Optional<PublishedIndex> find(String code) {
        return byId(code).or(() -> {
            List<PublishedIndex> matches = withIsinOrRic(code);
            return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
        });
    }

    /** The index that someone probably means by its id in another case, or by its ISIN or RIC. */
    public Optional<PublishedIndex> meantBy(String code) {
        return sorted.stream()
                .filter(index -> index.id().equalsIgnoreCase(code))
                .findFirst()
                .or(() -> withIsinOrRic(code).stream().findFirst());
    }

    public List<PublishedIndex> withIsinOrRic(String code) {
        return sorted.stream()
                .filter(index -> code.equalsIgnoreCase(index.identifiers().isin())
                        || code.equals(index.identifiers().ric()))
                .toList();
    }

    /** For a key that is in the database. A new index's live levels can come before the entry of the results that defines it. */
    public PublishedIndex stored(int key) {
        if (byKey(key) == null) {
            read("select * from indices where key >= ?", key);
        }
        return Objects.requireNonNull(byKey(key));
    }

    /** Reads the indices that changed after that entry of the results. */
    public void refresh(long afterEntry) {
        read("select * from indices where changed_in > ?", afterEntry);
    }

    private synchronized void read(String query, long from) {
        List<PublishedIndex> changed = sql.list(query, IndexTable::read, from);
        if (changed.isEmpty()) {
            return;
        }
        int[] keys = changed.stream().mapToInt(PublishedIndex::key).toArray();
        // First, so that no index is ever served without it.
        held.refresh(keys);
        Map<Integer, List<CloseVersion>> lastCloses = closes.lastTwo(keys);
        @Nullable
        PublishedIndex[] known = Arrays.copyOf(
                byKey, Math.max(byKey.length, IntStream.of(keys).max().orElseThrow() + 1));
        // Starting from the old order leaves the sort little to do.
        List<PublishedIndex> order = new ArrayList<>(sorted);
        for (PublishedIndex bare : changed) {
            PublishedIndex index = bare.withCloses(lastCloses.getOrDefault(bare.key(), List.of()));
            known[index.key()] = index;
            if (byId.put(index.id(), index) == null) {
                order.add(index);
            }
        }
        order.replaceAll(index -> Objects.requireNonNull(known[index.key()]));
        order.sort(Comparator.comparing(PublishedIndex::id));
        byKey = known;
        sorted = List.copyOf(order);
    }
}
