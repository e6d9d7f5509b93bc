package org.indexwerk.platform.streams;

import java.util.Locale;

/** The numbered streams. Each has one producing service, and a Kafka topic of one partition. */
public enum StreamName {
    FACTS,
    TICKS,
    ADJUSTMENTS,
    REVIEWS,
    RESULTS;

    /** The name in tables, topics, settings and metrics. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
