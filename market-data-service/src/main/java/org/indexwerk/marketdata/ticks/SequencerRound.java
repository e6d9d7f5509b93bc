package org.indexwerk.marketdata.ticks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.indexwerk.contracts.facts.TickColumns;
import org.indexwerk.contracts.facts.TickEntry;
import org.indexwerk.contracts.feed.HeldTick;
import org.indexwerk.contracts.versions.Versions;
import org.indexwerk.engine.Numbers;
import org.indexwerk.engine.facts.TickSeries;
import org.indexwerk.marketdata.clock.ClockState;
import org.jspecify.annotations.Nullable;

/**
 * One transaction of the {@link Sequencer}: its ticks and clock marks. It has all rules of the live feed, and no
 * I/O.
 */
final class SequencerRound {
    static final long SECOND = 1_000_000_000L;
    static final long MINUTE = 60 * SECOND;

    /** A feed's clock may be this far ahead of ours. Its ticks then count from their arrival. */
    static final long CLOCK_TOLERANCE = 2 * SECOND;

    /** A replica hears itself through Kafka each second. After this long without that, Kafka counts as away. */
    private static final long KAFKA_AWAY_AFTER = 3 * SECOND;

    /** What a round knows beyond the clock. */
    interface Market {
        /** None for an unknown instrument. */
        @Nullable
        Quote quote(String instrument);

        Instruments instruments();

        SeenSequences sequencesOf(String source);
    }

    /**
     * What may have kept ticks from this replica.
     *
     * @param wasDown whether it has started, or has turned ticks away, since its last round
     * @param kafkaSilenceNanos for how long nothing has come back through Kafka
     */
    record Intake(boolean wasDown, long kafkaSilenceNanos) {}

    /** What became of an operator's decision. */
    enum Outcome {
        DONE,
        NOT_HELD,
        /** It has that number, but is not the one that the operator saw. */
        ANOTHER_TICK,
        /** Its price may be from before a split, and must not count after it. */
        OUTDATED
    }

    /** {@code tick} is present if the decision was carried out. */
    record Decided(Outcome outcome, @Nullable HeldTick tick) {}

    /** Ticks of one sender that do not count. */
    record Rejected(String source, String submitter, TickReceipt.RejectedTick tick) {}

    final long now;
    final Set<Quote> heldChanges = new HashSet<>();
    final List<Rejected> rejected = new ArrayList<>();
    final Map<String, String> submitterBySource = new TreeMap<>();
    int acceptedCount;
    int restampedCount;
    int repeatedCount;

    private final ClockState before;
    private final Market market;
    private final boolean followsGap;
    private final boolean wasLive;
    private final long lateThrough;
    private final TickColumns.Builder ticks = TickColumns.builder();
    private boolean heard;
    private boolean heardDirectly;

    SequencerRound(ClockState before, long now, long silenceNanos, Intake intake, Market market) {
        this.before = before;
        this.now = now;
        this.market = market;
        boolean live = before.feed() == TickEntry.Feed.LIVE;
        // A live feed gets a mark each second. If one is missing, no replica was taking ticks at that time.
        this.followsGap = live && floor(now, SECOND) - before.entryMarkNanos() > SECOND;
        long quietNanos = now - before.lastArrivalNanos();
        boolean cutOff = before.heardByTopic() && Math.min(quietNanos, intake.kafkaSilenceNanos()) > KAFKA_AWAY_AFTER;
        // After a slow round the senders' ticks are in the queue. After an outage they have yet to find their way back.
        this.wasLive = live && quietNanos <= silenceNanos && !cutOff && !(followsGap && intake.wasDown());
        // A quiet feed has marks only each minute, which must not make an old tick pass for a fresh one.
        this.lateThrough = Math.max(before.markNanos(), floor(now, SECOND) - (followsGap ? 0 : SECOND));
    }

    /** Whether the clock alone calls for an entry. */
    static boolean isMarkDue(ClockState clockState, long now) {
        return floor(now, clockState.feed() == TickEntry.Feed.LIVE ? SECOND : MINUTE) > clockState.entryMarkNanos();
    }

