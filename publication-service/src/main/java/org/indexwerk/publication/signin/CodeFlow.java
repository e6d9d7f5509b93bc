package org.indexwerk.publication.signin;

import io.quarkus.oidc.OIDCException;
import io.quarkus.oidc.runtime.OidcAuthenticationMechanism;
import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.AuthenticationRedirectException;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.smallrye.mutiny.TimeoutException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The steps of quarkus-oidc's code flow, each of which blocks. They only get tokens and addresses. Who someone is
 * follows from the access token, as it does in every service.
 */
@ApplicationScoped
class CodeFlow {
    private static final Logger LOG = Logger.getLogger(CodeFlow.class);
    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(10);

    private final OidcAuthenticationMechanism oidc;
    private final IdentityProviderManager identities;

    CodeFlow(OidcAuthenticationMechanism oidc, IdentityProviderManager identities) {
        this.oidc = oidc;
        this.identities = identities;
    }

    /** The tokens of someone whom the provider has signed in, and the address at which they set out. */
    record Arrival(SessionTokens tokens, String from) {}

    private record Outcome(Optional<SessionTokens> tokens, Optional<String> redirect) {}

    /** The provider's address that signs in, or none if this replica has not reached the provider yet. */
    Optional<String> begin(RoutingContext request) {
        // Given no tokens, Quarkus drops the cookie of an earlier session, with which it would ignore the callback.
        authenticate(request, null);
        try {
            ChallengeData redirect = asDesk(request, () -> await(oidc.getChallenge(request)));
            // Location is its only header.
            return redirect.getHeaders().values().stream().findFirst();
        } catch (OIDCException | TimeoutException unreachable) {
            return Optional.empty();
        }
    }

    /** Exchanges the callback's code, if this browser began that sign-in. */
    Optional<Arrival> complete(RoutingContext request) {
        Outcome outcome = authenticate(request, null);
        return outcome.tokens().flatMap(tokens -> outcome.redirect().map(from -> new Arrival(tokens, from)));
    }

    /** New tokens if these are about to expire and the provider gives any. Otherwise the same. */
    SessionTokens refreshed(RoutingContext request, SessionTokens tokens) {
        return authenticate(request, tokens).tokens().orElse(tokens);
    }

    /** The provider's address that signs out, for a request to {@link SignInResource#SIGN_OUT}. */
    Optional<String> end(RoutingContext request, SessionTokens tokens) {
        return authenticate(request, tokens).redirect();
    }

    private Outcome authenticate(RoutingContext request, @Nullable SessionTokens held) {
        return asDesk(request, () -> {
            if (held != null) {
                TokenHandover.give(request, held);
            }
            try {
                await(oidc.authenticate(request, identities));
            } catch (AuthenticationRedirectException onward) {
                return new Outcome(TokenHandover.take(request), Optional.of(onward.getRedirectUri()));
            } catch (AuthenticationFailedException | AuthenticationCompletionException refused) {
                // A session that has ended is no news, and Quarkus has logged why a sign-in failed.
                LOG.debug("The identity provider gave no tokens.", refused);
            } catch (OIDCException | TimeoutException unreachable) {
                LOG.warnf("The identity provider does not answer: %s", unreachable);
            }
            return new Outcome(TokenHandover.take(request), Optional.empty());
        });
    }

    /** Quarkus notes one tenant on a request for good. The API's tenant judges the same request, so each gets its own notes. */
    private static <T> T asDesk(RoutingContext request, Supplier<T> step) {
        Map<String, Object> notes = new HashMap<>(request.data());
        request.data().clear();
        DeskTenant.chooseFor(request);
        try {
            return step.get();
        } finally {
            request.data().clear();
            request.data().putAll(notes);
        }
    }

    private static <T> T await(Uni<T> step) {
        return step.ifNoItem().after(ANSWER_WITHIN).fail().await().indefinitely();
    }
}
