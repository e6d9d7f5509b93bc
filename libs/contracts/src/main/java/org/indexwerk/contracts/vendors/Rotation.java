package org.indexwerk.contracts.vendors;

import org.jspecify.annotations.Nullable;

/** {@code replaces} is the id of the newest credential as the caller saw it, or 0 if there was none. */
public record Rotation(
        @Nullable Long graceSeconds,
        @Nullable String secret,
        @Nullable Long replaces) {}
