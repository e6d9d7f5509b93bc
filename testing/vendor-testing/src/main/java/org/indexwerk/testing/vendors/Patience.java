package org.indexwerk.testing.vendors;

import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** How long a peer waits for what should come. Generous, because the machine may be busy. */
public final class Patience {
    public static final Duration LIMIT = Duration.ofSeconds(30);

    private Patience() {}

    static <T> T take(BlockingQueue<T> queue, String what) {
        try {
            T next = queue.poll(LIMIT.toSeconds(), TimeUnit.SECONDS);
            if (next == null) {
                throw new AssertionError("No " + what + " came within " + LIMIT.toSeconds() + " s.");
            }
            return next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
