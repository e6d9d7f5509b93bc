package org.indexwerk.engine.definition;

/** How calendar days become a share of a year. */
public enum DayCount {
    ACT_360(360),
    ACT_365(365);

    private final int basis;

    DayCount(int basis) {
        this.basis = basis;
    }

    /** The days that make a year. */
    public int basis() {
        return basis;
    }

    /** As a definition writes it: {@code ACT/360}. */
    public String label() {
        return "ACT/" + basis;
    }
}
