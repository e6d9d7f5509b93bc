package org.indexwerk.contracts.facts;

import java.time.Instant;

/** Where an accepted value came from: its batch, what the sender called the source, who sent it, and when. */
public record Provenance(long batch, String source, String submitter, Instant receivedAt) {}
