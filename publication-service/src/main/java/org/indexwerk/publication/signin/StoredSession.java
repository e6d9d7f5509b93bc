package org.indexwerk.publication.signin;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A sign-in, or a link that leads to one. The person's token is encrypted under a secret that only the browser has. */
@Entity
@Table(name = "desk_sessions")
public class StoredSession extends PanacheEntityBase {
    @Id
    @Column(name = "key")
    String secretHash;

    String sealedToken;
    boolean isLink;
    Instant expiresAt;

    @Nullable
    String notice;

    static Optional<StoredSession> unexpired(String secretHash, boolean isLink, Instant now) {
        return find("secretHash = ?1 and isLink = ?2 and expiresAt > ?3", secretHash, isLink, now)
                .firstResultOptional();
    }
}
