package org.indexwerk.contracts.marketdata;

import java.time.Instant;
import java.util.List;

/**
 * Input that did not count, with the reason.
 *
 * @param kind {@code facts} or {@code ticks}
 * @param problems each fault. Its members depend on the kind.
 */
public record RejectedInput(
        long id,
        Instant receivedAt,
        String kind,
        String source,
        String submitter,
        String reason,
        List<Object> problems) {}
