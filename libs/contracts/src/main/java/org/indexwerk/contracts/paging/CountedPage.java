package org.indexwerk.contracts.paging;

import java.util.List;

/** Some of the {@code total} items that match. */
public record CountedPage<T>(List<T> items, long total) {}
