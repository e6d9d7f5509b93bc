package org.indexwerk.publication.fix;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.indexwerk.publication.access.Grant;

/** What has been published, before any licence is applied. */
interface Market {
    List<Listing> listings();

    Instant now();

    /** The last close as far as the grant shows it. */
    Optional<Bulletin.Close> lastClose(String index, Grant grant);

    /** The newest intraday level that has been distributed. */
    Optional<IndexValue> newest(String index);

    /** Each index's newest intraday level at or before that time. */
    List<IndexValue> newestAt(Collection<String> indices, Instant time);

    boolean isFeedSilent();
}
