package org.indexwerk.publication.signin;

import io.quarkus.oidc.OIDCException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.security.TokenCheck;

/**
 * Knows a signed-in person on every page, so that staff see private indices on the site too. The token is judged anew
 * each time, so withdrawing it ends its sessions. The API takes no cookie, and so needs no guard against forged requests.
 */
@ApplicationScoped
class SessionAuthentication implements HttpAuthenticationMechanism {
    static final String SESSION = "session";
    private static final Pattern PAGES = Pattern.compile("/|/(desk|indices|live)(/.*)?");

    /** At these, quarkus-oidc would take the flow's own step in place of a refresh. */
    private static final Set<String> STEPS_OF_THE_FLOW = Set.of(ProviderResource.CALLBACK, SignInResource.SIGN_OUT);

    private final Sessions sessions;
    private final TokenCheck tokens;
    private final CodeFlow flow;
    private final BlockingSecurityExecutor blocking;

    SessionAuthentication(Sessions sessions, TokenCheck tokens, CodeFlow flow, BlockingSecurityExecutor blocking) {
        this.sessions = sessions;
        this.tokens = tokens;
        this.flow = flow;
        this.blocking = blocking;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext request, IdentityProviderManager identities) {
        Optional<String> secret = SessionCookie.read(request);
        if (secret.isEmpty() || !PAGES.matcher(request.normalizedPath()).matches()) {
            return Uni.createFrom().nullItem();
        }
        return blocking.executeBlocking(() -> find(secret.get(), request))
                // The page itself then says that the database is away.
                .onFailure(DatabaseException.class)
                .recoverWithItem(Optional.empty())
                .flatMap(found -> found.map(session -> identity(session, request))
                        .orElse(Uni.createFrom().nullItem()))
                // Without the provider's keys nobody is signed in, and the public pages are still shown.
                .onFailure(OIDCException.class)
                .recoverWithNull();
    }

    private Optional<Session> find(String secret, RoutingContext request) {
        return sessions.find(secret).map(session -> {
            if (!session.tokens().areFromProvider() || STEPS_OF_THE_FLOW.contains(request.normalizedPath())) {
                return session;
            }
            SessionTokens current = flow.refreshed(request, session.tokens());
            if (!current.equals(session.tokens())) {
                sessions.renew(secret, current);
            }
            return new Session(session.key(), current, session.notice());
        });
    }

    private Uni<SecurityIdentity> identity(Session session, RoutingContext request) {
        return tokens.holderOf(session.token(), request).flatMap(holder -> Uni.createFrom()
                .optional(holder.filter(Visitor::isStaff)
                        .<SecurityIdentity>map(person -> QuarkusSecurityIdentity.builder(person)
                                .addAttribute(SESSION, session)
                                .build())));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext request) {
        return Uni.createFrom().nullItem();
    }

    @Override
    public int getPriority() {
        return 0;
    }
}
