package org.indexwerk.publication.signin;

import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.security.TokenCheck;
import org.indexwerk.publication.site.Html;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Sends a person to the identity provider, and signs in whom it sends back. */
@Path(ProviderResource.PATH)
@PermitAll
public class ProviderResource {
    static final String PATH = "/desk/provider";
    static final String CALLBACK = PATH + "/callback";

    private final Visitor visitor;
    private final DeskTenant tenant;
    private final CodeFlow flow;
    private final TokenCheck tokens;
    private final SignInPages pages;

    ProviderResource(Visitor visitor, DeskTenant tenant, CodeFlow flow, TokenCheck tokens, SignInPages pages) {
        this.visitor = visitor;
        this.tenant = tenant;
        this.flow = flow;
        this.tokens = tokens;
        this.pages = pages;
    }

    @GET
    @Operation(hidden = true)
    public Response begin(@RestQuery @Nullable String next, RoutingContext request) {
        if (visitor.signedIn() || !tenant.isSetUp()) {
            return SignInPages.onwardTo(next);
        }
        visitor.giveCookie();
        return flow.begin(request)
                .map(address -> SignInPages.toProvider(request, address))
                .orElseGet(() -> pages.form(
                        503, next, "The identity provider does not answer. Try again in a moment, or use a token."));
    }

    /** A failure ends at the form. Beginning again unasked could go round for ever. */
    @GET
    @Path("callback")
    @Operation(hidden = true)
    public Response callback(RoutingContext request) {
        if (visitor.signedIn() || !tenant.isSetUp()) {
            return SignInPages.onwardTo(null);
        }
        if (!visitor.hasCookie()) {
            return refused("Your browser keeps no cookie for this site. " + SignInPages.NO_COOKIE);
        }
        return flow.complete(request)
                .map(arrival -> signIn(arrival, request))
                .orElseGet(() -> refused("The identity provider did not sign you in, or it took over five minutes."
                        + " Try again. If that fails too, publication's log has the cause."));
    }

    @ServerExceptionMapper(DatabaseException.class)
    public Response failed(RuntimeException failure) {
        return Html.problem(failure);
    }

    private Response signIn(CodeFlow.Arrival arrival, RoutingContext request) {
        Optional<SecurityIdentity> holder =
                tokens.holderOf(arrival.tokens().access(), request).await().atMost(SignInResource.CHECK_WITHIN);
        if (holder.isEmpty()) {
            return refused("The identity provider's access token is not meant for this platform. Have it include a"
                    + " 'sub', and the audience in quarkus.oidc.token.audience.");
        }
        if (!Visitor.isStaff(holder.get())) {
            return refused("The desk needs the role operator or committee, and the identity provider gives neither to "
                    + holder.get().getPrincipal().getName() + ".");
        }
        visitor.signIn(arrival.tokens());
        return Html.redirect(arrival.from());
    }

    private Response refused(String problem) {
        return pages.form(403, null, problem);
    }
}
