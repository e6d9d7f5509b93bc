package org.indexwerk.publication.intraday;

import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Chore;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.IndexTable;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.storage.Columns;

/**
 * Stores intraday levels in two steps. A row a level would take a hundred bytes, so they are first written as frames,
 * a row for each bucket of 256 indices. Frames are later repacked into a block for each index, which is quick to read.
 */
@ApplicationScoped
public class IntradayWriter {
    /** Replicas read new levels from the frames, so these stay at least this long. */
    public static final Duration FRAMES_STAY = Duration.ofSeconds(30);

    private static final int BUCKET_BITS = 8;
    private static final int SECONDS_A_BLOCK = 128;
    private static final int LEVELS_WORTH_REPACKING = 1 << 15;
    private static final int MOST_LEVELS_AT_ONCE = 1 << 21;

    private final Sql sql;
    private final Catalog catalog;
    private final IndexTable indices;
    private final Deque<Integer> dueBuckets = new ArrayDeque<>();
    private int idlePolls;

    IntradayWriter(Sql sql, Catalog catalog, IndexTable indices) {
        this.sql = sql;
        this.catalog = catalog;
        this.indices = indices;
    }

    static int bucketOf(int key) {
        return key >> BUCKET_BITS;
    }

    static int[] keysOf(int bucket) {
        return IntStream.range(bucket << BUCKET_BITS, (bucket + 1) << BUCKET_BITS)
                .toArray();
    }

    /** Levels that are ready to be stored, by bucket. */
    public static final class Frames {
        private final Map<Integer, PackedLevels> byBucket = new HashMap<>();
    }

    /** In the caller's transaction. */
    public Frames pack(List<IntradayLevels> all) {
        Frames frames = new Frames();
        for (IntradayLevels levels : all) {
            int[] keys = keysOfRows(levels);
            for (int row = 0; row < keys.length; row++) {
                frames.byBucket
                        .computeIfAbsent(bucketOf(keys[row]), bucket -> new PackedLevels())
                        .add(keys[row], levels.epochSecond(row), levels.level(row), levels.decimals(row));
            }
        }
        return frames;
    }

    /** In the caller's transaction. Numbers rise in the order in which their transactions commit. */
    public void add(Frames frames, long number) {
        if (!frames.byBucket.isEmpty()) {
            sql.update("""
                    insert into intraday_frames (entry, bucket, level_count, first_second, last_second, levels)
                    select ?, * from unnest(?::int[], ?::int[], ?::bigint[], ?::bigint[], ?::bytea[])
                    """, PackedLevels.columns(number, frames.byBucket));
        }
    }

    /** The catalog knows all but the indices that came a moment ago. Keys start at 1. */
    private int[] keysOfRows(IntradayLevels levels) {
        int[] keys = new int[levels.size()];
        Set<String> unknown = new LinkedHashSet<>();
        for (int row = 0; row < keys.length; row++) {
            Optional<PublishedIndex> index = catalog.byId(levels.id(row));
            if (index.isPresent()) {
                keys[row] = index.get().key();
            } else {
                unknown.add(Columns.storable(levels.id(row)));
            }
        }
        if (!unknown.isEmpty()) {
            Map<String, IndexTable.Owner> owners =
                    indices.enter(unknown, sql.number("select results from publication_state"));
            for (int row = 0; row < keys.length; row++) {
                if (keys[row] == 0) {
                    keys[row] = Objects.requireNonNull(owners.get(Columns.storable(levels.id(row))))
                            .key();
                }
            }
        }
        return keys;
    }

    /** All buckets fill up together. Taking a few each second keeps the repacking from delaying live levels. */
    @Chore
    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void repackSome() {
        if (dueBuckets.isEmpty() && ++idlePolls % 15 == 0) {
            dueBuckets.addAll(sql.list(
                    """
                    select bucket from intraday_frames where stored_at < now() - make_interval(secs => ?)
                    group by bucket having count(distinct last_second) >= ? or sum(level_count) >= ?
                    """,
                    row -> row.getInt("bucket"),
                    FRAMES_STAY.toSeconds(),
                    SECONDS_A_BLOCK,
                    LEVELS_WORTH_REPACKING));
        }
        for (int share = 1 + catalog.all().size() / 20_000; share > 0 && !dueBuckets.isEmpty(); share--) {
            repack(dueBuckets.remove(), FRAMES_STAY);
        }
    }

    /** Deleting the frames claims them, so two replicas never repack the same ones. */
    @Transactional
    void repack(int bucket, Duration minimumAge) {
        NavigableMap<Long, byte[]> frames = new TreeMap<>();
        sql.list(
                        """
                        delete from intraday_frames where bucket = ? and entry in (
                            select entry from (
                                select entry, sum(level_count) over (order by entry) - level_count as earlier
                                from intraday_frames where bucket = ? and stored_at <= now() - make_interval(secs => ?)) aged
                            where earlier < ?)
                        returning entry, levels
                        """,
                        row -> Map.entry(row.getLong("entry"), row.getBytes("levels")),
                        bucket,
                        bucket,
                        minimumAge.toSeconds(),
                        MOST_LEVELS_AT_ONCE)
                .forEach(frame -> frames.put(frame.getKey(), frame.getValue()));
        if (frames.isEmpty()) {
            return;
        }
        Map<Integer, PackedLevels> blocks = new TreeMap<>();
        for (byte[] frame : frames.values()) {
            PackedLevels.unpack(
                    frame, (key, second, level, decimals) -> blocks.computeIfAbsent(key, absent -> new PackedLevels())
                            .add(key, second, level, decimals));
        }
        sql.update("""
                insert into intraday_blocks (entry, index_key, first_second, last_second, levels)
                select ?, key, first, last, levels
                from unnest(?::int[], ?::int[], ?::bigint[], ?::bigint[], ?::bytea[]) as block (key, count, first, last, levels)
                """, PackedLevels.columns(frames.firstKey(), blocks));
    }
}