    static long floor(long nanos, long unit) {
        return nanos - Math.floorMod(nanos, unit);
    }

    TickReceipt take(SentTicks sent) {
        SeenSequences seen = market.sequencesOf(sent.source);
        List<TickReceipt.RejectedTick> problems = new ArrayList<>();
        int accepted = 0;
        int restamped = 0;
        int repeated = 0;
        int held = 0;
        for (int i = 0; i < sent.size; i++) {
            SeenSequences.Sighting sighting = seen.see(sent.sequences[i]);
            if (sighting == SeenSequences.Sighting.REPEATED) {
                repeated++;
                continue;
            }
            Quote quote = market.quote(sent.instruments[i]);
            String fault = faultOf(sent, i, sighting);
            if (fault != null || quote == null) {
                problems.add(rejectedTick(
                        sent, i, fault != null ? fault : market.instruments().whyUnknown(sent.instruments[i])));
                continue;
            }
            long own = sent.nanos[i];
            long stamp = own <= lateThrough || own < quote.nanos || own > now ? now : own;
            if (holds(quote, stamp, sent, i)) {
                held++;
                continue;
            }
            count(quote, stamp, sent.prices[i]);
            accepted++;
            restamped += stamp != own && own != SentTicks.ABSENT ? 1 : 0;
        }
        problems.forEach(tick -> rejected.add(new Rejected(sent.source, sent.submitter, tick)));
        // A message without ticks is a heartbeat. One that is all repeats or all faults is no sign of a working feed.
        if (sent.size == 0 || accepted + held > 0) {
            heard = true;
            heardDirectly |= !sent.fromTopic;
        }
        restampedCount += restamped;
        repeatedCount += repeated;
        submitterBySource.put(sent.source, sent.submitter);
        return new TickReceipt(accepted, restamped, repeated, held, problems.size(), problems);
    }

    /** An operator's decision on the held tick with that number, and with that version if one is named. */
    Decided decide(String instrument, long sequence, @Nullable String version, boolean release, String operator) {
        Quote quote = market.quote(instrument);
        HeldTick held = quote == null ? null : quote.held;
        if (quote == null || held == null || held.sequence() != sequence) {
            return new Decided(Outcome.NOT_HELD, null);
        }
        if (!Versions.matches(version, held.version())) {
            return new Decided(Outcome.ANOTHER_TICK, null);
        }
        if (release && !market.instruments().referencePrice(quote, now).stillMeasures(held)) {
            return new Decided(Outcome.OUTDATED, null);
        }
        setHeld(quote, null);
        if (release) {
            count(quote, now, held.price());
            if (held.followers() > 0) {
                count(quote, now, held.newestPrice());
            }
            submitterBySource.putIfAbsent(held.source(), operator);
        } else {
            discard(held, operator, "An operator discarded the held tick.");
        }
        return new Decided(Outcome.DONE, held);
    }

    /** The entries to append: none, one, or two when the feed is live after a gap. */
    List<TickEntry> entries() {
        TickEntry.Feed idle = before.feed() == TickEntry.Feed.NONE ? TickEntry.Feed.NONE : TickEntry.Feed.SILENT;
        TickEntry.Feed feed = heard || wasLive ? TickEntry.Feed.LIVE : idle;
        List<TickEntry> entries = new ArrayList<>();
        if (feed == TickEntry.Feed.LIVE && (followsGap || !wasLive)) {
            // An entry's state holds back to the mark before it. Without this one, the outage would get stale levels.
            entries.add(new TickEntry(lateThrough, idle, before.lastBatch(), TickColumns.EMPTY));
        }
        if (acceptedCount > 0 || !entries.isEmpty() || feed != before.feed() || isMarkDue(before, now)) {
            long mark = Math.max(before.markNanos(), floor(now, SECOND));
            entries.add(new TickEntry(mark, feed, before.lastBatch(), ticks.build()));
        }
        return entries;
    }

