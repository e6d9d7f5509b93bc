package org.indexwerk.contracts.reviews;

import java.time.LocalDate;

/** {@code dataGaps} counts the candidates that are out for want of a share count or of volumes. */
public record ReviewSummary(
        String index,
        LocalDate selectionDay,
        LocalDate adjustmentDay,
        String state,
        int members,
        int candidates,
        int dataGaps,
        long batch) {}
