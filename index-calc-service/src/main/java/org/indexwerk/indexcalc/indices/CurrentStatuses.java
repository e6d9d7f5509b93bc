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
import org.indexwerk.indexcalc.calculation.CalculationWorker;
import org.indexwerk.indexcalc.inputs.InputSnapshot;
import org.indexwerk.indexcalc.records.StatusRow;
import org.indexwerk.indexcalc.replicas.Replicas;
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
    private final Replicas replicas;
    private final TickArchive ticks;
    private final CalculationWorker worker;
    private final RoundTrip roundTrip;
    private final Clock clock;

    CurrentStatuses(
            Inbox inbox,
            Replicas replicas,
            TickArchive ticks,
            CalculationWorker worker,
            RoundTrip roundTrip,
            Clock clock) {
        this.inbox = inbox;
        this.replicas = replicas;
        this.ticks = ticks;
        this.worker = worker;
        this.roundTrip = roundTrip;
        this.clock = clock;
    }

    Optional<Holdup> holdup() {
        if (roundTrip.isKafkaAway()) {
            return Optional.of(new Holdup(
                    List.of("Kafka"), "Kafka to answer", clock.instant().minus(roundTrip.silence())));
        }
        long batch = replicas.finishedBatch() + 1;
        return inbox.storedLongerThan(StreamName.FACTS, batch, HELD_UP_AFTER).map(since -> {
            List<String> upstream = Stream.of(StreamName.ADJUSTMENTS, StreamName.REVIEWS)
                    .filter(answers -> inbox.newest(answers) < batch)
                    .map(answers -> answers == StreamName.REVIEWS ? "rebalance" : "corporate-actions")
                    .toList();
            List<String> services = upstream.isEmpty() ? List.of("index-calc") : upstream;
            return new Holdup(services, Words.list(services) + " to finish batch " + batch, since);
        });
    }

    IndexStanding of(String id) {
        return of(List.of(IndexStatus.named(id))).get(0);
    }

    List<IndexStanding> of(List<IndexStatus> saved) {
        long newest = ticks.newest();
        TickEntry mark = newest == 0 ? null : ticks.entry(newest);
        Now now = new Now(
                mark == null ? Instant.EPOCH : TickSeries.instant(mark.markNanos()),
                mark != null && mark.feed() == TickEntry.Feed.LIVE,
                holdup().orElse(null),
                worker.inputs().snapshot());
        return saved.stream().map(now::reply).toList();
    }

    /** {@code mark} is the newest that has arrived, which a calculation that is held up has not reached. */
    private record Now(
            Instant mark, boolean feedIsLive, @Nullable Holdup holdup, InputSnapshot snapshot) {
        IndexStanding reply(IndexStatus saved) {
            boolean due = saved.is(StatusRow.State.WAITING)
                    || (saved.is(StatusRow.State.CLOSED) && saved.closeTime != null && !saved.closeTime.isAfter(mark));
            return holdup != null && due
                    ? saved.reply(StatusRow.State.WAITING.label(), List.of(holdup.waitsFor()), interruption(saved))
                    : saved.reply(saved.state, List.of(saved.waitsFor), interruption(saved));
        }

        private @Nullable Interruption interruption(IndexStatus saved) {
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
