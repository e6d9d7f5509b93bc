package org.indexwerk.publication.signin;

import io.quarkus.oidc.AuthorizationCodeTokens;
import io.quarkus.oidc.OidcRequestContext;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TokenStateManager;
import io.quarkus.security.AuthenticationFailedException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.enterprise.inject.Alternative;
import jakarta.inject.Singleton;
import java.util.Optional;

/**
 * Passes tokens between a session and quarkus-oidc, on the request. Quarkus would keep them in a cookie, which is too
 * large for many proxies, and of which a copy would outlive the sign-out.
 */
@Singleton
@Alternative
@Priority(1)
class TokenHandover implements TokenStateManager {
    private static final String TOKENS = TokenHandover.class.getName();

    /** Quarkus wants a cookie all the same. */
    private static final String COOKIE_VALUE = "in-session";

    static void give(RoutingContext request, SessionTokens tokens) {
        request.put(TOKENS, tokens);
    }

    static Optional<SessionTokens> take(RoutingContext request) {
        return Optional.ofNullable(request.get(TOKENS));
    }

    @Override
    public Uni<String> createTokenState(
            RoutingContext request,
            OidcTenantConfig tenant,
            AuthorizationCodeTokens tokens,
            OidcRequestContext<String> blocking) {
        give(request, new SessionTokens(tokens.getAccessToken(), tokens.getIdToken(), tokens.getRefreshToken()));
        return Uni.createFrom().item(COOKIE_VALUE);
    }

    @Override
    public Uni<AuthorizationCodeTokens> getTokens(
            RoutingContext request,
            OidcTenantConfig tenant,
            String cookie,
            OidcRequestContext<AuthorizationCodeTokens> blocking) {
        return Uni.createFrom().item(() -> take(request)
                .map(tokens -> new AuthorizationCodeTokens(tokens.id(), tokens.access(), tokens.refresh()))
                .orElseThrow(AuthenticationFailedException::new));
    }

    /** Quarkus also calls this at each refresh, so it does not mean that the session has ended. */
    @Override
    public Uni<Void> deleteTokens(
            RoutingContext request, OidcTenantConfig tenant, String cookie, OidcRequestContext<Void> blocking) {
        return Uni.createFrom().voidItem();
    }
}
