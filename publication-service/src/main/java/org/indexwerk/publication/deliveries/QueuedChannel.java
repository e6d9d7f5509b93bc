package org.indexwerk.publication.deliveries;

import java.util.Set;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.vendors.Channel;

/** A channel whose deliveries are queued in the database until they are settled, and stay there as the log. */
public interface QueuedChannel extends Channel {
    /** The kinds that set or remove a day's close. */
    Set<Publication.Kind> CLOSES =
            Set.of(Publication.Kind.CLOSE, Publication.Kind.RESTATEMENT, Publication.Kind.WITHDRAWAL);

    /** The kinds that tell of something. */
    Set<Publication.Kind> NEWS = Set.of(Publication.Kind.RESET, Publication.Kind.ANNOUNCEMENT);

    default boolean carries(Publication.Kind kind) {
        return CLOSES.contains(kind) || NEWS.contains(kind);
    }

    /** Deliveries of one lane keep their order, and wait for each other. */
    default String laneOf(Publication publication) {
        return publication.index();
    }
}
