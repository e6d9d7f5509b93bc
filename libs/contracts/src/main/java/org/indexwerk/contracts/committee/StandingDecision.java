package org.indexwerk.contracts.committee;

import org.indexwerk.contracts.facts.Provenance;
import org.jspecify.annotations.Nullable;

/** The origin's source is the proposal or the book that it came with. */
public record StandingDecision(
        DecisionReply decision, String yaml, @Nullable Provenance origin) {}
