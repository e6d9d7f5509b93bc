package org.indexwerk.contracts.corrections;

import org.jspecify.annotations.Nullable;

/**
 * One fact of a correction, in words.
 *
 * @param before none if it is new
 * @param after none if it is withdrawn
 * @param acceptedIn the batch that brought the old version; none for a live tick's first
 */
public record FactChange(
        String kind,
        String id,
        String date,
        String detail,
        @Nullable String before,
        @Nullable String after,
        @Nullable Long acceptedIn) {}
