package org.indexwerk.publication.intraday;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.indexwerk.platform.archive.Archive;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.indices.Catalog;
import org.indexwerk.publication.indices.PublishedIndex;
import org.jspecify.annotations.Nullable;

/**
 * Reads intraday levels. Blocks and frames are read in one statement, so a repacking never hides a level. Of two levels
 * for one index and second, the one that was published first counts.
 */
@ApplicationScoped
public class IntradayHistory {
    private final Sql sql;
    private final Catalog catalog;

    private final Archive archive;

    /** Levels as a row has them, or else where the archive does. */
    @SuppressWarnings("ArrayRecordComponent") // Rows are read, and never compared.
    private record Stored(byte @Nullable [] levels, String file, long offset, int length) {

        static Stored read(ResultSet row) throws SQLException {
            return new Stored(
                    row.getBytes("levels"),
                    row.getString("file"),
                    row.getLong("file_offset"),
                    row.getInt("file_length"));
        }
    }

    IntradayHistory(Sql sql, Catalog catalog, Archive archive) {
        this.archive = archive;
        this.sql = sql;
        this.catalog = catalog;
    }

    /** In the order of their times, from {@code from} and before {@code to}. */
    public List<IntradayLevel> between(String index, Instant from, Instant to) {
        PublishedIndex known = catalog.byId(index).orElse(null);
        if (known == null) {
            return List.of();
        }
        long first = secondFrom(from);
        long end = secondFrom(to);
        List<Stored> packs =
                sql.list("""
                select entry, levels, file, file_offset, file_length from intraday_blocks
                where index_key = ? and last_second >= ? and first_second < ?
                union all
                select entry, levels, '', 0, 0 from intraday_frames where bucket = ? and last_second >= ? and first_second < ?
                order by entry
                """, Stored::read, known.key(), first, end, IntradayWriter.bucketOf(known.key()), first, end);
        Map<Long, IntradayLevel> bySecond = new TreeMap<>();
        for (Stored pack : packs) {
            PackedLevels.unpack(levelsOf(pack), (key, second, level, decimals) -> {
                if (key == known.key() && second >= first && second < end) {
                    bySecond.putIfAbsent(second, new IntradayLevel(known.id(), second, level, decimals));
                }
            });
        }
        return List.copyOf(bySecond.values());
    }

    /** Each index's newest level at or before that instant, by id. */
    public Map<String, IntradayLevel> newestAt(Collection<String> ids, Instant time) {
        List<PublishedIndex> wanted =
                ids.stream().flatMap(id -> catalog.byId(id).stream()).toList();
        Map<String, IntradayLevel> newest = new HashMap<>();
        // A few thousand at a time bound the memory.
        for (int start = 0; start < wanted.size(); start += 2048) {
            addNewest(wanted.subList(start, Math.min(wanted.size(), start + 2048)), time.getEpochSecond(), newest);
        }
        return newest;
    }

    private void addNewest(List<PublishedIndex> wanted, long limit, Map<String, IntradayLevel> newest) {
        Map<Integer, String> ids = new HashMap<>();
        wanted.forEach(index -> ids.put(index.key(), index.id()));
        int[] keys = ids.keySet().stream().mapToInt(Integer::intValue).toArray();
        List<Stored> packs = sql.list(
                """
                select entry, levels, file, file_offset, file_length from unnest(?::int[]) as wanted (key), lateral (
                    (select * from intraday_blocks where index_key = key and last_second <= ?
                     order by last_second desc, entry desc limit 1)
                    union all
                    (select * from intraday_blocks where index_key = key and last_second > ?
                     order by last_second, entry limit 1)) block
                union all
                select entry, levels, '', 0, 0 from intraday_frames where bucket = any(?) and first_second <= ?
                order by entry
                """,
                Stored::read,
                keys,
                limit,
                limit,
                IntStream.of(keys).map(IntradayWriter::bucketOf).distinct().toArray(),
                limit);
        for (Stored pack : packs) {
            PackedLevels.unpack(levelsOf(pack), (key, second, level, decimals) -> {
                String id = second <= limit ? ids.get(key) : null;
                if (id != null) {
                    newest.merge(
                            id,
                            new IntradayLevel(id, second, level, decimals),
                            (old, next) -> next.epochSecond() > old.epochSecond() ? next : old);
                }
            });
        }
    }

    /** Hands on the levels of each entry after {@code afterEntry} and up to {@code lastEntry} that are still in frames. */
    public void readFrames(long afterEntry, long lastEntry, Consumer<List<IntradayLevel>> eachEntry) {
        Map<Long, List<byte[]>> byEntry = new TreeMap<>();
        sql.list(
                        "select entry, levels from intraday_frames where entry > ? and entry <= ?",
                        row -> Map.entry(row.getLong("entry"), row.getBytes("levels")),
                        afterEntry,
                        lastEntry)
                .forEach(frame -> byEntry.computeIfAbsent(frame.getKey(), entry -> new ArrayList<>())
                        .add(frame.getValue()));
        for (List<byte[]> frames : byEntry.values()) {
            List<IntradayLevel> levels = new ArrayList<>();
            for (byte[] frame : frames) {
                PackedLevels.unpack(
                        frame,
                        (key, second, level, decimals) ->
                                levels.add(new IntradayLevel(catalog.stored(key).id(), second, level, decimals)));
            }
            eachEntry.accept(levels);
        }
    }

    private byte[] levelsOf(Stored pack) {
        byte[] levels = pack.levels();
        return levels != null ? levels : archive.read(pack.file(), pack.offset(), pack.length());
    }

    private static long secondFrom(Instant time) {
        return time.getEpochSecond() + (time.getNano() > 0 ? 1 : 0);
    }
}
