package org.indexwerk.indexcalc.replicas;

/**
 * One replica's part of the indices in one epoch, and how far that part is known to be done.
 *
 * @param slot its place among the {@code replicas}
 */
public record Shard(long epoch, int slot, int replicas, long batch, long markNanos) {

    public boolean owns(String family) {
        // Ids often differ only in a running number, which this spreads evenly.
        return Math.floorMod(Integer.reverse(family.hashCode() * 0x9E3779B9), replicas) == slot;
    }
}
