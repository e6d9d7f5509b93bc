package org.indexwerk.marketdata.journal;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.indexwerk.contracts.facts.BatchOutline;
import org.indexwerk.contracts.facts.Correction;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.contracts.facts.KnownFacts;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.marketdata.Accepted;
import org.indexwerk.engine.actions.CorporateEvent;
import org.indexwerk.engine.actions.LifeCycle;
import org.indexwerk.engine.facts.Confirmation;
import org.indexwerk.engine.facts.Decision;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.engine.run.PastDoubts;
import org.indexwerk.formats.Problem;
import org.indexwerk.marketdata.clock.ClockState;
import org.indexwerk.marketdata.clock.MarketClock;
import org.indexwerk.platform.streams.Entry;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.platform.work.Workers;
import org.jspecify.annotations.Nullable;

/** The one journal of facts. Its entries in the database are the record; each replica folds them in memory. */
@ApplicationScoped
public class Journal {
    private static final int ENTRIES_A_READ = 500;
    private static final int UPGRADE_SECONDS = 3600;

    private final KnownFacts known = new KnownFacts();
    private volatile long folded;
    private final Outbox outbox;
    private final MarketClock clock;
    private final Clock wallClock;
    private final Batches batches;
    private final DecisionGate gate;
    private final MeterRegistry metrics;
    private final Event<OfferedConfirmations> confirmations;

    Journal(
            Outbox outbox,
            MarketClock clock,
            Clock wallClock,
            Batches batches,
            DecisionGate gate,
            MeterRegistry metrics,
            Event<OfferedConfirmations> confirmations) {
        this.confirmations = confirmations;
        this.outbox = outbox;
        this.clock = clock;
        this.wallClock = wallClock;
        this.batches = batches;
        this.gate = gate;
        this.metrics = metrics;
    }

    /** Reads ahead, so that a request or a tick seldom has to wait for a large batch to be folded. */
    void follow(@Observes StartupEvent start, Workers workers, Signals signals) {
        known();
        workers.start("journal", signals.watch(Outbox.signal(StreamName.FACTS)), Duration.ofMinutes(1), () -> {
            if (known().isUnchecked()) {
                confirmWhatWasPublished();
            }
            return false;
        });
    }

    /** The first batch after an upgrade from the release that knew no doubts. All that it could publish by now stands. */
    private void confirmWhatWasPublished() {
        QuarkusTransaction.requiringNew().timeout(UPGRADE_SECONDS).run(() -> {
            outbox.lock(StreamName.FACTS);
            if (known().isUnchecked()) {
                FactSet confirmed = FactSet.EMPTY.withConfirmations(confirmedUpTo(known, wallClock.instant()));
                write((receivedAt, afterTicks) ->
                        new FactBatch(receivedAt, "upgrade", "indexwerk", afterTicks, null, confirmed));
            }
        });
    }

    /** What stands for the word, in a journal of the first release, that everything up to that time is confirmed. */
    public static List<Confirmation> confirmedUpTo(KnownFacts unchecked, Instant time) {
        return PastDoubts.confirmed(
                List.copyOf(unchecked.definitions().values()), unchecked.facts().withConfirmations(List.of()), time);
    }

    /** All that any replica has committed. Do not call this between {@link #append} and its commit. */
    public synchronized KnownFacts known() {
        List<Entry> entries;
        do {
            entries = outbox.read(StreamName.FACTS, known.lastBatch(), ENTRIES_A_READ);
            entries.forEach(entry -> known.apply(entry.number(), FactBatch.decode(entry.payload())));
        } while (!entries.isEmpty());
        folded = known.lastBatch();
        return known;
    }

    /** Whether {@link #known} has that batch already, and so would not spend seconds on a large one. */
    public boolean hasFolded(long batch) {
        return folded >= batch;
    }

    /** Runs {@code work} in one transaction, during which no other submission is checked or accepted. */
    public <T> T alone(Function<KnownFacts, T> work) {
        if (known().isUnchecked()) {
            confirmWhatWasPublished();
        }
        return QuarkusTransaction.requiringNew().call(() -> {
            outbox.lock(StreamName.FACTS);
            return work.apply(known());
        });
    }

    /** Inside {@link #alone}: commits what is new in the offer as one batch. With nothing new there is none. */
    public Accepted append(Sender sender, Offer offer) {
        return append(sender, offer, null);
    }

    /** With {@code step}, which is given the time of arrival, there is a batch in any case. */
    public Accepted append(Sender sender, Offer offer, @Nullable Function<Instant, FactBatch.@Nullable Replay> step) {
        return commit(sender, offer, Amendments.of(offer, CorporateEvent.OWN_ROWS, known, today()), step);
    }

