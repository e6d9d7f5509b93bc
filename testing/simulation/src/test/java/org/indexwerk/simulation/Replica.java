package org.indexwerk.simulation;

import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.work.Watch;

/** One process of a service, from its start to its crash. Its threads are steps on the {@link Schedule}. */
public final class Replica {

    /** The message of each failure that the simulation has caused. */
    public static final String INJECTED = "A simulated fault";

    private static final int LONGEST_STEP_MILLIS = 40;

    public final String name;
    public final Schedule schedule;
    private final Consumer<Replica> onFreeze;
    private final Consumer<Replica> onCrash;
    private final List<Worker> workers = new ArrayList<>();
    private boolean frozen;
    private boolean dead;

    /** No handler of the product catches it, just as none would run after {@code kill -9}. */
    private static final class Crash extends Error {
        Crash() {
            super(INJECTED, null, false, false);
        }
    }

    private static final class Worker {
        Watch watch;
        long pollMillis;
        BooleanSupplier step;
        long dueMillis;
    }

    /** {@code onFreeze} returns when the replica is to wake up. */
    Replica(String name, Schedule schedule, Consumer<Replica> onFreeze, Consumer<Replica> onCrash) {
        this.name = name;
        this.schedule = schedule;
        this.onFreeze = onFreeze;
        this.onCrash = onCrash;
        schedule.after(0, this::takeTurn);
    }

    public boolean isDead() {
        return dead;
    }

    public boolean runs() {
        return !dead && !frozen;
    }

    public void addWorker(Watch watch, Duration poll, BooleanSupplier step) {
        Worker worker = new Worker();
        worker.watch = watch;
        worker.pollMillis = poll.toMillis();
        worker.step = step;
        workers.add(worker);
    }

    public void mayCrash(Fault fault) {
        // A finally block runs during a crash too, and must not reach the database or Kafka.
        if (dead || schedule.strikes(fault)) {
            dead = true;
            throw new Crash();
        }
    }

    public void mayFreeze(Fault fault) {
        if (schedule.strikes(fault)) {
            frozen = true;
            onFreeze.accept(this);
            frozen = false;
        }
    }

    /** A start that fails ends the process. */
    void start(Runnable startup) {
        boolean[] started = {false};
        attempt(() -> {
            startup.run();
            started[0] = true;
        });
        if (!started[0] && !dead) {
            dead = true;
            onCrash.accept(this);
        }
    }

    /** Runs one piece of its work. A failure that no fault explains ends the run. */
    private void attempt(Runnable work) {
        try {
            work.run();
        } catch (Crash crash) {
            onCrash.accept(this);
        } catch (RuntimeException failure) {
            if (DatabaseException.causesOf(failure).stream().noneMatch(Replica::isInjected)) {
                throw new AssertionError(name + " failed by itself.", failure);
            }
        }
    }

    private static boolean isInjected(Throwable cause) {
        return INJECTED.equals(cause.getMessage())
                // The session of a frozen replica, which the simulation has ended as the server would.
                || (cause instanceof SQLException refused && "08003".equals(refused.getSQLState()));
    }

    /** Those workers that have something to do each get a step, in any order, or are passed over this time. */
    private void takeTurn() {
        List<Worker> order = new ArrayList<>(workers);
        Collections.shuffle(order, schedule.random);
        for (Worker worker : order) {
            if (runs() && schedule.upTo(3) > 0 && (isWoken(worker) || worker.dueMillis <= schedule.millis())) {
                worker.dueMillis = schedule.millis() + Math.min(100, worker.pollMillis);
                attempt(() ->
                        worker.dueMillis = schedule.millis() + (worker.step.getAsBoolean() ? 0 : worker.pollMillis));
            }
        }
        if (!dead) {
            schedule.after(1 + schedule.upTo(LONGEST_STEP_MILLIS), this::takeTurn);
        }
    }

    private static boolean isWoken(Worker worker) {
        try {
            return worker.watch.await(Duration.ZERO);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
