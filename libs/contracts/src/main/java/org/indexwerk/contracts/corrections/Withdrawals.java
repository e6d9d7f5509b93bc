package org.indexwerk.contracts.corrections;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A correction that only withdraws facts. */
public record Withdrawals(List<Named> withdraw) {
    /** One fact. {@code date} is a tick's time, and {@code detail} tells several of one date apart. */
    public record Named(
            @Nullable String kind,
            @Nullable String id,
            @Nullable String date,
            @Nullable String detail) {}

    public static Withdrawals of(
            @Nullable String kind, @Nullable String id, @Nullable String date, @Nullable String detail) {
        return new Withdrawals(List.of(new Named(kind, id, date, detail)));
    }
}
