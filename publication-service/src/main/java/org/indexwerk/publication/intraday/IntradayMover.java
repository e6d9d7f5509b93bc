package org.indexwerk.publication.intraday;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.io.ByteArrayOutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/**
 * Moves the intraday levels of old days to the archive, a file for each day and bucket of indices. Each index's part is
 * packed by itself, so that it can be fetched alone.
 */
@ApplicationScoped
class IntradayMover {

    private static final Duration POLL = Duration.ofMinutes(1);
    private static final long DAY_SECONDS = Duration.ofDays(1).toSeconds();
    private static final int LOCK_SPACE = 0x6977_0003;

    // An index's newest block stays, because every replica reads it when it starts.
    private static final String IS_OLD = """
            levels is not null and last_second < ? and exists (
                select from intraday_blocks later where later.index_key = b.index_key and later.last_second > b.last_second)""";

    private final Sql sql;
    private final Archive archive;
    private final Clock clock;

    private record Block(int key, long entry, PackedLevels levels) {}

    IntradayMover(Sql sql, Archive archive, Clock clock) {
        this.sql = sql;
        this.archive = archive;
        this.clock = clock;
    }

    void start(@Observes StartupEvent startup, Workers workers) {
        if (archive.isSet()) {
            workers.start("levels-archive", new Watch(), POLL, this::moveSome);
        }
    }

    /** Writes one file, and says whether there was one to write. If anything fails, its blocks stay as they are. */
    boolean moveSome() {
        long before = clock.instant()
                .minus(archive.after())
                .truncatedTo(ChronoUnit.DAYS)
                .getEpochSecond();
        return QuarkusTransaction.requiringNew().call(() -> {
            if (sql.number("select pg_try_advisory_xact_lock(?, hashtext(current_schema()))::int", LOCK_SPACE) == 0) {
                return false;
            }
            Optional<Map.Entry<Integer, Long>> oldest = sql.first(
                    "select index_key, last_second from intraday_blocks b where " + IS_OLD
                            + " order by last_second limit 1",
                    row -> Map.entry(row.getInt(1), row.getLong(2)),
                    before);
            oldest.ifPresent(block ->
                    move(IntradayWriter.bucketOf(block.getKey()), Math.floorDiv(block.getValue(), DAY_SECONDS)));
            return oldest.isPresent();
        });
    }

    private void move(int bucket, long epochDay) {
        List<Block> blocks = takeBlocks(bucket, epochDay);
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        int[] lengths = new int[blocks.size()];
        long[] offsets = new long[blocks.size()];
        for (int i = 0; i < blocks.size(); i++) {
            byte[] packed = Archive.pack(blocks.get(i).levels().toBytes());
            offsets[i] = content.size();
            lengths[i] = packed.length;
            content.writeBytes(packed);
        }
        // The name follows from the content, so a file is never replaced by another.
        String name = "levels/%s/%d-%s.gz"
                .formatted(LocalDate.ofEpochDay(epochDay), bucket, UUID.nameUUIDFromBytes(content.toByteArray()));
        archive.write(name, content.toByteArray());
        sql.update(
                """
                insert into intraday_blocks (file, index_key, entry, first_second, last_second, file_offset, file_length)
                select ?, * from unnest(?::int[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::int[])""",
                name,
                blocks.stream().mapToInt(Block::key).toArray(),
                blocks.stream().mapToLong(Block::entry).toArray(),
                blocks.stream().mapToLong(block -> block.levels().firstSecond()).toArray(),
                blocks.stream().mapToLong(block -> block.levels().lastSecond()).toArray(),
                offsets,
                lengths);
    }

    /** Deletes the day's blocks, and joins each index's in the order of publishing, in which the first for a second counts. */
    private List<Block> takeBlocks(int bucket, long epochDay) {
        Map<Integer, Block> byKey = new TreeMap<>();
        sql.list(
                "with gone as (delete from intraday_blocks b where index_key = any (?) and last_second >= ? and "
                        + IS_OLD + " returning *) select index_key, entry, levels from gone order by entry",
                row -> {
                    long entry = row.getLong(2);
                    Block block =
                            byKey.computeIfAbsent(row.getInt(1), key -> new Block(key, entry, new PackedLevels()));
                    PackedLevels.unpack(row.getBytes(3), block.levels()::add);
                    return true;
                },
                IntradayWriter.keysOf(bucket),
                epochDay * DAY_SECONDS,
                (epochDay + 1) * DAY_SECONDS);
        return List.copyOf(byKey.values());
    }
}
