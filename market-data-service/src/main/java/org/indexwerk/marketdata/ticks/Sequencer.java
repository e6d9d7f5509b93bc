package org.indexwerk.marketdata.ticks;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.marketdata.rejections.Rejections;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.RoundTrip;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/**
 * The one thread of a replica that orders live ticks and writes clock marks. A round is one transaction under the
 * clock's lock, so replicas take turns, and any one of them keeps the marks coming.
 */
@ApplicationScoped
class Sequencer {
    private static final int MOST_LISTED = 1_000;
    private static final Duration STUCK_AFTER = Duration.ofMinutes(3);

    private final TickQueue queue;
    private final MarketClock clock;
    private final Outbox outbox;
    private final TickArchive archive;
    private final Rejections rejections;
    private final FeedMetrics metrics;
    private final RoundTrip kafka;
    private final long silenceNanos;
    private final Supplier<LiveMarket> emptyMarket;
    private LiveMarket market;
    private long checkedSecond;
    private boolean wasDown = true;

    Sequencer(
            TickQueue queue,
            MarketClock clock,
            Outbox outbox,
            TickArchive archive,
            Rejections rejections,
            FeedMetrics metrics,
            Sql sql,
            Journal journal,
            Bands bands,
            RoundTrip kafka,
            @ConfigProperty(name = "indexwerk.ticks.silence") Duration silence) {
        this.queue = queue;
        this.clock = clock;
        this.outbox = outbox;
        this.archive = archive;
        this.rejections = rejections;
        this.metrics = metrics;
        this.kafka = kafka;
        this.silenceNanos = silence.toNanos();
        this.emptyMarket = () -> new LiveMarket(sql, outbox, journal, bands);
        this.market = emptyMarket.get();
    }

    void start(@Observes StartupEvent start, Workers workers, Bands bands) {
        // Hibernate's first query is slow. In a round it would hold the clock's lock, and delay every replica's ticks.
        bands.all();
        workers.start("sequencer", new Watch(), Duration.ofSeconds(1), STUCK_AFTER, this::step);
    }

    static Refusal notStored() {
        return new Refusal(503, "The ticks may not have been stored. Send them again: none counts twice.")
                .withHeader("Retry-After", "1");
    }

    private boolean step() {
        List<TickQueue.Job<?>> jobs;
        try {
            long local = clock.localNanos();
            long second = SequencerRound.floor(local, SequencerRound.SECOND);
            jobs = queue.take(
                    System.nanoTime() + (second == checkedSecond ? second + SequencerRound.SECOND - local : 0));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
        long second = SequencerRound.floor(clock.localNanos(), SequencerRound.SECOND);
        List<Runnable> afterCommit;
        try {
            afterCommit = jobs.isEmpty() && !isMarkDue()
                    ? List.of()
                    : QuarkusTransaction.requiringNew().call(() -> round(jobs));
        } catch (RuntimeException e) {
            market = emptyMarket.get();
            wasDown = true;
            jobs.forEach(job -> job.fail(notStored()));
            // Each further round would take as long to fail, and the senders behind it would hear nothing meanwhile.
            queue.takeAll().forEach(job -> job.fail(notStored()));
            throw e;
        }
        afterCommit.forEach(Runnable::run);
        wasDown = false;
        checkedSecond = second;
        return true;
    }

    /** Without the lock, so that an idle platform writes nothing between its marks. */
    private boolean isMarkDue() {
        ClockState clockState = clock.read();
        return SequencerRound.isMarkDue(clockState, clock.nowAfter(clockState));
    }

    private List<Runnable> round(List<TickQueue.Job<?>> jobs) {
        ClockState before = clock.lock();
        market.catchUp(before);
        SequencerRound.Intake intake =
                new SequencerRound.Intake(wasDown, kafka.silence().toNanos());
        SequencerRound round = new SequencerRound(before, clock.nowAfter(before), silenceNanos, intake, market);
        List<Runnable> afterCommit = new ArrayList<>();
        jobs.forEach(job -> afterCommit.add(job.run(round)));
        List<TickEntry> entries = round.entries();
        long number = before.lastEntry();
        for (TickEntry entry : entries) {
            number = outbox.append(StreamName.TICKS, entry.encode());
            archive.index(number, entry.ticks(), round);
        }
        ClockState after = round.after(entries, number);
        market.store(round, after);
        clock.recordTicks(after);
        recordRejected(round);
        afterCommit.add(0, () -> metrics.committed(round, before, after));
        return afterCommit;
    }

    private void recordRejected(SequencerRound round) {
        round.rejected.stream()
                .collect(Collectors.groupingBy(each -> Map.entry(each.source(), each.submitter())))
                .forEach((sender, ticks) -> rejections.record(
                        Rejections.Kind.TICKS,
                        sender.getKey(),
                        sender.getValue(),
                        ticks.size() == 1 ? "1 tick was rejected." : ticks.size() + " ticks were rejected.",
                        ticks.stream()
                                .limit(MOST_LISTED)
                                .map(SequencerRound.Rejected::tick)
                                .toList(),
                        null));
    }
}
