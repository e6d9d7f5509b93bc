package org.indexwerk.engine.facts;

import static org.indexwerk.engine.InvalidValueException.require;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A person's word that the facts of an instrument, a currency pair or a rate are right as they stand, gaps included.
 *
 * @param until the last date that it covers
 * @param only the one kind of doubt that it settles; without one it settles all
 * @param pick the source whose value is right. It is given for a difference between two sources, and for nothing else.
 */
public record Confirmation(
        String subject,
        LocalDate date,
        LocalDate until,
        String reason,
        @Nullable DoubtKind only,
        @Nullable Pick pick) {
    /** The subject of a confirmation that covers every instrument, pair and rate. */
    public static final String EVERYTHING = "*";

    public static final int LONGEST_REASON = 2000;

    static final Comparator<Confirmation> ORDER =
            Comparator.comparing(Confirmation::date).thenComparing(Confirmation::key);

    /** One of two sources. */
    public enum Pick {
        FIRST,
        SECOND;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Confirmation {
        require(
                pick != null || only != DoubtKind.SOURCES_DIFFER,
                "pick",
                "Where two sources differ, say which one is right: 'pick' is first or second.");
        require(
                pick == null || only == DoubtKind.SOURCES_DIFFER,
                "pick",
                "'pick' settles the doubt sources_differ, and no other. Give the other doubt a row of its own.");
        require(pick == null || until.equals(date), "until", "A pick is for one date. Leave 'until' empty.");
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

    /** One that picks no source. */
    public Confirmation(String subject, LocalDate date, LocalDate until, String reason, @Nullable DoubtKind only) {
        this(subject, date, until, reason, only, null);
    }

    public static Confirmation picking(Pick pick, String subject, LocalDate date, String reason) {
        return new Confirmation(subject, date, date, reason, DoubtKind.SOURCES_DIFFER, pick);
    }

    public boolean covers(LocalDate day) {
        return !day.isBefore(date) && !day.isAfter(until);
    }

    /** Rules that cannot be meant are no fact, and two values cannot both be right, so those kinds must be named. */
    public boolean settles(DoubtKind kind) {
        return only == kind || (only == null && kind != DoubtKind.RULES && kind != DoubtKind.SOURCES_DIFFER);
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

    /** Tells it from the subject's others of the same date. The reason and the pick are no part of that. */
    public String key() {
        return until + (only == null ? "" : ":" + only.label());
    }

    public FactRef ref() {
        return new FactRef(FactRef.Kind.CONFIRMATION, subject, date, key());
    }
}
