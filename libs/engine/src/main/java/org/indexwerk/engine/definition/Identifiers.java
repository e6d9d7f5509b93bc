package org.indexwerk.engine.definition;

import org.indexwerk.engine.Isin;
import org.jspecify.annotations.Nullable;

/** The codes under which vendors know an index. */
public record Identifiers(
        @Nullable String isin,
        @Nullable String wkn,
        @Nullable String ric,
        @Nullable String bloomberg) {
    public static final Identifiers NONE = new Identifiers(null, null, null, null);

    public Identifiers {
        if (isin != null) {
            Isin.check(isin, "identifiers.isin");
        }
    }
}
