package org.indexwerk.platform.security;

import static io.restassured.RestAssured.given;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import io.smallrye.jwt.build.Jwt;
import io.smallrye.jwt.build.JwtClaimsBuilder;
import java.security.PrivateKey;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.config.ConfigProvider;
import org.indexwerk.testing.WithServers;
import org.jose4j.jwk.PublicJsonWebKey;
import org.jose4j.lang.JoseException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
@WithTestResource(value = IdentityProvider.class, scope = TestResourceScope.GLOBAL)
class OidcTest {
    @Test
    void theGroupsOfAProvidersTokenAreItsRoles() throws JoseException {
        call(claims(), providersKey()).statusCode(200).body(equalTo(account("desk")));
        call(claims().groups("committee"), providersKey()).statusCode(403);
    }

    @Test
    void aTokenThatIsExpiredOrNotMeantForThisPlatformIsRefused() throws JoseException {
        Instant past = Instant.now().minusSeconds(600);
        for (JwtClaimsBuilder claims : List.of(
                claims().issuedAt(past).expiresAt(past.plusSeconds(60)),
                claims().audience("payroll"),
                claims().issuer("another provider"))) {
            call(claims, providersKey()).statusCode(401).contentType("application/problem+json");
        }
    }

    @Test
    void aTokenThatTheProviderDidNotSignIsRefused() {
        call(claims(), IdentityProvider.newKey().getPrivateKey()).statusCode(401);
    }

    @Test
    void aPersonIsTheIssuerAndTheSubjectWhateverNameTheTokenGives() throws JoseException {
        call(claims().preferredUserName("first").upn("first"), providersKey()).body(equalTo(account("desk")));
        call(claims().subject("1001").preferredUserName("renamed"), providersKey())
                .body(equalTo("first"));
        call(claims().remove("sub").preferredUserName("first"), providersKey()).statusCode(401);
    }

    /** An author with # stands for that account, and any other is a name as the records have it. */
    @ParameterizedTest
    @CsvSource({
        "2001, '#2001', 403",
        "2002, '#2001', 204",
        "1001, '#1001', 403",
        "1001, first, 403",
        "1002, first, 204",
        "2003, operator, 204",
        "2004, a-user-name-of-the-first-release, 403"
    })
    void aSecondPersonIsCertainlyAnother(String subject, String author, int status) throws JoseException {
        String token = claims().subject(subject)
                .preferredUserName("renamed")
                .jws()
                .keyId("test")
                .sign(providersKey());

        given().header("Authorization", "Bearer " + token)
                .queryParam("author", author.startsWith("#") ? account(author.substring(1)) : author)
                .get("/sample/approval")
                .then()
                .statusCode(status);
    }

    private static String account(String subject) {
        return setting("quarkus.oidc.auth-server-url") + "#" + subject;
    }

    private static JwtClaimsBuilder claims() {
        return Jwt.issuer(setting("quarkus.oidc.auth-server-url"))
                .audience("indexwerk")
                .subject("desk")
                .groups("feed");
    }

    private static PrivateKey providersKey() throws JoseException {
        return PublicJsonWebKey.Factory.newPublicJwk(setting(IdentityProvider.KEY_SETTING))
                .getPrivateKey();
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig().getValue(name, String.class);
    }

    private static ValidatableResponse call(JwtClaimsBuilder claims, PrivateKey key) {
        return given().header(
                        "Authorization", "Bearer " + claims.jws().keyId("test").sign(key))
                .get("/sample/name")
                .then();
    }
}
