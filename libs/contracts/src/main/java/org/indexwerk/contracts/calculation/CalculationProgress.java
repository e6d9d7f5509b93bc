package org.indexwerk.contracts.calculation;

import org.jspecify.annotations.Nullable;

/**
 * How far index-calc has come.
 *
 * @param batch the newest batch of facts that every replica has finished
 * @param results the entry up to which publication must have come to have all that {@code batch} gave
 * @param holdup present while the next batch is held up, and with it the indices that it may reach
 */
public record CalculationProgress(
        long batch, long results, @Nullable Holdup holdup) {}
