package org.indexwerk.publication.signin;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Named;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.Optional;
import org.indexwerk.platform.outbound.Sha256;
import org.indexwerk.platform.security.Roles;
import org.jspecify.annotations.Nullable;

/** Whoever asks for a page, signed in or not. Templates know it as {@code cdi:visitor}. */
@Named
@RequestScoped
public class Visitor {
    private final SecurityIdentity identity;
    private final RoutingContext request;
    private final Sessions sessions;
    private @Nullable String secret;

    Visitor(SecurityIdentity identity, RoutingContext request, Sessions sessions) {
        this.identity = identity;
        this.request = request;
        this.sessions = sessions;
        secret = SessionCookie.read(request).orElse(null);
    }

    static boolean isStaff(SecurityIdentity person) {
        return person.hasRole(Roles.OPERATOR) || person.hasRole(Roles.COMMITTEE);
    }

    public boolean signedIn() {
        return identity.getAttribute(SessionAuthentication.SESSION) != null;
    }

    public Session session() {
        return Objects.requireNonNull(identity.getAttribute(SessionAuthentication.SESSION), "Nobody is signed in.");
    }

    public String name() {
        return identity.getPrincipal().getName();
    }

    /** Only decides what a page offers. Each service checks the role itself. */
    public boolean operator() {
        return identity.hasRole(Roles.OPERATOR);
    }

    public boolean committee() {
        return identity.hasRole(Roles.COMMITTEE);
    }

    /** What each form carries to show that it came from one of these pages: no other site can read the cookie. */
    public String csrf() {
        return csrfOf(giveCookie());
    }

    /** Returns the cookie's secret. A browser that has one keeps it. */
    String giveCookie() {
        return secret == null ? newCookie(Sessions.newSecret()) : secret;
    }

    boolean hasCookie() {
        return secret != null;
    }

    /** Whether this browser sent that form from one of these pages. */
    public boolean sent(Form form) {
        String from = request.request().getHeader("Sec-Fetch-Site");
        return secret != null
                && (from == null || from.equals("same-origin") || from.equals("none"))
                && MessageDigest.isEqual(
                        csrfOf(secret).getBytes(StandardCharsets.UTF_8),
                        form.csrf().getBytes(StandardCharsets.UTF_8));
    }

    /** The secret is new, so one that was planted in the browser beforehand is worth nothing. */
    void signIn(SessionTokens tokens) {
        String opened = sessions.open(tokens);
        signOut();
        newCookie(opened);
    }

    /** Returns the session that this ends, whose token may have expired. */
    Optional<Session> signOut() {
        if (secret == null) {
            return Optional.empty();
        }
        Optional<Session> ended = sessions.find(secret);
        sessions.close(secret);
        return ended;
    }

    private String newCookie(String value) {
        secret = value;
        SessionCookie.write(request, value);
        return value;
    }

    private static String csrfOf(String secret) {
        return Sha256.hexOf("form:" + secret);
    }
}
