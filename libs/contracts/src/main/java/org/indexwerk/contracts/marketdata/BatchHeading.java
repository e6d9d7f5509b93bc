package org.indexwerk.contracts.marketdata;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Who sent one entry of the journal, and when.
 *
 * @param replayMark how far its replay had come, if it is a step of one
 * @param added how many facts of each kind it brought
 */
public record BatchHeading(
        long number,
        Instant receivedAt,
        String source,
        String submitter,
        @Nullable Instant replayMark,
        Map<String, Long> added) {}
