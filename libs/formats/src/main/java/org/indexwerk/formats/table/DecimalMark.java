package org.indexwerk.formats.table;

import java.util.Locale;

/** What stands between a number's units and its tenths. */
public enum DecimalMark {
    POINT,
    COMMA;

    /** As {@code sources.yaml} writes it. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
