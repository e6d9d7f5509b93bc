package org.indexwerk.contracts.actions;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.LocalDate;
import java.util.List;
import org.indexwerk.contracts.facts.Provenance;
import org.jspecify.annotations.Nullable;

/**
 * An action as it stands, in the columns of {@code actions.csv}, and where that came from.
 *
 * @param status announced, confirmed, amended, held, cancelled or applied
 * @param history each version, the oldest first
 */
public record Announcement(
        String key,
        String status,
        String terms,
        String instrument,
        String type,
        LocalDate exDate,
        @Nullable Double amount,
        @Nullable String currency,
        @JsonProperty("new") @Nullable Double newShares,
        @JsonProperty("old") @Nullable Double oldShares,
        @Nullable Double price,
        @Nullable Double disadvantage,
        @Nullable String other,
        @Nullable String id,
        Provenance origin,
        List<Version> history) {

    /** What the action said after one batch. */
    public record Version(String says, boolean confirmed, Provenance origin) {}

    public Announcement withStatus(String reached) {
        return new Announcement(
                key,
                reached,
                terms,
                instrument,
                type,
                exDate,
                amount,
                currency,
                newShares,
                oldShares,
                price,
                disadvantage,
                other,
                id,
                origin,
                history);
    }
}
