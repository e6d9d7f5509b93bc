package org.indexwerk.indexcalc.shards;

/** This replica's right to write one shard, during one epoch. */
public final class Claim {

    private final int shard;
    private final long epoch;
    private final Progress progress;
    private volatile boolean lost;
    private volatile boolean advanced;

    Claim(int shard, long epoch, Progress progress) {
        this.shard = shard;
        this.epoch = epoch;
        this.progress = progress;
    }

    public int shard() {
        return shard;
    }

    public long epoch() {
        return epoch;
    }

    /** How far the shard was done when it was claimed. */
    public Progress progress() {
        return progress;
    }

    /** Whether the epoch is known to have ended. What was calculated under it is then thrown away. */
    public boolean isLost() {
        return lost;
    }

    public void giveUp() {
        lost = true;
    }

    /** Whether all of the shard's indices have come further since it was claimed. */
    boolean hasAdvanced() {
        return advanced;
    }

    void noteAdvance() {
        advanced = true;
    }
}
