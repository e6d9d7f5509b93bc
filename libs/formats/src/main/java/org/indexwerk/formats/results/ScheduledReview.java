package org.indexwerk.formats.results;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** The days as scheduled: a closed exchange or a disruption may postpone the adjustment. Fixed weights have no selection day. */
public record ScheduledReview(
        String index, String name, @Nullable LocalDate selectionDay, LocalDate adjustmentDay) {}
