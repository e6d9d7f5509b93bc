package org.indexwerk.indexcalc.calculation;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.indexwerk.engine.calendar.Session;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.facts.Facts;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.calendars.TradingHours;

/** For how long each instrument has had no tick in its trading hours, at one instant. */
final class Silences {
    /** Half days end at different times, but all the exchanges trade for this long or until their lunch break. */
    private static final Duration HALF_DAY = Duration.ofHours(3);

    private final Facts facts;
    private final ToLongFunction<String> lastTickNanos;
    private final Instant now;
    private final Map<Hours, Map<String, Optional<Duration>>> answers = new HashMap<>();

    Silences(Facts facts, ToLongFunction<String> lastTickNanos, Instant now) {
        this.facts = facts;
        this.lastTickNanos = lastTickNanos;
        this.now = now;
    }

    /**
     * The instruments as an index with those hours sees them. One whose exchange has no known hours is taken to trade
     * while the index is live.
     */
    Among among(Hours indexHours) {
        Map<String, Optional<Duration>> known = answers.computeIfAbsent(indexHours, unused -> new HashMap<>());
        return instrument -> known.computeIfAbsent(instrument, unused -> silenceOf(instrument, indexHours));
    }

    /** Answers each instrument from memory after the first time, since thousands of indices share their members. */
    interface Among {
        /** Empty while the instrument does not trade. */
        Optional<Duration> silenceOf(String instrument);
    }

    private Optional<Duration> silenceOf(String instrument, Hours indexHours) {
        String exchange = facts.instrument(instrument, LocalDate.ofInstant(now, indexHours.zone()))
                .exchange();
        TradingHours hours =
                TradingHours.of(exchange).orElseGet(() -> new TradingHours(indexHours.zone(), indexHours.live()));
        LocalDate today = LocalDate.ofInstant(now, hours.zone());
        Instant lastTick = TickSeries.instant(lastTickNanos.applyAsLong(instrument));
        // Without an exchange, a tick on a Saturday is the only way to know that it trades on Saturdays.
        boolean evidentlyOpen = exchange == null && today.equals(LocalDate.ofInstant(lastTick, hours.zone()));
        Session day = evidentlyOpen ? Session.FULL : facts.calendar(exchange).session(today);
        return openSince(hours, day).map(open -> Duration.between(open.isAfter(lastTick) ? open : lastTick, now));
    }

    private Optional<Instant> openSince(TradingHours hours, Session day) {
        ZonedDateTime local = now.atZone(hours.zone());
        LocalTime time = local.toLocalTime();
        return hours.sessions().stream()
                .limit(day == Session.FULL ? Long.MAX_VALUE : day == Session.HALF ? 1 : 0)
                .filter(session -> !time.isBefore(session.start()) && !time.isAfter(session.end()))
                .map(session -> local.with(session.start()).toInstant())
                .filter(open -> day == Session.FULL || now.isBefore(open.plus(HALF_DAY)))
                .findFirst();
    }
}
