package org.indexwerk.platform.problems;

import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Refuses a caller who asks too often, before any work is done for the request. */
@ApplicationScoped
class RateLimit {
    private static final int BEFORE_AUTHENTICATION = -900;
    private static final int AFTER_AUTHENTICATION = -150;

    private final Allowance named;
    private final Allowance anonymous;
    private final Allowance wrongTokens;

    RateLimit(
            @ConfigProperty(name = "indexwerk.rate.with-token") int withToken,
            @ConfigProperty(name = "indexwerk.rate.without-token") int withoutToken) {
        named = new Allowance(withToken, System::nanoTime);
        anonymous = new Allowance(withoutToken, System::nanoTime);
        wrongTokens = new Allowance(withoutToken, System::nanoTime);
    }

    void install(@Observes Router router) {
        router.route().order(BEFORE_AUTHENTICATION).handler(this::limitWrongTokens);
        router.route().order(AFTER_AUTHENTICATION).handler(this::limitCaller);
    }

    // A request with a wrong token ends in authentication, so it is counted by its reply.
    private void limitWrongTokens(RoutingContext request) {
        if (request.request().getHeader("Authorization") == null) {
            request.next();
            return;
        }
        String address = address(request);
        if (wrongTokens.isSpent(address)) {
            refuse(request, wrongTokens, "requests with a wrong token from one address");
            return;
        }
        request.addHeadersEndHandler(unused -> {
            if (request.response().getStatusCode() == 401) {
                wrongTokens.take(address);
            }
        });
        request.next();
    }

    private void limitCaller(RoutingContext request) {
        // A probe that is refused would take a busy replica out of service.
        if (request.normalizedPath().startsWith("/q/health")) {
            request.next();
        } else if (request.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous()) {
            String name = user.getSecurityIdentity().getRoles()
                    + user.getSecurityIdentity().getPrincipal().getName();
            admit(request, named, name, "requests with one token");
        } else {
            admit(request, anonymous, address(request), "requests without a token from one address");
        }
    }

    private static void admit(RoutingContext request, Allowance allowance, String caller, String what) {
        if (allowance.take(caller)) {
            request.next();
        } else {
            refuse(request, allowance, what);
        }
    }

    private static void refuse(RoutingContext request, Allowance allowance, String what) {
        long seconds = allowance.secondsUntilRenewed();
        // Authentication has paused the body. Unread, it would block the connection's next request.
        request.request().resume();
        new Refusal(429, "The limit for " + what + " is " + allowance + ". Send it again in " + seconds + " s.")
                .withHeader("Retry-After", Long.toString(seconds))
                .send(request);
    }

    private static String address(RoutingContext request) {
        return String.valueOf(request.request().remoteAddress().host());
    }
}
