package org.indexwerk.publication.signin;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.problems.Refusal;
import org.indexwerk.platform.security.TokenCheck;
import org.indexwerk.publication.site.Html;
import org.jboss.resteasy.reactive.RestQuery;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Signs a person in with a token or with a link that was made for one, and signs anyone out. */
@Path("/desk")
@PermitAll
public class SignInResource {
    public static final String PATH = "/desk/sign-in";
    static final String SIGN_OUT = "/desk/sign-out";
    static final Duration CHECK_WITHIN = Duration.ofSeconds(30);

    private final Visitor visitor;
    private final Sessions sessions;
    private final TokenCheck tokens;
    private final CodeFlow flow;
    private final SignInPages pages;

    SignInResource(Visitor visitor, Sessions sessions, TokenCheck tokens, CodeFlow flow, SignInPages pages) {
        this.visitor = visitor;
        this.sessions = sessions;
        this.tokens = tokens;
        this.flow = flow;
        this.pages = pages;
    }

    @CheckedTemplate(basePath = "desk")
    static final class Templates {
        private Templates() {}

        static native TemplateInstance signIn(String next, @Nullable String provider, @Nullable String problem);

        static native TemplateInstance toProvider(String address);
    }

    @GET
    @Path("sign-in")
    @Operation(hidden = true)
    public Response form(@RestQuery @Nullable String code, @RestQuery @Nullable String next, RoutingContext request) {
        Optional<String> token = code == null ? Optional.empty() : sessions.redeem(code);
        if (token.isPresent()) {
            return signIn(token.get(), next, request);
        }
        if (visitor.signedIn()) {
            return SignInPages.onwardTo(next);
        }
        return code == null
                ? pages.form(200, next, null)
                : pages.form(410, next, "That link has been used, or has expired. 'indexwerk desk' prints a new one.");
    }

    @POST
    @Path("sign-in")
    @Operation(hidden = true)
    public Response submit(@BeanParam Form form, RoutingContext request) {
        return visitor.sent(form)
                ? signIn(form.text("token"), form.text("next"), request)
                : pages.form(
                        403,
                        form.text("next"),
                        "The form was out of date, or your browser keeps no cookie for this site. Try again. "
                                + SignInPages.NO_COOKIE);
    }

    @POST
    @Path("sign-out")
    @Operation(hidden = true)
    public Response signOut(@BeanParam Form form, RoutingContext request) {
        if (!visitor.sent(form)) {
            throw new Refusal(
                    403, "You are still signed in: that page was out of date. Reload it, and sign out again.");
        }
        return visitor.signOut()
                .map(Session::tokens)
                .filter(SessionTokens::areFromProvider)
                .flatMap(ended -> flow.end(request, ended))
                .map(address -> SignInPages.toProvider(request, address))
                .orElseGet(() -> Html.redirect(PATH));
    }

    @ServerExceptionMapper({Refusal.class, DatabaseException.class})
    public Response failed(RuntimeException failure) {
        return Html.problem(failure);
    }

    private Response signIn(String token, @Nullable String next, RoutingContext request) {
        Optional<SecurityIdentity> holder = token.matches("\\p{Graph}+")
                ? tokens.holderOf(token, request).await().atMost(CHECK_WITHIN)
                : Optional.empty();
        if (holder.isEmpty()) {
            return pages.form(
                    403, next, "That token is unknown, or has expired. Check that you have pasted all of it.");
        }
        if (!Visitor.isStaff(holder.get())) {
            return pages.form(403, next, "The desk needs a token with the role operator or committee.");
        }
        visitor.signIn(SessionTokens.pasted(token));
        return SignInPages.onwardTo(next);
    }
}
