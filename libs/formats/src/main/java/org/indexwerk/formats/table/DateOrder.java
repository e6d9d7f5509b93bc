package org.indexwerk.formats.table;

import java.util.Locale;

/** Which part of a date such as 03/04/05 comes first. */
public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST,
    YEAR_FIRST;

    /** As {@code sources.yaml} writes it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
