package org.indexwerk.publication.deliveries;

import java.util.List;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.vendors.Endpoint;

/** A channel on which we call the vendor. Order, licences, retries, replicas, the log and metrics are done for it. */
public interface PushChannel extends QueuedChannel {
    /** A way to one endpoint, kept while there is work for it. */
    interface Link extends AutoCloseable {
        /** Must return in bounded time. It is called by up to {@link #parallelLanes} threads at once. */
        Outcome send(List<Publication> parcel, Grant grant, List<String> secrets) throws InterruptedException;

        @Override
        void close();
    }

    /** Need not connect yet. */
    Link open(Endpoint endpoint);

    default int parallelLanes() {
        return 1;
    }

    /** How many deliveries of a lane are read at a time. */
    default int batchSize() {
        return 100;
    }

    /** Whether two neighbours of a lane go in one parcel. */
    default boolean belongTogether(Publication first, Publication next) {
        return false;
    }
}
