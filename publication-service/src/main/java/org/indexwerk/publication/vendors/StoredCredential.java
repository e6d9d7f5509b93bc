package org.indexwerk.publication.vendors;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An endpoint's secret: hashed if the service only checks it, and encrypted if the service has to use it. */
@Entity
@Table(name = "vendor_credentials")
public class StoredCredential extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long endpointId;

    @Nullable
    String hash;

    @Nullable
    String sealed;

    Instant issuedAt;

    @Nullable
    Instant expiresAt;

    /** Lets an endpoint's credentials expire at {@code latest} or before, and deletes those that have expired. */
    static void expire(long endpointId, Instant latest, Instant now) {
        update("expiresAt = ?1 where endpointId = ?2 and (expiresAt is null or expiresAt > ?1)", latest, endpointId);
        delete("endpointId = ?1 and expiresAt <= ?2", endpointId, now);
    }

    Endpoint.Credential toCredential() {
        return new Endpoint.Credential(id, hash, sealed, issuedAt, expiresAt);
    }
}
