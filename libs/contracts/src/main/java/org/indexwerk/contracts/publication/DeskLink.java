package org.indexwerk.contracts.publication;

/** A link that signs in at the desk. {@code path} is below the publication service's address. */
public record DeskLink(String path, long validForSeconds) {}
