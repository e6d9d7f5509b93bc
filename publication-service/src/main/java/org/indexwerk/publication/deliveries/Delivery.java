package org.indexwerk.publication.deliveries;

import java.time.Duration;
import java.time.Instant;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.vendors.Endpoint;
import org.indexwerk.publication.vendors.Terms;

/**
 * One publication on its way to one endpoint.
 *
 * @param attempts how often it has been sent so far
 * @param failures how often in a row its lane has failed
 */
public record Delivery(
        long id, String lane, Publication publication, Instant queuedAt, int attempts, int failures, boolean resend) {

    /** By today's licences, as of when it was queued: a withdrawn licence stops it, and one that ran out since does not. */
    public Grant grant(Terms terms, Endpoint endpoint) {
        return terms.grant(endpoint.vendor(), endpoint.channel(), publication.index(), queuedAt);
    }

    /** How much longer a delayed licence holds it back. */
    public Duration embargo(Grant grant, Instant now) {
        Instant published = publication.publishedAt();
        return grant.isDue(published, now) ? Duration.ZERO : Duration.between(now, published.plus(grant.delay()));
    }
}
