package org.indexwerk.contracts.results;

import java.time.Instant;

/** From {@code time} on, an index's intraday levels are stale because its members are silent, or are so no longer. */
public record Staleness(String index, Instant time, boolean stale) {}
