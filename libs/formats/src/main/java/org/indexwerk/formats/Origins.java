package org.indexwerk.formats;

import java.util.Optional;
import org.indexwerk.engine.facts.FactRef;

/** Where a book's facts and settings were read. */
public interface Origins {
    /** Where the fact stands. One that is repeated has its first place. */
    Optional<Place> of(FactRef fact);

    /** Where a setting such as {@code start.date} stands, or else the nearest one that encloses it. */
    Optional<Place> of(String indexId, String key);
}
