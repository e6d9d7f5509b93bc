package org.indexwerk.publication.signin;

import jakarta.enterprise.context.ApplicationScoped;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.indexwerk.platform.db.Entities;
import org.indexwerk.platform.outbound.SecretBox;
import org.indexwerk.platform.outbound.Sha256;
import org.jspecify.annotations.Nullable;

/** Sign-ins and the links that lead to them. They are in the database, so any replica can serve the next page. */
@ApplicationScoped
public class Sessions {
    static final Duration LINK_LASTS = Duration.ofHours(1);
    static final Duration SESSION_LASTS = Duration.ofHours(12);
    private static final int SECRET_BYTES = 32;

    private final Clock clock;

    Sessions(Clock clock) {
        this.clock = clock;
    }

    /** Returns the secret for the cookie. */
    String open(SessionTokens tokens) {
        return store(tokens, false, SESSION_LASTS);
    }

    /** Returns the code for the link. */
    String link(String token) {
        return store(SessionTokens.pasted(token), true, LINK_LASTS);
    }

    /** The token behind a link, the first time that it is asked for. */
    Optional<String> redeem(String code) {
        String key = keyOf(code);
        // Of two requests that find the link at the same time, only one can delete it.
        return Entities.call(() -> StoredSession.unexpired(key, true, clock.instant())
                        .filter(link -> StoredSession.delete("secretHash", key) == 1))
                .map(link -> link.open(box(code)).access());
    }

    Optional<Session> find(String secret) {
        String key = keyOf(secret);
        return Entities.call(() -> StoredSession.unexpired(key, false, clock.instant()))
                .map(row -> new Session(key, row.open(box(secret)), row.notice));
    }

    /** One statement, so that it neither undoes a notice nor fails on a sign-out that came between. */
    void renew(String secret, SessionTokens tokens) {
        StoredSession row = new StoredSession();
        row.secretHash = keyOf(secret);
        row.seal(tokens, box(secret));
        Entities.run(() -> StoredSession.update(
                "sealedToken = ?1, sealedIdToken = ?2, sealedRefreshToken = ?3 where secretHash = ?4",
                row.sealedToken,
                row.sealedIdToken,
                row.sealedRefreshToken,
                row.secretHash));
    }

    void close(String secret) {
        Entities.run(() -> StoredSession.delete("secretHash", keyOf(secret)));
    }

    public void setNotice(Session session, @Nullable String notice) {
        Entities.run(() -> StoredSession.update("notice = ?1 where secretHash = ?2", notice, session.key()));
    }

    static String newSecret() {
        byte[] secret = new byte[SECRET_BYTES];
        new SecureRandom().nextBytes(secret);
        return HexFormat.of().formatHex(secret);
    }

    private String store(SessionTokens tokens, boolean link, Duration lasts) {
        Instant now = clock.instant();
        String secret = newSecret();
        StoredSession row = new StoredSession();
        row.secretHash = keyOf(secret);
        row.seal(tokens, box(secret));
        row.isLink = link;
        row.expiresAt = now.plus(lasts);
        Entities.run(() -> {
            StoredSession.delete("expiresAt <= ?1", now);
            row.persist();
        });
        return secret;
    }

    private static String keyOf(String secret) {
        return Sha256.hexOf("session:" + secret);
    }

    private static SecretBox box(String secret) {
        byte[] key = Sha256.of(("cipher:" + secret).getBytes(StandardCharsets.UTF_8));
        return new SecretBox(List.of(Base64.getEncoder().encodeToString(key)));
    }
}
