package org.indexwerk.contracts.steps;

/** The newest batch of facts that a service has accepted or answered, or 0. */
public record BatchProgress(long batch) {}
