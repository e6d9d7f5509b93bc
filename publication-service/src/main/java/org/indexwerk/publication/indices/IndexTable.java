package org.indexwerk.publication.indices;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.indexwerk.contracts.results.Chronicle;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.Identifiers;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.formats.BookException;
import org.indexwerk.formats.definitions.DefinitionReader;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.storage.Keyed;
import org.indexwerk.publication.storage.StoredJson;

/** The stored indices: their keys, their owners' epochs, and their definitions. */
@ApplicationScoped
public class IndexTable {
    private final Sql sql;
    private final HeldIndices held;

    IndexTable(Sql sql, HeldIndices held) {
        this.sql = sql;
        this.held = held;
    }

    /** An index's key, and the newest epoch that has written to it. */
    public record Owner(int key, long epoch) {}

    private record Parsed(int key, IndexDefinition definition, boolean generated) {}

    /** Enters the ids that are new, so that nothing is lost even if it comes before its definition. */
    public Map<String, Owner> enter(Collection<String> ids, long entry) {
        String[] wanted = ids.toArray(String[]::new);
        sql.update("""
                insert into indices (id, epoch, changed_in)
                select sent, ?, ? from unnest(?::text[]) with ordinality as ids (sent, place)
                where not exists (select from indices where id = sent) order by place
                on conflict (id) do nothing
                """, Long.MIN_VALUE, entry, wanted);
        return sql
                .list(
                        "select id, key, epoch from indices where id = any(?)",
                        row -> Map.entry(row.getString("id"), new Owner(row.getInt("key"), row.getLong("epoch"))),
                        (Object) wanted)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Notes each update's epoch, failure and chronicle, and that its index changed in that entry. */
    public void touch(List<Keyed<IndexUpdate>> updates, long entry) {
        sql.update(
                """
                update indices set changed_in = ?, epoch = sent.epoch, failure = sent.failure,
                    chronicle = coalesce(sent.chronicle, indices.chronicle)
                from unnest(?::int[], ?::bigint[], ?::text[], ?::text[]) as sent (key, epoch, failure, chronicle)
                where indices.key = sent.key
                """,
                Columns.of(
                        List.of(entry),
                        updates,
                        Keyed::key,
                        update -> update.value().epoch(),
                        update -> update.value().failure(),
                        update -> Optional.ofNullable(update.value().chronicle())
                                .map(StoredJson::write)
                                .orElse(null)));
    }

    /** Stores the definitions that changed, and returns a sentence for each of them that cannot be read. */
    public List<Keyed<String>> define(List<Keyed<String>> texts, Instant at) {
        if (texts.isEmpty()) {
            return List.of();
        }
        Set<Integer> changed = new HashSet<>(sql.list(
                """
                insert into definitions (published_at, index_key, text)
                select ?, * from unnest(?::int[], ?::text[]) as sent (key, yaml)
                where yaml is distinct from (select text from definitions where index_key = key order by number desc limit 1)
                returning index_key
                """, row -> row.getInt("index_key"), Columns.of(List.of(at), texts, Keyed::key, Keyed::value)));
        List<Parsed> parsed = new ArrayList<>();
        List<Keyed<String>> unreadable = new ArrayList<>();
        for (Keyed<String> text : texts) {
            try {
                if (changed.contains(text.key())) {
                    parsed.add(new Parsed(text.key(), parse(text.value()), DefinitionReader.isGenerated(text.value())));
                }
            } catch (BookException e) {
                unreadable.add(new Keyed<>(
                        text.key(),
                        "Its definition cannot be read here, though its levels are published. " + e.getMessage()));
            }
        }
        describe(parsed);
        held.add(parsed.stream()
                .flatMap(row -> row.definition().namedInputs().stream().map(id -> new Keyed<>(row.key(), id)))
                .toList());
        return unreadable;
    }

    /** The newest definition's YAML. */
    public Optional<String> definitionText(PublishedIndex index) {
        return sql.first(
                "select text from definitions where index_key = ? order by number desc limit 1",
                row -> row.getString("text"),
                index.key());
    }

    /** Empty where none has come, or it was recorded as unreadable. */
    public Optional<IndexDefinition> definition(PublishedIndex index) {
        try {
            return definitionText(index).map(IndexTable::parse);
        } catch (BookException e) {
            return Optional.empty();
        }
    }

    /** The ids of its main index and of all variants of that. */
    public List<String> family(PublishedIndex index) {
        return sql.list("""
                select id from indices, (select coalesce(variant_of, id) as main from indices where key = ?) own
                where id = main or variant_of = main order by id
                """, row -> row.getString("id"), index.key());
    }

    private static IndexDefinition parse(String text) {
        return DefinitionReader.read("definition", text);
    }

    private void describe(List<Parsed> parsed) {
        sql.update(
                """
                update indices set (name, methodology, currency, isin, wkn, ric, bloomberg, decimals, zone, live_windows,
                        every_seconds, close_time, generated, variant_of)
                    = (s.name, s.methodology, s.currency, s.isin, s.wkn, s.ric, s.bloomberg, s.decimals, s.zone, s.windows,
                        s.every, s.close, s.generated, s.main)
                from unnest(?::int[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::text[], ?::int[],
                        ?::text[], ?::text[], ?::int[], ?::time[], ?::boolean[], ?::text[])
                    as s (key, name, methodology, currency, isin, wkn, ric, bloomberg, decimals, zone, windows, every, close, generated, main)
                where indices.key = s.key
                """,
                Columns.of(
                        List.of(),
                        parsed,
                        Parsed::key,
                        row -> row.definition().name(),
                        row -> row.definition().methodology().key(),
                        row -> row.definition().currency(),
                        row -> row.definition().identifiers().isin(),
                        row -> row.definition().identifiers().wkn(),
                        row -> row.definition().identifiers().ric(),
                        row -> row.definition().identifiers().bloomberg(),
                        row -> row.definition().decimals(),
                        row -> row.definition().hours().zone(),
                        row -> row.definition().hours().live().stream()
                                .map(window -> window.start() + "-" + window.end())
                                .collect(Collectors.joining(" ")),
                        row -> row.definition().hours().every().toSeconds(),
                        row -> row.definition().hours().close(),
                        Parsed::generated,
                        row -> Optional.ofNullable(row.definition().variantOf())
                                .map(IndexDefinition.Main::id)
                                .orElse(null)));
    }

    static PublishedIndex read(ResultSet row) throws SQLException {
        List<Hours.Window> windows = Arrays.stream(row.getString("live_windows").split(" ", -1))
                .filter(window -> !window.isEmpty())
                .map(window -> window.split("-", 2))
                .map(ends -> new Hours.Window(LocalTime.parse(ends[0]), LocalTime.parse(ends[1])))
                .toList();
        String chronicle = row.getString("chronicle");
        return new PublishedIndex(
                row.getInt("key"),
                row.getString("id"),
                Objects.requireNonNullElse(row.getString("name"), row.getString("id")),
                row.getString("methodology"),
                row.getString("currency"),
                new Identifiers(
                        row.getString("isin"), row.getString("wkn"), row.getString("ric"), row.getString("bloomberg")),
                row.getInt("decimals"),
                new Hours(
                        ZoneId.of(row.getString("zone")),
                        windows,
                        Duration.ofSeconds(row.getInt("every_seconds")),
                        row.getObject("close_time", LocalTime.class)),
                row.getBoolean("generated"),
                row.getString("failure"),
                chronicle == null ? Chronicle.NONE : StoredJson.read(chronicle, Chronicle.class),
                null,
                null);
    }
}
