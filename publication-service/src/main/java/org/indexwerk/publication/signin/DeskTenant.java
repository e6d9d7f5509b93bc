package org.indexwerk.publication.signin;

import io.quarkus.oidc.Oidc;
import io.quarkus.oidc.OidcTenantConfig;
import io.quarkus.oidc.TenantResolver;
import io.quarkus.oidc.runtime.OidcConfig;
import io.quarkus.oidc.runtime.OidcTenantConfig.ApplicationType;
import io.quarkus.oidc.runtime.OidcUtils;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Duration;

/** The desk as a client of the identity provider. It starts from the {@code quarkus.oidc} settings of the API. */
@Singleton
class DeskTenant implements TenantResolver {
    private static final String ID = "desk";
    private static final String CHOSEN = DeskTenant.class.getName();

    /** A page's token must still be good when its calls reach the other services, whose clocks differ a little. */
    private static final Duration REFRESH_AHEAD = Duration.ofSeconds(15);

    private final OidcTenantConfig api;

    DeskTenant(OidcConfig settings) {
        api = OidcTenantConfig.of(OidcConfig.getDefaultTenant(settings));
    }

    boolean isSetUp() {
        return api.authServerUrl().isPresent() && api.clientId().isPresent();
    }

    static void chooseFor(RoutingContext request) {
        request.put(CHOSEN, true);
    }

    /** Left to itself, Quarkus would choose by the cookie, and the API would then take that for a token. */
    @Override
    public String resolve(RoutingContext request) {
        return request.get(CHOSEN, false) ? ID : OidcUtils.DEFAULT_TENANT_ID;
    }

    void create(@Observes Oidc tenants) {
        if (!isSetUp()) {
            return;
        }
        var desk = OidcTenantConfig.builder(api).tenantId(ID).applicationType(ApplicationType.WEB_APP);
        desk.authentication()
                .redirectPath(ProviderResource.CALLBACK)
                .restorePathAfterRedirect()
                .pkceRequired()
                .nonceRequired()
                .verifyAccessToken()
                .sessionAgeExtension(Sessions.SESSION_LASTS)
                .end();
        // An ID token is addressed to the client, and not to the API.
        desk.token()
                .audience(api.clientId().orElseThrow())
                .refreshExpired()
                .refreshTokenTimeSkew(REFRESH_AHEAD)
                .end();
        desk.logout()
                .path(SignInResource.SIGN_OUT)
                .postLogoutPath(SignInResource.PATH)
                .end();
        // Sessions encrypts the tokens.
        desk.tokenStateManager().encryptionRequired(false).end();
        tenants.create(desk.build());
    }
}
