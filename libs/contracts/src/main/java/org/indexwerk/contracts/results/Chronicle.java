package org.indexwerk.contracts.results;

import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the committee's decisions mean for those who read an index's levels, past and coming.
 *
 * @param versions all of the definition's, or none if there is only the first
 * @param suspensions its own, and those of an index whose calendar it follows
 * @param termination its last close is the first on or after this date
 */
public record Chronicle(
        List<Version> versions,
        List<Suspension> suspensions,
        List<Rescaling> rescalings,
        @Nullable LocalDate termination) {
    public static final Chronicle NONE = new Chronicle(List.of(), List.of(), List.of(), null);

    /** The definition from a date on, as YAML. The first has no reason. */
    public record Version(
            int number, LocalDate from, @Nullable String reason, String definition) {}

    /** {@code resumes} is the first day that is free of it, if that is decided. */
    public record Suspension(LocalDate from, @Nullable LocalDate resumes) {}

    /** At the start of {@code date} the level is multiplied by {@code factor}. */
    public record Rescaling(LocalDate date, double factor) {}

    public Chronicle {
        versions = List.copyOf(versions);
        suspensions = List.copyOf(suspensions);
        rescalings = List.copyOf(rescalings);
    }

    public boolean suspendedOn(LocalDate date) {
        return suspensions.stream()
                .anyMatch(suspension -> !date.isBefore(suspension.from())
                        && (suspension.resumes() == null || date.isBefore(suspension.resumes())));
    }

    /** What a level of {@code date} is multiplied by, to be compared with one of {@code later}. */
    public double scaleBetween(LocalDate date, LocalDate later) {
        double scale = 1;
        for (Rescaling rescaling : rescalings) {
            if (rescaling.date().isAfter(date) && !rescaling.date().isAfter(later)) {
                scale *= rescaling.factor();
            }
        }
        return scale;
    }
}
