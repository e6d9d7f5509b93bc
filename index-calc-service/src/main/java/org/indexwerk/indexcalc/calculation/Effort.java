package org.indexwerk.indexcalc.calculation;

/** How long a piece of work may take. Each kind has threads of its own, so short work never queues behind long work. */
enum Effort {
    /** Taking the newest ticks, and giving live levels. */
    TICKS(1),
    /** Closing a day, resuming from a saved state, or catching up on ticks. */
    DAYS(3),
    /** A new index's history, or a restatement. */
    HISTORY(2);

    final int threads;

    Effort(int threads) {
        this.threads = threads;
    }

    Effort orMore(Effort other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
