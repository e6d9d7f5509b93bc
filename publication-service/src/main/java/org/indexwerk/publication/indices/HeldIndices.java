package org.indexwerk.publication.indices;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Composition;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.PackedHoldings;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;

/** Which indices each index holds or has held, as members or as its underlying. */
@ApplicationScoped
public class HeldIndices {
    private final Sql sql;
    private final Map<String, Set<String>> byHolder = new ConcurrentHashMap<>();

    HeldIndices(Sql sql) {
        this.sql = sql;
    }

    /** From memory, with the indices that those hold in turn. */
    public Set<String> of(String holder) {
        if (!byHolder.containsKey(holder)) {
            return Set.of();
        }
        Set<String> found = new TreeSet<>();
        Deque<String> unvisited = new ArrayDeque<>(List.of(holder));
        while (!unvisited.isEmpty()) {
            byHolder.getOrDefault(unvisited.pop(), Set.of()).stream()
                    .filter(found::add)
                    .forEach(unvisited::push);
        }
        return found;
    }

    /** Stores the indices among the updates' holdings, past and coming. */
    public void addHoldingsOf(List<Keyed<IndexUpdate>> updates) {
        add(Keyed.parts(updates, update -> instruments(update).distinct().toList()));
    }

    /** Stores those of each index's inputs that are indices. */
    void add(List<Keyed<String>> inputs) {
        if (inputs.isEmpty()) {
            return;
        }
        // Nearly all inputs are ordinary instruments that many indices share, so each is looked up only once.
        String[] distinct = inputs.stream()
                .map(Keyed::value)
                .distinct()
                .map(Columns::storable)
                .toArray(String[]::new);
        Set<String> indices = Set.copyOf(
                sql.list("select id from indices where id = any(?)", row -> row.getString(1), (Object) distinct));
        List<Keyed<String>> held = inputs.stream()
                .filter(input -> indices.contains(Columns.storable(input.value())))
                .toList();
        if (!held.isEmpty()) {
            sql.update(
                    "insert into held_indices select * from unnest(?::int[], ?::text[]) on conflict do nothing",
                    Columns.of(List.of(), held, Keyed::key, Keyed::value));
        }
    }

    /** Reads what the indices with these keys hold. */
    void refresh(int[] keys) {
        byHolder.putAll(sql
                .list(
                        "select id, held from held_indices join indices on key = holder where holder = any(?)",
                        row -> Map.entry(row.getString("id"), row.getString("held")),
                        (Object) keys)
                .stream()
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, Collectors.mapping(Map.Entry::getValue, Collectors.toUnmodifiableSet()))));
    }

    private static Stream<String> instruments(IndexUpdate update) {
        Stream<String> held =
                PackedHoldings.instrumentsOf(
                        update.compositions().stream().map(Composition::packed).toList())
                        .stream();
        Stream<String> coming = Stream.ofNullable(update.outlook())
                .map(Outlook::proForma)
                .flatMap(Stream::ofNullable)
                .flatMap(proForma -> proForma.positions().stream())
                .map(ProForma.Position::instrument);
        return Stream.concat(held, coming);
    }
}
