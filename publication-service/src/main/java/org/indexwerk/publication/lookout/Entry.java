package org.indexwerk.publication.lookout;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.indexwerk.publication.matters.MatterKind;
import org.jspecify.annotations.Nullable;

/**
 * What is remembered of a matter from one look to the next.
 *
 * @param raisedAt since when people are called for it
 * @param goneSince since when a service that answers has not reported it
 * @param told by the id of each recipient that has heard of it, the title under which it did
 */
record Entry(
        long number,
        String key,
        MatterKind kind,
        String title,
        Instant seenSince,
        @Nullable Instant raisedAt,
        @Nullable Instant goneSince,
        Map<Long, String> told,
        boolean takenUp) {
    Entry titled(String now) {
        return new Entry(number, key, kind, now, seenSince, raisedAt, goneSince, told, takenUp);
    }

    Entry raised(Instant at) {
        return new Entry(number, key, kind, title, seenSince, at, goneSince, told, takenUp);
    }

    Entry gone(@Nullable Instant since) {
        return new Entry(number, key, kind, title, seenSince, raisedAt, since, told, takenUp);
    }

    Entry toldTo(long recipient, String asTitle) {
        Map<Long, String> more = new HashMap<>(told);
        more.put(recipient, asTitle);
        return new Entry(number, key, kind, title, seenSince, raisedAt, goneSince, more, takenUp);
    }
}
