package org.indexwerk.contracts.publication;

/** The newest entry of the results that is served. */
public record PublicationProgress(long results) {}
