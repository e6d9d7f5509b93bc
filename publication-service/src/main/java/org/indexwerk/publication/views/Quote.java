package org.indexwerk.publication.views;

import com.fasterxml.jackson.annotation.JsonValue;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.publication.closes.CloseVersion;
import org.indexwerk.publication.indices.PublishedIndex;
import org.indexwerk.publication.intraday.IntradayLevel;
import org.jspecify.annotations.Nullable;

/**
 * An index's newest level, intraday or closing, and whether it can be taken as current.
 *
 * @param reference the close before that level, on its scale
 * @param intraday present if the level is an intraday one
 */
public record Quote(
        State state,
        @Nullable BigDecimal level,
        @Nullable BigDecimal reference,
        @Nullable IntradayLevel intraday) {
    /** How long after the next level was due the last one still counts as live. */
    public static final Duration GRACE = Duration.ofSeconds(10);

    /** Only the first two mean that levels are arriving. */
    public enum State {
        LIVE,
        DELAYED,
        /** Levels came today and are due now, but have stopped. Or they go on, while its members are silent. */
        STALE,
        FEED_SILENT,
        /** The newest level is an intraday one, from a live window that has ended. */
        OUT_OF_HOURS,
        CLOSED,
        /** The index cannot be calculated any further until its data is put right. */
        HALTED,
        /** The committee has suspended it, or an index whose calendar it follows. */
        SUSPENDED,
        TERMINATED,
        /** There is no level yet. */
        PENDING;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** This quote, given that its intraday level was calculated while the index's members were silent. */
    Quote onSilentMembers() {
        return state == State.LIVE || state == State.DELAYED
                ? new Quote(State.STALE, level, reference, intraday)
                : this;
    }

    /** {@code closes} are the last two, oldest first, and {@code seenAt} is now less the caller's delay. */
    static Quote of(
            PublishedIndex index,
            List<CloseVersion> closes,
            @Nullable IntradayLevel newest,
            Results.Feed feed,
            Instant seenAt,
            boolean delayed) {
        CloseVersion last = closes.isEmpty() ? null : closes.get(closes.size() - 1);
        BigDecimal lastLevel = last == null ? null : last.level();
        boolean ended = last != null && last.has(Close.Status.TERMINATED);
        State state;
        if (ended) {
            state = State.TERMINATED;
        } else if (index.failure() != null) {
            state = State.HALTED;
        } else if (index.chronicle().suspendedOn(index.dateOf(seenAt))) {
            state = State.SUSPENDED;
        } else {
            state = newest == null
                    ? null
                    : whileLive(index, newest, feed, seenAt, delayed).orElse(null);
        }
        if (newest != null
                && !ended
                && (last == null || newest.time().isAfter(index.hours().closeTime(last.date())))) {
            return new Quote(
                    state == null ? State.OUT_OF_HOURS : state,
                    newest.level(),
                    last == null ? null : index.onScaleOf(index.dateOf(newest.time()), last),
                    newest);
        }
        State resting = last == null ? State.PENDING : State.CLOSED;
        boolean trouble = state != null && state != State.LIVE && state != State.DELAYED;
        return new Quote(
                state != null && trouble ? state : resting,
                lastLevel,
                closes.size() < 2 ? null : index.onScaleOf(closes.get(1).date(), closes.get(0)),
                null);
    }

    /** Empty outside the live windows, and on a day without levels, which is not known to be a calculation day. */
    private static Optional<State> whileLive(
            PublishedIndex index, IntradayLevel newest, Results.Feed feed, Instant seenAt, boolean delayed) {
        LocalTime time = LocalTime.ofInstant(seenAt, index.hours().zone()).truncatedTo(ChronoUnit.SECONDS);
        if (index.hours().live().stream()
                .noneMatch(window -> !time.isBefore(window.start()) && !time.isAfter(window.end()))) {
            return Optional.empty();
        }
        if (feed == Results.Feed.SILENT) {
            return Optional.of(State.FEED_SILENT);
        }
        if (!newest.time().plus(index.hours().every()).plus(GRACE).isBefore(seenAt)) {
            return Optional.of(delayed ? State.DELAYED : State.LIVE);
        }
        return index.dateOf(newest.time()).equals(index.dateOf(seenAt)) ? Optional.of(State.STALE) : Optional.empty();
    }
}
