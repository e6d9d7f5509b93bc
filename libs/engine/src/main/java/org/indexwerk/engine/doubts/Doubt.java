package org.indexwerk.engine.doubts;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.DoubtKind;
import org.indexwerk.engine.facts.FactRef;

/**
 * A reason to think that a fact which a level is about to use is wrong. No level is given until a person has corrected
 * or confirmed the fact.
 *
 * @param subject the instrument, currency pair or rate, as a confirmation names it
 * @param until the last date of a doubt that lasts, such as a gap; otherwise the same as {@code date}
 * @param detail what was found and its likely cause. It has the doubted values, so it changes when they do.
 */
public record Doubt(
        DoubtKind kind, String subject, LocalDate date, LocalDate until, String detail, List<FactRef> facts) {
    public static final Comparator<Doubt> ORDER = Comparator.comparing(Doubt::date)
            .thenComparing(Doubt::subject)
            .thenComparing(Doubt::kind)
            .thenComparing(Doubt::detail);

    public Doubt {
        facts = List.copyOf(facts);
    }

    /** About one date. */
    public static Doubt of(DoubtKind kind, String subject, LocalDate date, String detail, List<FactRef> facts) {
        return new Doubt(kind, subject, date, date, detail, facts);
    }

    /** Whether a person may settle it by confirming it. */
    public boolean isConfirmable() {
        return kind != DoubtKind.RULES;
    }

    /** The confirmation that settles this doubt, and none of another kind. Of two sources it picks the first. */
    public Confirmation confirmedFor(String reason) {
        return kind == DoubtKind.SOURCES_DIFFER
                ? Confirmation.picking(Confirmation.Pick.FIRST, subject, date, reason)
                : new Confirmation(subject, date, until, reason, kind);
    }

    /** A doubt that is met on many days, or by many indices, has the same key each time. */
    public String key() {
        return kind.label() + " " + subject + " " + detail;
    }

    /** One doubt over the days of both. They must have the same {@link #key}. */
    public Doubt joinedWith(Doubt other) {
        return new Doubt(
                kind,
                subject,
                date.isBefore(other.date) ? date : other.date,
                until.isAfter(other.until) ? until : other.until,
                detail,
                facts);
    }
}
