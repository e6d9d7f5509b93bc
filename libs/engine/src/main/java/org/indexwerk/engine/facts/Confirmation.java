package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A person's word that the facts of an instrument, a currency pair or a rate are right as they stand, gaps included.
 *
 * @param until the last date that it covers
 * @param only the one kind of doubt that it settles; without one it settles all
 */
public record Confirmation(
        String subject,
        LocalDate date,
        LocalDate until,
        String reason,
        @Nullable DoubtKind only) {
    /** The subject of a confirmation that covers every instrument, pair and rate. */
    public static final String EVERYTHING = "*";

    public static final int LONGEST_REASON = 2000;

    static final Comparator<Confirmation> ORDER =
            Comparator.comparing(Confirmation::date).thenComparing(Confirmation::key);

    public Confirmation {
        require(!until.isBefore(date), "until", "'until' lies before the date. Move one of them.");
        require(
                !reason.isBlank(),
                "reason",
                "A confirmation needs a reason. Say how you know that the facts are right.");
        require(
                reason.length() <= LONGEST_REASON,
                "reason",
                "The reason is longer than " + LONGEST_REASON + " characters. Shorten it.");
    }

    public boolean covers(LocalDate day) {
        return !day.isBefore(date) && !day.isAfter(until);
    }

    /** Rules that cannot be meant are no fact, so only a confirmation that names their kind settles them. */
    public boolean settles(DoubtKind kind) {
        return only == kind || (only == null && kind != DoubtKind.RULES);
    }

    /** What is left of it when that day is no longer covered: itself, nothing, or the parts before and after. */
    public List<Confirmation> without(LocalDate day) {
        if (!covers(day)) {
            return List.of(this);
        }
        List<Confirmation> parts = new ArrayList<>();
        if (date.isBefore(day)) {
            parts.add(new Confirmation(subject, date, day.minusDays(1), reason, only));
        }
        if (until.isAfter(day)) {
            parts.add(new Confirmation(subject, day.plusDays(1), until, reason, only));
        }
        return parts;
    }

    /** Tells it from the subject's others of the same date. The reason is no part of that. */
    public String key() {
        return until + (only == null ? "" : ":" + only.label());
    }

    public FactRef ref() {
        return new FactRef(FactRef.Kind.CONFIRMATION, subject, date, key());
    }
}
