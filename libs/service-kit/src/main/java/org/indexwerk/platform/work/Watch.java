package org.indexwerk.platform.work;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

/** Lets one thread sleep until something happens. A wake-up that comes while it is busy is kept, so none is missed. */
public final class Watch {
    private final Semaphore wakeUps = new Semaphore(0);

    /** Returns whether it was woken. Either way the caller should look for work: a signal is a hint only. */
    public boolean await(Duration atMost) throws InterruptedException {
        boolean woken = wakeUps.tryAcquire(atMost.toNanos(), TimeUnit.NANOSECONDS);
        wakeUps.drainPermits();
        return woken;
    }

    /** Wakes the watcher, in this replica only. */
    public void wake() {
        if (wakeUps.availablePermits() == 0) {
            wakeUps.release();
        }
    }
}
