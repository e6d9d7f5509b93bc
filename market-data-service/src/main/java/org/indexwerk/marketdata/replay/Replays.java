package org.indexwerk.marketdata.replay;

import io.quarkus.scheduler.Scheduled;
import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.contracts.marketdata.ReplayState;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.marketdata.journal.Amendments;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.journal.Offer;
import org.indexwerk.marketdata.journal.Sender;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.work.Chore;
import org.jspecify.annotations.Nullable;

/** Replays in progress. Each one's book is in the database, so any replica can take its next step. */
@ApplicationScoped
class Replays {
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Journal journal;
    private final MarketClock clock;
    private final Sql sql;
    private volatile @Nullable Loaded loaded;

    private record Loaded(UUID id, ReplayPlan plan) {}

    private record Stored(String source, Instant mark, boolean ended) {}

    Replays(Journal journal, MarketClock clock, Sql sql) {
        this.journal = journal;
        this.clock = clock;
        this.sql = sql;
    }

    /** Inside {@link Journal#alone}. The whole book is checked here, so that no later step is refused for its values. */
    ReplayState start(Sender sender, Offer offer, KnownFacts known) {
        ClockState clockState = clock.read();
        if (clockState.feed() == TickEntry.Feed.LIVE) {
            throw new Refusal(
                    409,
                    "A live feed is running, and a replay would set its indices' clock back."
                            + " Stop the feed and wait until it counts as silent, or replay on another platform.");
        }
        Amendments.tried(offer, known, journal.today());
        ReplayPlan plan = new ReplayPlan(offer.facts(), offer.indicesWith(known));
        Instant now = TickSeries.instant(clock.nowAfter(clockState));
        UUID id = UUID.randomUUID();
        // The platform has one clock, so a new replay takes the place of any that was left unfinished.
        sql.update("delete from replay");
        Optional<Instant> first = plan.firstMark().filter(now::isAfter);
        if (first.isEmpty()) {
            return finish(id, sender, offer, now);
        }
        Instant mark = first.get();
        sql.update(
                "insert into replay values (?, ?, ?, ?, ?)",
                id,
                now,
                sender.source(),
                mark,
                offer.facts().encode());
        loaded = new Loaded(id, plan);
        return state(
                id,
                plan,
                mark,
                journal.append(sender, offer.with(plan.opening(mark)), at -> new FactBatch.Replay(mark, mark, false)));
    }

    /** Moves the replay on to {@code wanted}. Without one, or at the present, it sends the rest and ends. */
    ReplayState step(UUID id, SecurityIdentity caller, @Nullable Instant wanted) {
        return journal.alone(known -> {
            Stored stored = sql.first(
                            "select source, mark, book is null from replay where id = ?",
                            row -> new Stored(
                                    row.getString(1), row.getTimestamp(2).toInstant(), row.getBoolean(3)),
                            id)
                    .orElseThrow(
                            () -> new Refusal(
                                    404,
                                    "That replay was given up after 5 minutes without a step, or a newer one took its place. Start it again."));
            Sender sender = Sender.of(caller, stored.source());
            if (stored.ended()) {
                return ended(id, journal.append(sender, Offer.of(FactSet.EMPTY)));
            }
            ReplayPlan plan = planOf(id, known);
            Instant now = TickSeries.instant(clock.localNanos());
            Instant from = stored.mark();
            if (wanted == null || !wanted.isBefore(now)) {
                sql.update("update replay set book = null");
                loaded = null;
                return finish(id, sender, Offer.of(plan.whole()), from);
            }
            Instant mark = wanted.truncatedTo(ChronoUnit.MILLIS);
            if (!mark.isAfter(from)) {
                return state(id, plan, from, journal.append(sender, Offer.of(FactSet.EMPTY)));
            }
            sql.update("update replay set mark = ?, stepped_at = ?", mark, now);
            return state(
                    id,
                    plan,
                    mark,
                    journal.append(
                            sender, Offer.of(plan.step(from, mark)), at -> new FactBatch.Replay(from, mark, false)));
        });
    }

    /** An unfinished replay holds the indices' clock in the past. A plain batch gives it back to the present. */
    @Chore
    @Scheduled(every = "30s", delayed = "30s")
    void giveUpAbandoned() {
        String abandoned = " from replay where book is not null and stepped_at < ?";
        Instant limit = TickSeries.instant(clock.localNanos()).minus(PATIENCE);
        if (sql.number("select count(*)" + abandoned, limit) > 0) {
            Sender scheduler = new Sender("abandoned replay", "market-data", false, false);
            journal.alone(known -> journal.append(
                    scheduler,
                    Offer.of(FactSet.EMPTY),
                    sql.update("delete" + abandoned, limit) == 0 ? null : at -> null));
        }
    }

    private ReplayState finish(UUID id, Sender sender, Offer rest, Instant from) {
        return ended(
                id, journal.append(sender, rest, at -> new FactBatch.Replay(from.isBefore(at) ? from : at, at, true)));
    }

    private ReplayState ended(UUID id, Accepted accepted) {
        return new ReplayState(id, TickSeries.instant(clock.read().markNanos()), null, null, true, accepted);
    }

    private ReplayPlan planOf(UUID id, KnownFacts known) {
        Loaded cached = loaded;
        if (cached == null || !cached.id().equals(id)) {
            byte[] book = sql.first("select book from replay where id = ?", row -> row.getBytes(1), id)
                    .orElseThrow();
            cached = new Loaded(
                    id, new ReplayPlan(FactSet.decode(book), known.definitions().values()));
            loaded = cached;
        }
        return cached.plan();
    }

    private static ReplayState state(UUID id, ReplayPlan plan, Instant mark, Accepted accepted) {
        return new ReplayState(
                id, mark, plan.nextTick(mark).orElse(null), plan.lastTick().orElse(null), false, accepted);
    }
}
