package org.indexwerk.contracts.publication;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.PublishedClose;
import org.indexwerk.engine.levels.Event;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the numbered log of what was published.
 *
 * @param number from 1, without a gap
 * @param status a close's: backtest, official or terminated
 * @param event an event's kind, such as {@code reset} or {@code rebalance}, or that of an announced notice
 * @param text a restatement's cause, an event's detail, or an announcement's body
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Publication(
        long number,
        Instant publishedAt,
        Kind kind,
        String index,
        LocalDate date,
        @Nullable BigDecimal level,
        @Nullable String status,
        @Nullable Integer version,
        @Nullable String event,
        @Nullable String instrument,
        @Nullable String title,
        @Nullable String text) {

    /** A withdrawal says that a date no longer has a close. */
    public enum Kind {
        CLOSE,
        RESTATEMENT,
        WITHDRAWAL,
        RESET,
        EVENT,
        ANNOUNCEMENT;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** This and the other drafts get their number from the log that they are appended to. */
    public static Publication ofClose(String index, PublishedClose close, Instant at) {
        Kind kind = close.version() == 1 ? Kind.CLOSE : Kind.RESTATEMENT;
        return new Publication(
                0,
                at,
                kind,
                index,
                close.date(),
                close.level(),
                close.status().label(),
                close.version(),
                null,
                null,
                null,
                close.cause());
    }

    public static Publication ofWithdrawal(String index, LocalDate date, int version, Instant at) {
        return new Publication(0, at, Kind.WITHDRAWAL, index, date, null, null, version, null, null, null, null);
    }

    public static Publication ofEvent(String index, Event event, Instant at) {
        Kind kind = event.kind() == Event.Kind.RESET ? Kind.RESET : Kind.EVENT;
        String instrument = event.instrument().isEmpty() ? null : event.instrument();
        return new Publication(
                0,
                at,
                kind,
                index,
                event.date(),
                null,
                null,
                null,
                event.kind().label(),
                instrument,
                null,
                event.detail());
    }

    public static Publication ofNotice(String index, Notice notice, Instant at) {
        return new Publication(
                0,
                at,
                Kind.ANNOUNCEMENT,
                index,
                notice.date(),
                null,
                null,
                null,
                notice.kind().label(),
                null,
                notice.title(),
                notice.text());
    }
}
