package org.indexwerk.engine.facts;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What one source said about one corporate event at one time. No level reads it: the notifications of an instrument
 * are reconciled into its {@link CorporateAction}s.
 *
 * @param instrument {@link #UNMATCHED} if none is known for it
 * @param exDate also where the rest of the terms could not be read
 * @param action none if it states no terms that can be used
 * @param problem why a person must look at it
 * @param late whether it would have changed an action that was already applied, and so does not count
 * @param text the message as it came, or the reason for a ruling
 */
public record Notification(
        Kind kind,
        Header header,
        String instrument,
        @Nullable LocalDate exDate,
        @Nullable CorporateAction action,
        @Nullable String problem,
        boolean late,
        String text) {
    public static final String UNMATCHED = "";

    /** A row is one of {@code actions.csv}. A ruling is a person's word in place of the notification that it names. */
    public enum Kind {
        NEW,
        REPLACEMENT,
        CANCELLATION,
        ROW,
        RULING
    }

    /**
     * Who says it, and about what.
     *
     * @param event the source's own reference for the event
     * @param reference the source's own reference for this notification
     * @param previous the reference of the notification that it follows
     * @param official the reference that all sources share for the event
     */
    public record Header(
            String source,
            String event,
            String reference,
            @Nullable String previous,
            @Nullable String official,
            @Nullable Instant prepared) {}

    public boolean isMessage() {
        return kind != Kind.ROW && kind != Kind.RULING;
    }

    /** Whether both are readings of one notification. */
    public boolean isSameAs(Notification other) {
        return header.source.equals(other.header.source)
                && header.reference.equals(other.header.reference)
                && (kind == Kind.RULING) == (other.kind == Kind.RULING);
    }

    /** Whether it names that one as the one before it. */
    public boolean follows(Notification other) {
        return header.source.equals(other.header.source) && other.header.reference.equals(header.previous);
    }

    public boolean overrules(Notification other) {
        return kind == Kind.RULING && follows(other);
    }

    /** By which a person names it: its source and its reference. */
    public String key() {
        return header.source + "/" + header.reference;
    }

    /** As in "the message BANKDEFF/4711". */
    public String name() {
        return "the " + noun() + " " + key();
    }

    public String title() {
        return "The " + noun() + " " + key();
    }

    private String noun() {
        return isMessage() ? "message" : kind.name().toLowerCase(Locale.ROOT);
    }

    public Notification withProblem(String why) {
        return new Notification(kind, header, instrument, exDate, action, why, late, text);
    }

    public Notification asLate(boolean isLate) {
        return new Notification(kind, header, instrument, exDate, action, problem, isLate, text);
    }
}
