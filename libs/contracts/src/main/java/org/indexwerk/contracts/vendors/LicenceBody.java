package org.indexwerk.contracts.vendors;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A licence in the API. It has either {@code indices} or {@code all}, which is every public index, present and future.
 * Left out, its other parts mean on all channels, always, in real time, with holdings.
 *
 * @param state in a reply: pending, active or ended
 * @param unknown in a reply: those of its ids that no index has yet
 */
public record LicenceBody(
        @Nullable Long id,
        @Nullable List<String> indices,
        @Nullable Boolean all,
        @Nullable List<String> channels,
        @Nullable LocalDate from,
        @Nullable LocalDate to,
        @Nullable String timeliness,
        @Nullable Integer delaySeconds,
        @Nullable Boolean holdings,
        @Nullable String state,
        @Nullable List<String> unknown) {}
