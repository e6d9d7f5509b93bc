package org.indexwerk.platform.work;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jboss.logging.Logger;

/** The background threads of a service. A step that fails is tried again, and shows in the log, health and metrics. */
@ApplicationScoped
public class Workers {
    private static final Logger LOG = Logger.getLogger(Workers.class);
    private static final long FIRST_RETRY_MILLIS = 100;
    private static final long LONGEST_RETRY_MILLIS = 3_000;
    private static final long STOP_MILLIS = 2_000;

    private final MeterRegistry metrics;
    private final Pulses pulses;
    private final List<Thread> threads = new CopyOnWriteArrayList<>();
    private final Map<String, Integer> failuresInARow = new ConcurrentHashMap<>();
    private volatile boolean stopping;

    Workers(MeterRegistry metrics, Pulses pulses) {
        this.pulses = pulses;
        this.metrics = metrics;
    }

    /** Runs {@code step} now, again while it returns true, and then at each wake-up or after {@code poll}. */
    public void start(String name, Watch watch, Duration poll, BooleanSupplier step) {
        start(name, watch, poll, Pulses.STUCK_AFTER, step);
    }

    /** For a worker whose steps are short: liveness fails once one has given no sign of life for {@code stuckAfter}. */
    public void start(String name, Watch watch, Duration poll, Duration stuckAfter, BooleanSupplier step) {
        Gauge.builder("indexwerk.worker.failures", () -> failuresInARow.getOrDefault(name, 0))
                .description("How often in a row a background worker has failed")
                .tag("worker", name)
                .register(metrics);
        Thread thread = new Thread(() -> run(name, watch, poll, () -> watched(name, stuckAfter, step)), name);
        thread.setUncaughtExceptionHandler((dead, error) -> {
            pulses.died(name);
            LOG.errorf(error, "%s has died, and the service must be started again.", name);
        });
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    /** The workers whose last step failed, with how often in a row. */
    public Map<String, Integer> failing() {
        return new TreeMap<>(failuresInARow);
    }

    private boolean watched(String name, Duration stuckAfter, BooleanSupplier step) {
        Pulses.Watched watched = pulses.watch(new Pulse(name, stuckAfter, failuresInARow.getOrDefault(name, 0)));
        try (watched) {
            return step.getAsBoolean();
        }
    }

    private void run(String name, Watch watch, Duration poll, BooleanSupplier step) {
        try {
            while (!stopping) {
                try {
                    boolean more = step.getAsBoolean();
                    if (failuresInARow.remove(name) != null) {
                        LOG.infof("%s works again.", name);
                    }
                    if (!more) {
                        watch.await(poll);
                    }
                } catch (RuntimeException | LinkageError | StackOverflowError e) {
                    backOff(name, e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void backOff(String name, Throwable failure) throws InterruptedException {
        if (stopping) {
            return;
        }
        int failures = failuresInARow.merge(name, 1, Integer::sum);
        if (failures == 1) {
            LOG.errorf(failure, "%s failed, and will try again.", name);
        } else if (Integer.bitCount(failures) == 1) {
            LOG.errorf("%s has failed %d times in a row: %s", name, failures, failure);
        }
        Thread.sleep(Math.min(LONGEST_RETRY_MILLIS, FIRST_RETRY_MILLIS << Math.min(failures - 1, 10)));
    }

    void stop(@Observes ShutdownEvent shutdown) throws InterruptedException {
        stopping = true;
        threads.forEach(Thread::interrupt);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
        for (Thread thread : threads) {
            TimeUnit.NANOSECONDS.timedJoin(thread, deadline - System.nanoTime());
        }
    }
}