    /** The clock once {@code entries} have been appended, the last of them as {@code lastEntry}. */
    ClockState after(List<TickEntry> entries, long lastEntry) {
        TickEntry last = entries.isEmpty() ? null : entries.get(entries.size() - 1);
        return new ClockState(
                now,
                last == null ? before.markNanos() : last.markNanos(),
                last == null ? before.entryMarkNanos() : last.markNanos(),
                before.lastBatch(),
                lastEntry,
                last == null ? before.feed() : last.feed(),
                heard ? now : before.lastArrivalNanos(),
                heard ? !heardDirectly : before.heardByTopic(),
                before.bandRevision() + (heldChanges.isEmpty() ? 0 : 1));
    }

    private @Nullable String faultOf(SentTicks sent, int position, SeenSequences.Sighting sighting) {
        if (sighting == SeenSequences.Sighting.FORGOTTEN) {
            return "The sequence number is too old to tell whether the tick has been counted. Number ticks without gaps.";
        }
        if (sent.nanos[position] > now + CLOCK_TOLERANCE) {
            return "The time lies in the future: it is " + TickSeries.instant(now)
                    + " here. Check the feed's clock and its time zone.";
        }
        return sent.faultAt(position);
    }

    /** Says whether the tick must wait. It first settles the one that is held, unless it waits with that one. */
    private boolean holds(Quote quote, long stamp, SentTicks sent, int position) {
        double price = sent.prices[position];
        ReferencePrice referencePrice = market.instruments().referencePrice(quote, stamp);
        HeldTick held = quote.held;
        if (held != null) {
            boolean current = referencePrice.stillMeasures(held);
            boolean needsRelease = referencePrice.isBeyondBounds(held.price());
            boolean near = !BandRule.isOutside(price, held.price(), Quote.DEFAULT_BAND);
            if (current && needsRelease && near && referencePrice.isBeyondBounds(price)) {
                setHeld(quote, held.followedBy(price));
                return true;
            }
            setHeld(quote, null);
            if (current && !held.needsRelease() && !needsRelease && BandRule.confirms(price, held, quote.band)) {
                count(quote, stamp, held.price());
            } else {
                discard(
                        held,
                        sent.submitter,
                        "The tick was held, because the last price was " + Numbers.text(held.reference())
                                + ". The next one, at " + Numbers.text(price) + ", did not confirm it.");
            }
        }
        boolean beyondBounds = referencePrice.isBeyondBounds(price);
        if (beyondBounds || (quote.band > 0 && BandRule.isOutside(price, referencePrice.price, quote.band))) {
            setHeld(
                    quote,
                    new HeldTick(
                            quote.instrument,
                            price,
                            referencePrice.price,
                            TickSeries.instant(now),
                            sent.source,
                            sent.sequences[position],
                            beyondBounds,
                            0,
                            price));
        }
        return quote.held != null;
    }

    private void count(Quote quote, long stamp, double price) {
        ticks.add(quote.instrument, stamp, price);
        quote.nanos = stamp;
        quote.price = price;
        if (quote.referencePrice != null) {
            quote.referencePrice.price = price;
        }
        acceptedCount++;
    }

    private void setHeld(Quote quote, @Nullable HeldTick tick) {
        quote.held = tick;
        heldChanges.add(quote);
    }

    private void discard(HeldTick held, String submitter, String why) {
        String followers = held.followers() == 0
                ? ""
                : " Later ticks near it, which are rejected with it: " + held.followers() + ".";
        rejected.add(new Rejected(
                held.source(),
                submitter,
                new TickReceipt.RejectedTick(
                        held.sequence(), held.instrument(), held.heldAt(), held.price(), why + followers)));
    }

    private static TickReceipt.RejectedTick rejectedTick(SentTicks sent, int position, String why) {
        return new TickReceipt.RejectedTick(
                sent.sequences[position],
                sent.instruments[position],
                sent.nanos[position] == SentTicks.ABSENT ? null : TickSeries.instant(sent.nanos[position]),
                Double.isFinite(sent.prices[position]) ? Double.valueOf(sent.prices[position]) : null,
                why);
    }
}
