package org.indexwerk.indexcalc.indices;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.indexwerk.contracts.calculation.Holdup;
import org.indexwerk.contracts.calculation.IndexStanding;
import org.indexwerk.contracts.calculation.Interruption;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.engine.decisions.CalculationDays;
import org.indexwerk.engine.decisions.Timeline;
import org.indexwerk.engine.definition.Hours;
import org.indexwerk.engine.definition.IndexDefinition;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.formats.factsheet.Words;
import org.indexwerk.indexcalc.inputs.BatchIntake;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.inputs.InputView;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.indexcalc.ticks.TickArchive;
import org.indexwerk.platform.streams.Inbox;
import org.indexwerk.platform.streams.RoundTrip;
import org.indexwerk.platform.streams.StreamName;
import org.jspecify.annotations.Nullable;

/**
 * Says where indices stand now. A saved status is only as new as the last finished batch, so while a batch is held up
 * it may name a close that has long been accepted, or show nothing amiss although no level is given.
 */
@ApplicationScoped
class CurrentStatuses {
    /** An ordinary batch is finished well within this. */
    private static final Duration HELD_UP_AFTER = Duration.ofSeconds(5);

    private final Inbox inbox;
    private final Shards shards;
    private final TickArchive ticks;
    private final BatchIntake batches;
    private final RoundTrip roundTrip;
    private final Clock clock;

    CurrentStatuses(
            Inbox inbox, Shards shards, TickArchive ticks, BatchIntake batches, RoundTrip roundTrip, Clock clock) {
        this.inbox = inbox;
        this.shards = shards;
        this.ticks = ticks;
        this.batches = batches;
        this.roundTrip = roundTrip;
        this.clock = clock;
    }

    Optional<Holdup> holdup() {
        if (roundTrip.isKafkaAway()) {
            return Optional.of(new Holdup(
                    List.of("Kafka"), "Kafka to answer", clock.instant().minus(roundTrip.silence())));
        }
        long batch = shards.finished().batch() + 1;
        return inbox.storedLongerThan(StreamName.FACTS, batch, HELD_UP_AFTER).map(since -> {
            List<String> upstream = Stream.of(StreamName.ADJUSTMENTS, StreamName.REVIEWS)
                    .filter(answers -> inbox.newest(answers) < batch)
                    .map(answers -> answers == StreamName.REVIEWS ? "rebalance" : "corporate-actions")
                    .toList();
            List<String> services = upstream.isEmpty() ? List.of("index-calc") : upstream;
            return new Holdup(services, Words.list(services) + " to finish batch " + batch, since);
        });
    }

    /** The holdup, if that index is among those that it keeps back. */
    Optional<Holdup> holdupOf(String id) {
        return Optional.ofNullable(now().holdupOf(id));
    }

    IndexStanding of(String id) {
        return of(List.of(IndexStatus.named(id))).get(0);
    }

    List<IndexStanding> of(List<IndexStatus> saved) {
        return saved.stream().map(now()::reply).toList();
    }

    private Now now() {
        long newest = ticks.newest();
        TickEntry mark = newest == 0 ? null : ticks.entry(newest);
        return new Now(
                mark == null ? Instant.EPOCH : TickSeries.instant(mark.markNanos()),
                mark != null && mark.feed() == TickEntry.Feed.LIVE,
                holdup().orElse(null),
                roundTrip.isKafkaAway() ? Long.MAX_VALUE : shards.finished().batch() + 1,
                shards.standings(),
                batches.view());
    }

    /**
     * @param mark the newest that has arrived, which a calculation that is held up has not reached
     * @param heldBatch the one that the holdup is about
     */
    private record Now(
            Instant mark,
            boolean feedIsLive,
            @Nullable Holdup general,
            long heldBatch,
            List<Shards.Standing> shards,
            InputView inputs) {

        /** Null for an index that goes on, because nothing that is held up reaches it. */
        @Nullable
        Holdup holdupOf(String id) {
            Shards.Standing shard = shards.get(inputs.lineage().shardOf(id));
            Instant reached = TickSeries.instant(shard.foremost().markNanos());
            boolean lags = feedIsLive && reached.isBefore(mark.minus(HELD_UP_AFTER));
            if (general == null) {
                return lags ? new Holdup(List.of("index-calc"), "index-calc to catch up", reached) : null;
            }
            return lags
                            || shard.foremost().batch() < heldBatch
                            || shard.behind().contains(id)
                    ? general
                    : null;
        }

        IndexStanding reply(IndexStatus saved) {
            Holdup holdup = holdupOf(saved.id);
            boolean due = saved.is(StatusRow.State.WAITING)
                    || (saved.is(StatusRow.State.CLOSED) && saved.closeTime != null && !saved.closeTime.isAfter(mark));
            return holdup != null && due
                    ? saved.reply(
                            StatusRow.State.WAITING.label(), List.of(holdup.waitsFor()), interruption(saved, holdup))
                    : saved.reply(saved.state, List.of(saved.waitsFor), interruption(saved, holdup));
        }

        private @Nullable Interruption interruption(IndexStatus saved, @Nullable Holdup holdup) {
            if (holdup != null && owesLevel(saved)) {
                return Interruption.heldBack(holdup.since(), holdup.waitsFor());
            }
            if (saved.levelsThrough != null && owesLevel(saved)) {
                return Interruption.heldBack(
                        TickSeries.instant(saved.levelsThrough),
                        saved.is(StatusRow.State.WAITING)
                                ? "the close of " + saved.nextDay
                                : "an index that it is built on");
            }
            return saved.staleSince == null ? null : Interruption.stale(saved.staleSince, List.of(saved.silentMembers));
        }

        private boolean owesLevel(IndexStatus saved) {
            InputSnapshot snapshot = inputs.snapshot();
            IndexDefinition index = snapshot.definitions().get(saved.id);
            boolean running = saved.is(StatusRow.State.CLOSED) || saved.is(StatusRow.State.WAITING);
            if (!feedIsLive || !running || index == null || saved.lastClose == null) {
                return false;
            }
            LocalDate today = LocalDate.ofInstant(mark, index.hours().zone());
            LocalTime time = LocalTime.ofInstant(mark, index.hours().zone());
            Hours hours = Timeline.of(index, snapshot.facts()).on(today).hours();
            return hours.live().stream()
                            .anyMatch(window -> !time.isBefore(window.start()) && !time.isAfter(window.end()))
                    && CalculationDays.of(index, snapshot.facts(), snapshot.definitions())
                            .contains(today);
        }
    }
}
