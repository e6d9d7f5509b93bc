package org.indexwerk.contracts.actions;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * An adjustment as the API shows it. Amounts are a share, in the trading currency unless {@code currency} is set. A
 * term that the type does not have, or that is not known yet, is absent.
 *
 * @param key the action's
 * @param problem why the terms are not complete, and what to send
 * @param batch the batch of facts that last changed them
 */
public record ResolvedTerms(
        String key,
        String instrument,
        String type,
        LocalDate exDate,
        @Nullable Double gross,
        @Nullable Double net,
        @Nullable Double priceReturn,
        @Nullable Double newShares,
        @Nullable Double oldShares,
        @Nullable Double price,
        @Nullable Double disadvantage,
        @Nullable String other,
        @Nullable String currency,
        String workings,
        @Nullable String warning,
        @Nullable String problem,
        long batch) {}
