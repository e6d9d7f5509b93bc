package org.indexwerk.engine.ticks;

/** The members of many live baskets side by side, because they are all read, in this order, every second. */
public final class LiveMembers {
    private static final int USUAL_ROWS = 1 << 14;

    public final int[] slots;
    public final double[] units;
    private int used;

    LiveMembers(int rows) {
        slots = new int[rows];
        units = new double[rows];
    }

    /** These, or new ones if these are full. Old ones are freed with their last basket. */
    LiveMembers withRoomFor(int rows) {
        return used + rows <= slots.length
                ? this
                : new LiveMembers(Math.max(rows, Math.min(USUAL_ROWS, 2 * slots.length)));
    }

    /** Returns the first of that many rows. */
    public int reserve(int rows) {
        used += rows;
        return used - rows;
    }
}
