package org.indexwerk.publication.signin;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import org.indexwerk.platform.outbound.SecretBox;
import org.jspecify.annotations.Nullable;

/** A sign-in, or a link that leads to one. The person's tokens are encrypted under a secret that only the browser has. */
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
    String sealedIdToken;

    @Nullable
    String sealedRefreshToken;

    @Nullable
    String notice;

    void seal(SessionTokens tokens, SecretBox box) {
        sealedToken = box.seal(secretHash, tokens.access());
        sealedIdToken = tokens.id() == null ? null : box.seal(secretHash, tokens.id());
        sealedRefreshToken = tokens.refresh() == null ? null : box.seal(secretHash, tokens.refresh());
    }

    SessionTokens open(SecretBox box) {
        return new SessionTokens(
                box.open(secretHash, sealedToken),
                sealedIdToken == null ? null : box.open(secretHash, sealedIdToken),
                sealedRefreshToken == null ? null : box.open(secretHash, sealedRefreshToken));
    }

    static Optional<StoredSession> unexpired(String secretHash, boolean isLink, Instant now) {
        return find("secretHash = ?1 and isLink = ?2 and expiresAt > ?3", secretHash, isLink, now)
                .firstResultOptional();
    }
}
