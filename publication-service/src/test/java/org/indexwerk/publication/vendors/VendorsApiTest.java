package org.indexwerk.publication.vendors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.vendors.TestVendor.bearer;
import static org.indexwerk.publication.vendors.TestVendor.licence;
import static org.indexwerk.publication.vendors.TestVendor.operator;

import io.quarkus.runtime.StartupEvent;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.outbound.SecretBox;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
class VendorsApiTest {
    private static final Map<String, ?> REST = Map.of("rest", Map.of());

    private static final Map<String, ?> ALL_PUBLIC = Map.of("all", true);

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Inject
    Register register;

    @ConfigProperty(name = SecretBox.SETTING)
    String key;

    @Test
    void aStartWithANewKeyMovesSecretsAndSettingsToIt() {
        String newKey = "A".repeat(43);
        String url = "http://127.0.0.1:1/hook?key=kept";
        try (TestVendor vendor = new TestVendor("rekeyed", licence("NONE"), Map.of("webhook", Map.of("url", url)))) {
            vault(newKey, key).reseal(new StartupEvent(), register);
            Endpoint moved = register.fresh().requireEndpoint("rekeyed", "webhook");
            vault(key, newKey).reseal(new StartupEvent(), register);

            assertThat(vault(newKey).secrets(moved)).containsExactly(vendor.issued("webhook.secret"));
            assertThat(vault(newKey).setting(moved, "url")).isEqualTo(url);
        }
    }

    @Test
    void aPrivateIndexExistsOnlyForStaffAndForLicenseesInTheirTerm() {
        TestVendor.makePrivate("PAID");
        LocalDate today = LocalDate.ofInstant(Publisher.moveToNoon(clock), ZoneOffset.UTC);
        Publisher.publish(Update.basket("PAID").close("2024-01-02", "100.00"));
        try (TestVendor paying = new TestVendor("paying", licence("PAID", "to", today.toString()), REST);
                TestVendor other = new TestVendor("all-public", ALL_PUBLIC, REST)) {
            for (String route : List.of(
                    "/api/v1/indices/PAID",
                    "/api/v1/indices/PAID/levels",
                    "/indices/PAID",
                    "/api/v1/files/PAID/2024-01-02")) {
                assertThat(RestAssured.get(route).statusCode()).as(route).isIn(401, 404);
                assertThat(bearer(other.issued("rest.token")).get(route).statusCode())
                        .as(route)
                        .isEqualTo(404);
                assertThat(bearer(paying.issued("rest.token")).get(route).statusCode())
                        .as(route)
                        .isEqualTo(200);
                assertThat(operator().get(route).statusCode()).as(route).isEqualTo(200);
            }
            assertThat(RestAssured.get("/api/v1/indices?q=PAID").asString()).doesNotContain("PAID");
            Publisher.moveToNoon(clock);
            bearer(paying.issued("rest.token"))
                    .get("/api/v1/indices/PAID")
                    .then()
                    .statusCode(404);
            operator().delete("/api/v1/private-indices/PAID").then().statusCode(204);
            RestAssured.get("/api/v1/indices/PAID").then().statusCode(200);
        }
    }

    @Test
    void aRotatedTokenLastsItsGraceAndARevokedOneEndsAtOnce() {
        try (TestVendor vendor = new TestVendor("rotating", ALL_PUBLIC, REST)) {
            String first = vendor.issued("rest.token");
            String second = vendor.rotate("rest", 3600).getString("issued.rest.token");
            bearer(first).get("/api/v1/indices").then().statusCode(200);
            Publisher.moveClock(clock, clock.instant().plusSeconds(3601));
            bearer(first).get("/api/v1/indices").then().statusCode(401);
            bearer(second).get("/api/v1/indices").then().statusCode(200);
            vendor.revoke("rest");
            bearer(second).get("/api/v1/indices").then().statusCode(401);
            assertThat(vendor.view().getString("channels[0].state")).isEqualTo("revoked");
        }
        assertThat(operator()
                        .get("/api/v1/records?who=operator&subject=rotating")
                        .jsonPath()
                        .getList("items.action"))
                .containsExactlyInAnyOrder(
                        "vendor.add",
                        "licence.grant",
                        "vendor.connect",
                        "credential.rotate",
                        "credential.revoke",
                        "vendor.disconnect",
                        "vendor.remove");
    }

