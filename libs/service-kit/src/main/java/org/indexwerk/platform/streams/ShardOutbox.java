package org.indexwerk.platform.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import jakarta.transaction.Transactional.TxType;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.jboss.logging.Logger;

/**
 * The record of the {@code levels} stream, and its way to Kafka. A shard's entries are sent by the replica that has the
 * shard, and are sent again if the receipts show that they do not arrive.
 */
@ApplicationScoped
public class ShardOutbox {

    /** An entry must fit into one Kafka record. */
    public static final int MAX_ENTRY_BYTES = Frame.PART_BYTES;

    private static final Logger LOG = Logger.getLogger(ShardOutbox.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PRUNE_EVERY = Duration.ofSeconds(10);
    private static final int ENTRIES_A_READ = 4;

    // The heads are locked in the order of the shards, so that two writers cannot wait for each other.
    private static final String APPEND = """
            WITH sent AS (SELECT stream, payload, row_number() OVER (PARTITION BY stream ORDER BY place) AS nth
                          FROM unnest(?::text[], ?::bytea[]) WITH ORDINALITY AS entries (stream, payload, place)),
                 head AS (SELECT stream, newest FROM outbox_head WHERE stream IN (SELECT stream FROM sent) ORDER BY stream FOR UPDATE),
                 moved AS (UPDATE outbox_head h SET newest = head.newest + (SELECT count(*) FROM sent WHERE stream = h.stream)
                           FROM head WHERE head.stream = h.stream)
            INSERT INTO outbox (stream, number, payload) SELECT stream, newest + nth, payload FROM sent JOIN head USING (stream)""";

    private static final String UNSENT = """
            SELECT shard, number, payload FROM unnest(?::int[], ?::bigint[]) AS place (shard, sent), LATERAL (
                SELECT number, payload FROM outbox WHERE stream = 'levels.' || shard AND number > sent ORDER BY number LIMIT ?) entries
            ORDER BY number - sent, shard""";

    private final Sql sql;
    private final Outbox outbox;
    private final ShardGroup group;
    private final Topics topics;
    private final Wire wire;
    private final Stopwatch stopwatch;
    private final Watch watch = new Watch();
    private final Map<Integer, ShardDelivery> deliveries = new HashMap<>();
    private volatile Map<String, Long> confirmed = Map.of();
    private volatile long heardNanos;

    ShardOutbox(Sql sql, Outbox outbox, ShardGroup group, Topics topics, Wire wire, Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.sql = sql;
        this.outbox = outbox;
        this.group = group;
        this.topics = topics;
        this.wire = wire;
    }

    /** Adds entries to their shards, in the caller's transaction. Call {@link #send} once that has committed. */
    @Transactional(TxType.MANDATORY)
    public void append(Map<Integer, List<byte[]>> byShard) {
        List<String> streams = new ArrayList<>();
        List<byte[]> payloads = new ArrayList<>();
        byShard.forEach((shard, entries) -> entries.forEach(payload -> {
            if (payload.length > MAX_ENTRY_BYTES) {
                throw new IllegalArgumentException("An entry of " + payload.length + " bytes is too large to send.");
            }
            streams.add(ShardEntry.streamOf(shard));
            payloads.add(payload);
        }));
        if (!payloads.isEmpty()) {
            sql.update(APPEND, streams.toArray(String[]::new), payloads.toArray(byte[][]::new));
        }
    }

    public void send() {
        watch.wake();
    }

    /** Starts sending. Entries that were confirmed stay for {@code keep}, in case their consumer is restored from a backup. */
    public void start(Workers workers, MeterRegistry metrics, Duration keep) {
        workers.start("levels-relay", watch, POLL, this::relay);
        workers.start("levels-pruning", new Watch(), PRUNE_EVERY, () -> {
            group.shards().stream()
                    .map(ShardEntry::streamOf)
                    .forEach(stream -> outbox.prune(stream, confirmed.getOrDefault(stream, 0L), keep));
            return false;
        });
        Gauge.builder("indexwerk.outbox.depth", this::depth)
                .description("Entries that the slowest consumer has not confirmed")
                .tag("stream", "levels")
                .register(metrics);
    }

    void heard(Receipt receipt) {
        if (receipt.stored().containsKey(ShardEntry.streamOf(0))) {
            confirmed = receipt.stored();
            heardNanos = stopwatch.nanos();
        }
    }

    private long depth() {
        long stored = IntStream.range(0, ShardEntry.SHARDS)
                .mapToLong(shard -> confirmed.getOrDefault(ShardEntry.streamOf(shard), 0L))
                .sum();
        return Math.max(0, sql.number("SELECT sum(newest) FROM outbox_head WHERE stream LIKE 'levels.%'") - stored);
    }

    private boolean relay() {
        Set<Integer> shards = group.shards();
        deliveries.keySet().retainAll(shards);
        long heard = heardNanos;
        for (int shard : shards) {
            Long stored = confirmed.get(ShardEntry.streamOf(shard));
            ShardDelivery delivery = deliveries.computeIfAbsent(
                    shard, unused -> new ShardDelivery(stored != null ? stored : newestOf(shard)));
            if (stored != null) {
                delivery.confirm(stored, heard);
            }
        }
        List<ShardEntry> entries = shards.isEmpty()
                ? List.of()
                : sql.list(
                        UNSENT,
                        row -> new ShardEntry(row.getInt(1), new Entry(row.getLong(2), row.getBytes(3))),
                        deliveries.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        deliveries.values().stream()
                                .mapToLong(ShardDelivery::sent)
                                .toArray(),
                        ENTRIES_A_READ);
        entries.stream().map(this::transmit).toList().forEach(Wire::await);
        entries.forEach(this::noteSent);
        return entries.size()
                > entries.stream().map(ShardEntry::shard).distinct().count();
    }

    private long newestOf(int shard) {
        return sql.number("SELECT newest FROM outbox_head WHERE stream = ?", ShardEntry.streamOf(shard));
    }

    private CompletableFuture<Void> transmit(ShardEntry sent) {
        Frame frame = Frame.of(sent.entry(), 1);
        return wire.send(topics.levels(), group.partitionOf(sent.shard()), frame.headers(sent.shard()), frame.bytes());
    }

    private void noteSent(ShardEntry sent) {
        ShardDelivery delivery = Objects.requireNonNull(deliveries.get(sent.shard()));
        if (delivery.isPruned(sent.entry().number())) {
            LOG.errorf(
                    "publication lacks the live levels of shard %d after entry %d, but they are pruned."
                            + " Restore its database from a newer backup.",
                    sent.shard(), delivery.sent());
        }
        delivery.sent(sent.entry().number());
    }
}
