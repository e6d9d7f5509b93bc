package org.indexwerk.contracts.vendors;

import java.util.Map;

/** How many deliveries were queued, by channel. */
public record Resent(Map<String, Integer> queued) {}
