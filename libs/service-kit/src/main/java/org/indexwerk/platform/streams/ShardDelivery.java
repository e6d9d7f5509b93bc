package org.indexwerk.platform.streams;

import java.util.concurrent.TimeUnit;

/** How far one shard's entries have been sent, and whether the receipts call for sending some of them again. */
final class ShardDelivery {

    private static final long FIRST_PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(1_500);
    private static final long LONGEST_PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(6);

    private long sent;
    private long stored = -1;
    private boolean outstanding;
    private long sinceNanos;
    private long patienceNanos = FIRST_PATIENCE_NANOS;
    private boolean rewound;

    ShardDelivery(long sent) {
        this.sent = sent;
    }

    long sent() {
        return sent;
    }

    void sent(long number) {
        sent = number;
        rewound = false;
    }

    /** Whether the consumer still needs entries before that one, which is the next that the outbox has. */
    boolean isPruned(long next) {
        return rewound && next != sent + 1;
    }

    /**
     * Goes back to what the consumer holds, if its receipts have shown no progress for a while. Time counts by the
     * receipts, so nothing is sent again to a consumer that is down.
     */
    void confirm(long number, long heardNanos) {
        if (number != stored || !outstanding) {
            patienceNanos = FIRST_PATIENCE_NANOS;
            sinceNanos = heardNanos;
        }
        stored = number;
        outstanding = number < sent;
        if (outstanding && heardNanos - sinceNanos > patienceNanos) {
            sent = number;
            rewound = true;
            sinceNanos = heardNanos;
            patienceNanos = Math.min(2 * patienceNanos, LONGEST_PATIENCE_NANOS);
        }
    }
}