    @Test
    void noSecretIsInALaterReplyOrReadableInTheDatabase() throws IOException {
        try (WebhookReceiver receiver = new WebhookReceiver(0);
                TestVendor vendor = new TestVendor(
                        "discreet",
                        licence("NONE"),
                        Map.of(
                                "webhook", Map.of("url", receiver.url() + "?key=in-the-url"),
                                "sftp",
                                        Map.of(
                                                "url",
                                                "sftp://u@127.0.0.1:" + receiver.port(),
                                                "hostKey",
                                                "SHA256:" + "A".repeat(43),
                                                "secret",
                                                "sftp-password"),
                                "fix", Map.of(),
                                "rest", Map.of()))) {
            String stored = sql.list(
                            "SELECT e::text || c::text FROM vendor_endpoints e JOIN vendor_credentials c ON c.endpoint_id = e.id",
                            row -> row.getString(1))
                    .toString();
            assertThat(List.of(
                            stored,
                            operator().get("/api/v1/vendors").asString(),
                            operator().get("/api/v1/records?subject=discreet").asString()))
                    .allSatisfy(text -> assertThat(text)
                            .contains("discreet")
                            .doesNotContain(
                                    vendor.issued("webhook.secret").substring("whsec_".length()),
                                    vendor.issued("fix.password"),
                                    vendor.issued("rest.token"),
                                    "sftp-password",
                                    "in-the-url"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {"name": "a b"}                                                             | also its FIX CompID
            {"name": "v", "channels": {"fax": {}}}                                      | 'fax' is no channel
            {"name": "v", "channels": {"rest": {}, "webhook": {}}}                      | exactly these settings: url
            {"name": "v", "channels": {"rest": {"secret": "mine"}}}                     | makes its own secret
            {"name": "v", "licences": [{"all": true, "channels": ["fax"]}]}             | 'fax' is no channel
            {"name": "v", "licences": [{"from": "2024-02-01", "to": "2024-01-01"}]}     | ends before it starts
            {"name": "v", "licences": [{"timeliness": "delayed"}]}                      | needs a delay
            {"name": "v", "licences": [{"indices": [null]}]}                            | holds null
            {"name": "v", "licences": [{}]}                                             | either names its indices
            {"name": "v", "licences": [{"indices": []}]}                                | either names its indices
            {"name": "v", "licences": [{"indices": ["A"], "all": true}]}                | either names its indices
            {"name": "v", "licences": [{"index": "TYPO"}]}                              | is none of
            """)
    void aWrongVendorIsRefusedWithTheCauseAndNothingIsKept(String body, String cause) {
        Response reply = operator().body(body).post("/api/v1/vendors");
        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.jsonPath().getString("detail")).contains(cause);
        operator().get("/api/v1/vendors/v").then().statusCode(404);
    }

    @Test
    void aLicenceThatMisnamesAnIndexIsRefusedAndOneAheadOfItsIndexIsMarked() {
        Publisher.publish(Update.basket("CASED", "name: Cased\nidentifiers: {ric: .CAS}"));
        try (TestVendor vendor = new TestVendor("early", licence("COMING"), REST)) {
            for (String misnamed : List.of("cased", ".CAS")) {
                Response reply = operator().body(licence(misnamed)).post(vendor.route("/licences"));
                assertThat(reply.statusCode()).isEqualTo(400);
                assertThat(reply.jsonPath().getString("detail")).contains("write CASED.");
            }
            assertThat(vendor.view().getList("licences.unknown")).containsExactly(List.of("COMING"));
        }
    }

    @Test
    void onlyAnOperatorManagesVendorsAndANameIsTakenOnce() {
        try (TestVendor vendor = new TestVendor("taken", ALL_PUBLIC, REST)) {
            for (String route : List.of("/api/v1/vendors", "/api/v1/deliveries", "/api/v1/private-indices")) {
                RestAssured.get(route).then().statusCode(401);
                bearer(vendor.issued("rest.token")).get(route).then().statusCode(403);
                Callers.as("feed").get(route).then().statusCode(403);
            }
            operator()
                    .body(Map.of("name", "taken"))
                    .post("/api/v1/vendors")
                    .then()
                    .statusCode(409);
            operator().get("/api/v1/deliveries?vendor=misspelt").then().statusCode(404);
        }
    }

    private Vault vault(String... keys) {
        return new Vault(Optional.of(List.of(keys)), clock);
    }
}
