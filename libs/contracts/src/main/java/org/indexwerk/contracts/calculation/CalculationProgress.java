package org.indexwerk.contracts.calculation;

import org.jspecify.annotations.Nullable;

/**
 * How far index-calc has come.
 *
 * @param batch the newest batch of facts that every replica has finished
 * @param results the entry up to which publication must have come to have all that {@code batch} gave
 * @param holdup present while the next batch, and so every index, is held up
 */
public record CalculationProgress(
        long batch, long results, @Nullable Holdup holdup) {}
