package org.indexwerk.marketdata.ticks;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.problems.Refusal;

/** The work that waits for the sequencer. Senders are told when it is full, and must then wait or go away. */
@ApplicationScoped
class TickQueue {
    /** A message costs as much to hold as this many ticks. */
    private static final int MESSAGE_WEIGHT = 4;

    /** This many ticks start a transaction at once. Fewer wait briefly, so that more can join them. */
    private static final int WORTH_A_ROUND = 5_000;

    /** A round is short, so that the next second's mark need not wait long for it. */
    static final int MOST_A_ROUND = 20_000;

    private final Deque<Job<?>> jobs = new ArrayDeque<>();
    private final int capacity;
    private final long lingerNanos;
    private long lastTakenNanos = System.nanoTime();
    private volatile int weight;

    /** Work whose result is told only once its round is durable. */
    static final class Job<T> {
        private final int weight;
        private final Function<SequencerRound, T> work;
        private final CompletableFuture<T> done = new CompletableFuture<>();

        private Job(int weight, Function<SequencerRound, T> work) {
            this.weight = weight;
            this.work = work;
        }

        /** Returns what to run after the commit. */
        Runnable run(SequencerRound round) {
            T result = work.apply(round);
            return () -> done.complete(result);
        }

        void fail(Refusal refusal) {
            done.completeExceptionally(refusal);
        }
    }

    TickQueue(
            @ConfigProperty(name = "indexwerk.ticks.queue") int capacity,
            @ConfigProperty(name = "indexwerk.ticks.linger") Duration linger) {
        this.capacity = capacity;
        this.lingerNanos = linger.toNanos();
    }

    boolean isFull() {
        return weight >= capacity;
    }

    int depth() {
        return weight;
    }

    synchronized <T> CompletableFuture<T> add(int ticks, Function<SequencerRound, T> work) {
        Job<T> job = new Job<>(ticks + MESSAGE_WEIGHT, work);
        jobs.add(job);
        weight += job.weight;
        if (jobs.size() == 1 || weight >= WORTH_A_ROUND) {
            notifyAll();
        }
        return job.done;
    }

    synchronized List<Job<?>> takeAll() {
        List<Job<?>> all = List.copyOf(jobs);
        jobs.clear();
        weight = 0;
        return all;
    }

    /** Waits until a round is worth it, but no longer than until {@code deadlineNanos} of {@link System#nanoTime}. */
    synchronized List<Job<?>> take(long deadlineNanos) throws InterruptedException {
        while (weight < WORTH_A_ROUND) {
            long now = System.nanoTime();
            long wait = jobs.isEmpty()
                    ? deadlineNanos - now
                    : Math.min(deadlineNanos - now, lastTakenNanos + lingerNanos - now);
            if (wait <= 0) {
                break;
            }
            TimeUnit.NANOSECONDS.timedWait(this, wait);
        }
        List<Job<?>> taken = new ArrayList<>();
        int takenWeight = 0;
        while (!jobs.isEmpty() && takenWeight < MOST_A_ROUND) {
            Job<?> job = jobs.remove();
            taken.add(job);
            takenWeight += job.weight;
        }
        weight -= takenWeight;
        lastTakenNanos = System.nanoTime();
        return taken;
    }
}
