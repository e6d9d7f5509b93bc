package org.indexwerk.simulation;

/** What can go wrong, with its usual chance at each place where it can. */
public enum Fault {
    LOST_ENTRY(0.08),
    REPEATED_ENTRY(0.15),
    OVERTAKEN_ENTRY(0.1),
    /** A heartbeat or a receipt is lost, repeated or overtaken. They are so many that these count apart. */
    DISTURBED_SIGNAL(0.15),
    FAILED_SEND(0.004),
    FAILED_STATEMENT(0.002),
    /** A transaction commits, and the replica is told that it has not. */
    LOST_COMMIT_REPLY(0.03),
    /** Before or after a statement or a send. */
    CRASH(0.0005),
    CRASH_AT_COMMIT(0.02),
    /** A replica stands still between two statements, while the others get its shards. */
    FREEZE(0.0003),
    FREEZE_BEFORE_TRANSACTION(0.04),
    MOVED_SHARDS(0.05);

    final double chance;

    Fault(double chance) {
        this.chance = chance;
    }
}
