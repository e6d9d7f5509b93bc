package org.indexwerk.engine.review;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A holding in the terms of the divisor formula: its units are {@code shares / divisor}.
 *
 * @param freeFloat a fraction; none unless the shares come from a count and a free float
 * @param cappingFactor none unless the shares come from a count
 */
public record IndexShares(
        double shares, @Nullable Double freeFloat, @Nullable Double cappingFactor, double divisor) {
    /** Their headings in a file, after those of a holding. */
    public static final String COLUMNS = "shares,free_float,capping_factor,divisor";

    /** The cells under {@link #COLUMNS}, which are empty without shares. */
    public static List<@Nullable Object> cells(@Nullable IndexShares terms) {
        return terms == null
                ? Collections.nCopies(4, null)
                : Arrays.asList(terms.shares, terms.freeFloat, terms.cappingFactor, terms.divisor);
    }
}
