package org.indexwerk.platform.streams;

import java.util.concurrent.TimeUnit;
import org.indexwerk.platform.work.Stopwatch;
import org.jboss.logging.Logger;

/** One consumed stream in this replica: stores what is whole, and asks again for what is missing. */
final class Subscription {
    private static final Logger LOG = Logger.getLogger(Subscription.class);
    private static final long FIRST_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(900);
    private static final long LONGEST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(8);
    private static final int HEARTBEATS_BEFORE_WARNING = 30;

    private final StreamName stream;
    private final Receipts receipts;
    private final Stopwatch stopwatch;
    private final Assembly assembly;
    private volatile long announced;
    private long askedAfter = -1;
    private long askedNanos;
    private long patienceNanos;
    private int heartbeatsBehind;

    Subscription(StreamName stream, Inbox inbox, Receipts receipts, Stopwatch stopwatch) {
        this.stopwatch = stopwatch;
        this.stream = stream;
        this.receipts = receipts;
        assembly = new Assembly(new Assembly.Store() {
            @Override
            public long newest() {
                return inbox.newest(stream);
            }

            @Override
            public long store(Entry entry) {
                return inbox.store(stream, entry);
            }
        });
    }

    void accept(Frame frame) {
        announced = frame.isHeartbeat() ? frame.number() : Math.max(announced, frame.number());
        boolean complete = assembly.accept(frame);
        receipts.confirm(stream, assembly.stored());
        if (!complete) {
            askForResend();
        }
        if (frame.isHeartbeat()) {
            warnOfAProducerBehind();
        }
    }

    /** Entries that the producer has sent and this service does not hold. */
    long lag() {
        return Math.max(0, announced - receipts.confirmed(stream));
    }

    // Every record already under way shows the same gap, and each request rewinds the relay.
    private void askForResend() {
        boolean sameGap = askedAfter == assembly.stored();
        if (sameGap && stopwatch.nanos() - askedNanos < patienceNanos) {
            return;
        }
        patienceNanos = sameGap ? Math.min(2 * patienceNanos, LONGEST_PATIENCE_NANOS) : FIRST_PATIENCE_NANOS;
        askedAfter = assembly.stored();
        askedNanos = stopwatch.nanos();
        receipts.askForResend(stream);
    }

    private void warnOfAProducerBehind() {
        heartbeatsBehind = announced < assembly.stored() ? heartbeatsBehind + 1 : 0;
        if (heartbeatsBehind % HEARTBEATS_BEFORE_WARNING == HEARTBEATS_BEFORE_WARNING - 1) {
            LOG.errorf(
                    "The producer of %s is at entry %d, but this service holds %d. Its database is older than this"
                            + " one, or another platform uses the same topics. Its next entries would be ignored.",
                    stream.id(), announced, assembly.stored());
        }
    }
}
