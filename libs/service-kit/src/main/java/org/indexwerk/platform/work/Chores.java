package org.indexwerk.platform.work;

import io.quarkus.runtime.ShutdownEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Ends the scheduled jobs first at a shutdown: those under way may finish, and no other starts. */
@ApplicationScoped
class Chores {
    private static final long STOP_SECONDS = 2;

    private final ReadWriteLock underWay = new ReentrantReadWriteLock();
    private volatile boolean stopping;

    void run(Callable<?> chore) throws Exception {
        underWay.readLock().lock();
        try {
            if (!stopping) {
                chore.call();
            }
        } finally {
            underWay.readLock().unlock();
        }
    }

    void stop(@Observes @Priority(0) ShutdownEvent shutdown) throws InterruptedException {
        stopping = true;
        if (underWay.writeLock().tryLock(STOP_SECONDS, TimeUnit.SECONDS)) {
            underWay.writeLock().unlock();
        }
    }
}
