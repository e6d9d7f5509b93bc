package org.indexwerk.marketdata.clock;

import org.indexwerk.contracts.facts.TickEntry;

/**
 * The state of the market clock. Times are nanoseconds since 1970.
 *
 * @param nowNanos the latest time that any replica has used
 * @param markNanos the newest mark, of a tick entry or of a batch
 * @param entryMarkNanos that of the newest tick entry
 * @param heardByTopic whether the last arrival came through Kafka
 * @param bandRevision rises whenever a band or a held tick changes
 */
public record ClockState(
        long nowNanos,
        long markNanos,
        long entryMarkNanos,
        long lastBatch,
        long lastEntry,
        TickEntry.Feed feed,
        long lastArrivalNanos,
        boolean heardByTopic,
        long bandRevision) {}
