package org.indexwerk.publication.signin;

import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.indexwerk.publication.signin.SignInResource.Templates;
import org.indexwerk.publication.site.Html;
import org.jspecify.annotations.Nullable;

/** The pages and redirects between the desk, its sign-in form and the identity provider. */
@ApplicationScoped
public class SignInPages {
    static final String NO_COOKIE = "On another machine than the platform's, the address must start with https.";

    /** Where a sign-in may lead on to: a page of this site, and never another host. */
    private static final Pattern OWN_PAGE = Pattern.compile("/(desk|indices)([/?][\\w%.~=&+/?-]*)?");

    private final DeskTenant tenant;

    SignInPages(DeskTenant tenant) {
        this.tenant = tenant;
    }

    /** The address that signs in and then shows {@code page}: through the identity provider, if there is one. */
    public String leadingTo(String page) {
        String path = tenant.isSetUp() ? ProviderResource.PATH : SignInResource.PATH;
        return page.equals("/desk") ? path : path + "?next=" + URLEncoder.encode(page, StandardCharsets.UTF_8);
    }

    Response form(int status, @Nullable String next, @Nullable String problem) {
        String page = ownPage(next);
        return Html.page(status, Templates.signIn(page, tenant.isSetUp() ? leadingTo(page) : null, problem));
    }

    static Response onwardTo(@Nullable String next) {
        return Html.redirect(ownPage(next));
    }

    /** Under the pages' policy, a browser follows no redirect from a form to another host. So a page leads on instead. */
    static Response toProvider(RoutingContext request, String address) {
        if (!"same-origin".equals(request.request().getHeader("Sec-Fetch-Site"))) {
            return Html.redirect(address);
        }
        return Response.fromResponse(Html.page(200, Templates.toProvider(address)))
                .header("Refresh", "0; url=" + address)
                .build();
    }

    private static String ownPage(@Nullable String page) {
        return page != null && OWN_PAGE.matcher(page).matches() ? page : "/desk";
    }
}
