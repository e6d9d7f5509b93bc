package org.indexwerk.platform.work;

import java.time.Duration;
import java.util.Optional;

/** The signs of life of one piece of background work, for as long as a thread is at it. */
final class Pulse {
    private static final ThreadLocal<Pulse> OF_THREAD = new ThreadLocal<>();

    final String name;
    final Duration stuckAfter;

    /** How often in a row this work has failed before. */
    volatile int failures;

    private volatile long beatNanos = System.nanoTime();

    Pulse(String name, Duration stuckAfter, int failures) {
        this.name = name;
        this.stuckAfter = stuckAfter;
        this.failures = failures;
    }

    /** Empty on a thread that serves a request. */
    static Optional<Pulse> current() {
        return Optional.ofNullable(OF_THREAD.get());
    }

    void attach() {
        OF_THREAD.set(this);
    }

    void detach() {
        OF_THREAD.remove();
    }

    void beat() {
        beatNanos = System.nanoTime();
    }

    Duration sinceBeat() {
        return Duration.ofNanos(System.nanoTime() - beatNanos);
    }
}
