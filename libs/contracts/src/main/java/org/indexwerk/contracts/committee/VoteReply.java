package org.indexwerk.contracts.committee;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** {@code vote} is {@code for} or {@code against}. */
public record VoteReply(
        String member, String vote, @Nullable String comment, Instant at) {}
