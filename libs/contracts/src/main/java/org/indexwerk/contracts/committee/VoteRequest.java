package org.indexwerk.contracts.committee;

import org.jspecify.annotations.Nullable;

/** {@code vote} is {@code for} or {@code against}. */
public record VoteRequest(@Nullable String vote, @Nullable String comment) {}
