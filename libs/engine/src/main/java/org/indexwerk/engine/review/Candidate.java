package org.indexwerk.engine.review;

import org.jspecify.annotations.Nullable;

/**
 * One instrument in a selection, and why it is in or out. A figure that its tests never reached, or that its index does not
 * read, is absent.
 *
 * @param figure what it is ranked by, unless that is the market cap
 * @param shares its count on the selection day, for a member whose index shows that
 * @param freeFloat a fraction, as {@code shares}
 */
public record Candidate(
        String instrument,
        @Nullable Double marketCap,
        @Nullable Double tradedValue,
        @Nullable Integer rank,
        @Nullable Double weight,
        Verdict verdict,
        String reason,
        @Nullable Double figure,
        @Nullable Double shares,
        @Nullable Double freeFloat) {

    public Candidate(
            String instrument,
            @Nullable Double marketCap,
            @Nullable Double tradedValue,
            @Nullable Integer rank,
            @Nullable Double weight,
            Verdict verdict,
            String reason) {
        this(instrument, marketCap, tradedValue, rank, weight, verdict, reason, null, null, null);
    }

    /** The same figures with another outcome. */
    public Candidate judged(
            @Nullable Integer newRank, @Nullable Double newWeight, Verdict newVerdict, String newReason) {
        return new Candidate(
                instrument,
                marketCap,
                tradedValue,
                newRank,
                newWeight,
                newVerdict,
                newReason,
                figure,
                shares,
                freeFloat);
    }

    /** Whether the selection has read its closes. */
    public boolean measured() {
        return marketCap != null || tradedValue != null || figure != null || rank != null;
    }

    /** The first test that a candidate failed, in the order of the tests. */
    public enum Verdict {
        SELECTED,
        SECTOR,
        EXCLUDED,
        LISTING,
        DOMICILE,
        BARRED,
        NOT_TRADING,
        NO_SHARE_COUNT,
        MARKET_CAP,
        TRADED_VALUE,
        /** It has fewer closes than a return or a volatility needs. */
        SHORT_HISTORY,
        /** A test under {@code where}. */
        FILTER,
        /** It lacks a free float or a field. */
        NO_FIGURE,
        GROUP_FULL,
        /** Its rank would do, but the buffer keeps a member in its place. */
        BUFFER,
        RANK
    }
}
