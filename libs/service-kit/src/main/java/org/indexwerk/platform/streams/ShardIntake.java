package org.indexwerk.platform.streams;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** Hands the entries of the {@code levels} stream to a service: once each, and in each shard without a gap. */
@ApplicationScoped
public class ShardIntake {

    // A replica that freezes in this transaction loses it, so that the one that gets its shards can go on.
    private static final String LOCK = """
            SELECT stream, newest, set_config('idle_in_transaction_session_timeout', ?, true)
            FROM inbox_head WHERE stream = ANY (?) ORDER BY stream FOR UPDATE""";

    private final Sql sql;
    private final ShardGroup group;
    private final Receipts receipts;
    private final DeadLetters deadLetters;
    private final Topics topics;
    private final Duration lease;

    ShardIntake(
            Sql sql,
            ShardGroup group,
            Receipts receipts,
            DeadLetters deadLetters,
            Topics topics,
            @ConfigProperty(name = "indexwerk.replicas.lease") Duration lease) {
        this.sql = sql;
        this.group = group;
        this.receipts = receipts;
        this.deadLetters = deadLetters;
        this.topics = topics;
        this.lease = lease;
    }

    /** {@code handler} runs in one transaction with the shards' places. Entries whose transaction fails come again. */
    public void follow(Workers workers, Consumer<List<ShardEntry>> handler) {
        deadLetters.countFromZero(topics.levels());
        group.consume(records -> {
            List<ShardEntry> entries =
                    records.stream().flatMap(record -> read(record).stream()).toList();
            sql.transaction(() -> {
                takeNext(entries, handler);
                return true;
            });
        });
        // Every replica confirms all shards, so that the producer also notices one that nobody reads.
        workers.start("levels-receipts", new Watch(), Duration.ofMillis(500), () -> {
            receipts.confirm(places("SELECT stream, newest FROM inbox_head WHERE stream LIKE 'levels.%'"));
            return false;
        });
    }

    private Optional<ShardEntry> read(ConsumerRecord<byte[], byte[]> record) {
        try {
            Frame frame = Frame.read(record.headers(), record.value());
            return Optional.of(
                    new ShardEntry(Frame.shardOf(record.headers()), new Entry(frame.number(), frame.bytes())));
        } catch (IllegalArgumentException e) {
            deadLetters.send(record, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    private void takeNext(List<ShardEntry> entries, Consumer<List<ShardEntry>> handler) {
        Map<String, Long> places = places(
                LOCK,
                Long.toString(lease.toMillis()),
                entries.stream()
                        .map(each -> ShardEntry.streamOf(each.shard()))
                        .distinct()
                        .toArray(String[]::new));
        List<ShardEntry> next = new ArrayList<>();
        for (ShardEntry each : entries) {
            long number = each.entry().number();
            if (places.replace(ShardEntry.streamOf(each.shard()), number - 1, number)) {
                next.add(each);
            }
        }
        if (!next.isEmpty()) {
            sql.update(
                    "UPDATE inbox_head SET newest = place FROM unnest(?::text[], ?::bigint[]) AS taken (id, place) WHERE stream = id",
                    places.keySet().toArray(String[]::new),
                    places.values().stream().mapToLong(Long::longValue).toArray());
            handler.accept(next);
        }
    }

    private Map<String, Long> places(String query, Object... arguments) {
        Map<String, Long> places = new HashMap<>();
        sql.list(query, row -> Map.entry(row.getString(1), row.getLong(2)), arguments)
                .forEach(place -> places.put(place.getKey(), place.getValue()));
        return places;
    }
}
