package org.indexwerk.contracts.publication;

import java.util.List;

/**
 * What the public sees of one index.
 *
 * @param visibility private, levels or holdings
 * @param loaded false for an id whose visibility was chosen ahead of its index
 * @param holdsPrivate the private indices that it holds, which keep its holdings from the public
 */
public record IndexVisibility(String index, String visibility, boolean loaded, List<String> holdsPrivate) {}
