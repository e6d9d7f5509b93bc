package org.indexwerk.contracts.reviews;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A selection as a committee reads it.
 *
 * @param batch the batch of facts that last changed it, or that a trial was run on
 * @param awaited the candidates that still owe their close of the selection day
 * @param warnings the missing data that may have kept a candidate out
 * @param previousAdjustmentDay that of the review against which {@code additions} and {@code deletions} are told
 * @param justIn the members that are closest to leaving
 * @param justOut the candidates that are closest to joining
 */
public record ReviewReport(
        String index,
        LocalDate selectionDay,
        LocalDate adjustmentDay,
        String state,
        long batch,
        @Nullable String problem,
        List<String> awaited,
        List<String> warnings,
        @Nullable LocalDate previousAdjustmentDay,
        List<String> additions,
        List<String> deletions,
        List<FunnelStage> funnel,
        List<String> justIn,
        List<String> justOut,
        List<ScreenedCandidate> candidates) {

    /** How many candidates one test removed, of those that had passed the tests before it. */
    public record FunnelStage(String test, int removed, int left) {}

    /** {@code verdict} is "selected", or the first test that it failed. {@code weight} is a fraction, and {@code figure} what it is ranked by, unless that is the market cap. */
    public record ScreenedCandidate(
            String instrument,
            @Nullable Double marketCap,
            @Nullable Double tradedValue,
            @Nullable Integer rank,
            @Nullable Double weight,
            String verdict,
            String reason,
            @Nullable Double figure) {}
}