    /** As {@link #append}, for rows of actions that are the word of the sender's source, beside those of others. */
    public Accepted appendAsSource(Sender sender, Offer offer) {
        return commit(sender, offer, Amendments.of(offer, sender.source(), known, today()), null);
    }

    /** Inside {@link #alone}: commits a ruling. */
    public Accepted append(Sender sender, LifeCycle.Change change) {
        return commit(sender, Offer.of(FactSet.EMPTY), Amendments.of(change, known), null);
    }

    /** Inside {@link #alone}: what {@link #append} would add, or the reason why it would refuse. */
    public FactSet news(Offer offer) {
        FactSet added =
                Amendments.of(offer, CorporateEvent.OWN_ROWS, known, today()).added();
        refuseFutureDates(added, offer);
        return added;
    }

    /** Throws a {@link BookException} if that part of the offer has a value of a day that has not begun. */
    public void refuseFutureDates(FactSet added, Offer offer) {
        FutureDates.refuse(added, offer.origins(), wallClock.instant());
    }

    /** In UTC. */
    public LocalDate today() {
        return LocalDate.ofInstant(wallClock.instant(), ZoneOffset.UTC);
    }

    private Accepted commit(
            Sender sender,
            Offer offer,
            Amendments amendments,
            @Nullable Function<Instant, FactBatch.@Nullable Replay> step) {
        FactSet offered = amendments.added();
        refuseFutureDates(offered, offer);
        sender.checkMayAdd(offered);
        gate.checkMayLoad(sender, offered, known);
        List<Long> pending = new ArrayList<>();
        List<Problem> notes = new ArrayList<>(amendments.notes());
        if (!offered.confirmations().isEmpty()) {
            confirmations.fire(new OfferedConfirmations(sender, offered.confirmations(), known, pending::add));
        }
        pending.forEach(number -> notes.add(new Problem(
                "confirmations.csv",
                0,
                "The confirmations wait for a second person, who runs 'indexwerk correction approve " + number
                        + "'.")));
        FactSet added = pending.isEmpty() ? offered : offered.withConfirmations(List.of());
        long number = added.isEmpty() && step == null
                ? known.lastBatch()
                : write((receivedAt, afterTicks) -> new FactBatch(
                        receivedAt,
                        sender.source(),
                        sender.submitter(),
                        afterTicks,
                        step == null ? null : step.apply(receivedAt),
                        added,
                        null,
                        amendments.replaced()));
        return new Accepted(
                number,
                Counts.of(added),
                List.copyOf(offer.facts().definitions().keySet()),
                notes,
                pending.isEmpty() ? null : pending.get(0));
    }

    /** Inside {@link #alone}: commits a correction that has passed its checks, and returns its batch's number. */
    public long correct(Sender author, FactSet added, Correction correction) {
        return write((receivedAt, afterTicks) ->
                new FactBatch(receivedAt, author.source(), author.submitter(), afterTicks, null, added, correction));
    }

    /** Inside {@link #alone}: commits what the committee has voted for, and returns its batch's number. */
    public long enact(Sender voter, List<Decision> taken, List<Decision> revoked) {
        return write((receivedAt, afterTicks) -> new FactBatch(
                        receivedAt,
                        voter.source(),
                        voter.submitter(),
                        afterTicks,
                        null,
                        FactSet.EMPTY.withDecisions(taken))
                .revoking(revoked));
    }

    /** {@code stamped} is given the time of arrival and the newest entry of the ticks. */
    private long write(BiFunction<Instant, Long, FactBatch> stamped) {
        // A large batch takes seconds to store, and a live feed must get its marks meanwhile. Without a feed, the
        // batch's time moves the indices' clock, so no tick may slip in before it.
        ClockState seen = clock.read();
        ClockState before = seen.feed() == TickEntry.Feed.LIVE ? seen : clock.lock();
        long now = clock.nowAfter(before);
        FactBatch batch = stamped.apply(TickSeries.instant(now), before.lastEntry());
        long number = outbox.append(StreamName.FACTS, batch.encode());
        Map<String, Long> counts = Counts.of(batch.facts());
        batches.record(number, batch, counts);
        gate.record(number, batch);
        BatchOutline outline = BatchOutline.of(batch);
        ClockState locked = clock.lock();
        TickEntry announcement =
                new TickEntry(locked.entryMarkNanos(), locked.feed(), number, TickColumns.EMPTY, outline);
        clock.recordBatch(number, now, outbox.append(StreamName.TICKS, announcement.encode()));
        counts.forEach((kind, count) ->
                metrics.counter("indexwerk.facts.accepted", "kind", kind).increment(count.doubleValue()));
        return number;
    }
}
