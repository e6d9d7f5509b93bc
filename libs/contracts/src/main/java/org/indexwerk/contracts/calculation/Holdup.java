package org.indexwerk.contracts.calculation;

import java.time.Instant;
import java.util.List;

/**
 * What keeps a batch from being finished, and so the indices that it may reach from going on.
 *
 * @param services those that the calculation waits for: corporate-actions, rebalance, index-calc itself, or Kafka
 * @param waitsFor the same in words, such as "rebalance to finish batch 7"
 */
public record Holdup(List<String> services, String waitsFor, Instant since) {}
