package org.indexwerk.indexcalc.calculation;

import java.util.ArrayList;
import java.util.List;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.contracts.results.ResultsCodec;
import org.indexwerk.contracts.results.Staleness;
import org.indexwerk.platform.streams.ShardOutbox;
import org.jspecify.annotations.Nullable;

/** One shard's live levels since the last commit, as entries of the {@code levels} stream. */
final class UnsentLevels {

    /** No row takes more than this in an entry, besides its id. */
    private static final int ROW_BYTES = 80;
    /** No character of an id takes more than this, in UTF-8 or in JSON. */
    private static final int CHARACTER_BYTES = 6;

    private final List<Results> full = new ArrayList<>();
    private final List<Results> marks = new ArrayList<>();
    private final List<Staleness> staleness = new ArrayList<>();
    private int levelBytes;
    private int stalenessBytes;
    private IntradayLevels.Builder levels = new IntradayLevels.Builder();
    private Results.@Nullable Feed feed;

    void add(String index, int decimals, long epochSecond, double level) {
        levelBytes += bytesFor(index);
        if (levelBytes > ShardOutbox.MAX_ENTRY_BYTES) {
            full.add(entry(levels.build(), null, List.of()));
            levels = new IntradayLevels.Builder();
            levelBytes = bytesFor(index);
        }
        levels.add(index, decimals, epochSecond, level);
    }

    void add(Staleness change) {
        stalenessBytes += bytesFor(change.index());
        if (stalenessBytes > ShardOutbox.MAX_ENTRY_BYTES) {
            marks.add(entry(IntradayLevels.NONE, null, staleness));
            staleness.clear();
            stalenessBytes = bytesFor(change.index());
        }
        staleness.add(change);
    }

    void add(Results.Feed state) {
        feed = state;
    }

    /** Changes of staleness come first, so that no level goes out without its mark. */
    List<byte[]> encode() {
        List<Results> entries = new ArrayList<>(marks);
        if (!staleness.isEmpty()) {
            entries.add(entry(IntradayLevels.NONE, null, staleness));
        }
        entries.addAll(full);
        if (levels.size() > 0 || feed != null) {
            entries.add(entry(levels.build(), feed, List.of()));
        }
        return entries.stream().map(ResultsCodec::encode).toList();
    }

    private static int bytesFor(String index) {
        return ROW_BYTES + CHARACTER_BYTES * index.length();
    }

    private static Results entry(IntradayLevels rows, Results.@Nullable Feed state, List<Staleness> changes) {
        return new Results(0, List.of(), List.of(), rows, state, false, changes);
    }
}
