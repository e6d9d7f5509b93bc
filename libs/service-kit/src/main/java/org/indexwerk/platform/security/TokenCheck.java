package org.indexwerk.platform.security;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.AuthenticationRequest;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.vertx.http.runtime.security.HttpSecurityUtils;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.Optional;

/** Judges a token that came some other way than in the {@code Authorization} header, just as it would be judged there. */
@ApplicationScoped
public class TokenCheck {
    private final ConfiguredTokens configured;
    private final IdentityProviderManager identities;

    TokenCheck(ConfiguredTokens configured, IdentityProviderManager identities) {
        this.configured = configured;
        this.identities = identities;
    }

    /** Whom the token stands for, or nobody if it is unknown, withdrawn or expired. */
    public Uni<Optional<SecurityIdentity>> holderOf(String token, RoutingContext request) {
        AuthenticationRequest asked = token.startsWith(Tokens.PREFIX) || !configured.besideOidc()
                ? new TokenIdentities.Request(token)
                : HttpSecurityUtils.setRoutingContextAttribute(
                        new TokenAuthenticationRequest(new AccessTokenCredential(token)), request);
        return identities
                .authenticate(asked)
                .map(Optional::ofNullable)
                .onFailure(AuthenticationFailedException.class)
                .recoverWithItem(Optional.empty());
    }
}
