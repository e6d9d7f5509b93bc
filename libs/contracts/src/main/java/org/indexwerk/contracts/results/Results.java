package org.indexwerk.contracts.results;

import java.util.List;
import org.indexwerk.engine.facts.Instrument;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the {@code results} stream: what index-calc hands to publication. It is applied whole or not at all.
 *
 * @param batch the newest fact batch that went into it
 * @param instruments names, countries and currencies of held instruments, where they are new or changed
 * @param feed the live feed's state, where it is known
 * @param continued whether it counts only together with the next entry, as a part of a long restatement does
 * @param staleness the indices that have turned stale, or have recovered
 */
public record Results(
        long batch,
        List<IndexUpdate> indices,
        List<Instrument> instruments,
        IntradayLevels intraday,
        @Nullable Feed feed,
        boolean continued,
        List<Staleness> staleness) {

    /** Whether live prices are arriving. While the feed is silent, no intraday level is distributed. */
    public enum Feed {
        LIVE,
        SILENT,
        NONE
    }

    public Results {
        indices = List.copyOf(indices);
        instruments = List.copyOf(instruments);
        staleness = List.copyOf(staleness);
    }

    /** An entry that stands by itself, or ends those before it. */
    public Results(
            long batch,
            List<IndexUpdate> indices,
            List<Instrument> instruments,
            IntradayLevels intraday,
            @Nullable Feed feed) {
        this(batch, indices, instruments, intraday, feed, false, List.of());
    }

    /** Updates alone, with nothing live. */
    public static Results of(long batch, List<IndexUpdate> indices) {
        return new Results(batch, indices, List.of(), IntradayLevels.NONE, null);
    }
}
