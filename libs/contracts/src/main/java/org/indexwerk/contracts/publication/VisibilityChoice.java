package org.indexwerk.contracts.publication;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code visibility} is private, levels or holdings. */
public record VisibilityChoice(
        @Nullable List<String> indices, @Nullable String visibility) {}
