package org.indexwerk.publication.access;

import java.time.Duration;
import java.time.Instant;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.storage.Scope;

/**
 * What one caller may see of one index.
 *
 * @param intraday whether intraday levels and resets are included, or closes only
 * @param delay how long after its time or publication anything is held back
 * @param holdings whether the members or the underlying are included, with the parameters, events and words that
 *     would give them away
 */
public record Grant(boolean visible, boolean intraday, Duration delay, boolean holdings) {
    public static final Grant FULL = new Grant(true, true, Duration.ZERO, true);
    public static final Grant NONE = new Grant(false, false, Duration.ZERO, false);

    /** Whether it may be seen at all; {@link #isDue} says when. */
    public boolean allows(Publication publication) {
        String event = publication.event();
        if (!visible || event == null) {
            return visible;
        }
        return publication.kind() == Publication.Kind.ANNOUNCEMENT
                ? holdings || !Notice.Kind.of(event).namesMembers()
                : allowsEvent(event);
    }

    /** By the label of the event's kind. */
    public boolean allowsEvent(String kind) {
        if (kind.equals(Event.Kind.RESET.label())) {
            return intraday;
        }
        return holdings || kind.equals(Event.Kind.TERMINATED.label()) || kind.equals(Event.Kind.SUSPENDED.label());
    }

    /** One that it {@link #allows}, in the words that this caller may read. */
    public Publication shown(Publication publication) {
        return holdings || publication.text() == null ? publication : Redaction.publication(publication);
    }

    public Event shown(Event event) {
        return holdings ? event : Redaction.event(event);
    }

    public CloseVersion shown(CloseVersion close) {
        if (holdings || close.cause() == null) {
            return close;
        }
        return new CloseVersion(
                close.date(),
                close.level(),
                close.status(),
                close.version(),
                Redaction.cause(close.cause()),
                close.publishedAt(),
                close.withdrawnAt());
    }

    /** Whether this gives an index's levels as fully and as early as {@code other} would. */
    public boolean givesLevelsAsWellAs(Grant other) {
        return visible && (intraday || !other.intraday) && delay.compareTo(other.delay) <= 0;
    }

    public Grant withoutHoldings() {
        return new Grant(visible, intraday, delay, false);
    }

    /** Without a delay no clock is consulted, since the replica that stamped it may be a little ahead. */
    public boolean isDue(Instant publishedAt, Instant now) {
        return delay.isZero() || !publishedAt.plus(delay).isAfter(now);
    }

    public Scope scope(Instant now) {
        return delay.isZero() ? Scope.ALL : new Scope(Scope.ALL.from(), Scope.ALL.to(), now.minus(delay));
    }
}
