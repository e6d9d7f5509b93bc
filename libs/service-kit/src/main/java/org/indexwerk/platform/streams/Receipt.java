package org.indexwerk.platform.streams;

import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * What a replica tells the producers, each second and at once on a gap. Hearing its own also proves to the replica
 * that Kafka works both ways.
 *
 * @param stored the newest entry that the service holds, by stream
 * @param resend the streams that it wants again from there
 */
record Receipt(String service, String replica, Map<String, Long> stored, Set<String> resend) {
    Receipt {
        Objects.requireNonNull(service, "service");
        Objects.requireNonNull(replica, "replica");
        stored = Map.copyOf(stored);
        resend = Set.copyOf(resend);
    }
}
