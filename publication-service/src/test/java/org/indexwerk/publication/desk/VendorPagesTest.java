package org.indexwerk.publication.desk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.vendors.TestVendor.licence;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.Response;
import java.util.Map;
import java.util.regex.Pattern;
import org.indexwerk.publication.testing.DeskUser;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.publication.vendors.TestVendor;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
class VendorPagesTest {
    private static final Map<String, ?> REST = Map.of("rest", Map.of());

    @ParameterizedTest
    @CsvSource({"'', Either name the licence", "NOWHERE, The page Indices lists the ids", "spelt, Write SPELT."})
    void aLicenceForNoIndexOrAnUnknownOneIsRefused(String indices, String remedy) {
        Publisher.publish(Update.basket("SPELT"));

        Response reply =
                DeskUser.as("operator").post("/desk/vendors", "name", "slip", "channel", "rest", "indices", indices);

        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.asString()).contains(remedy);
        Callers.as("operator").get("/api/v1/vendors/slip").then().statusCode(404);
    }

    @Test
    void aVendorWhoseLicenceHasEndedIsNotShownAsActive() {
        try (TestVendor vendor = new TestVendor("lapsed", licence("ANY", "to", "2020-01-31"), REST)) {
            assertThat(DeskUser.as("operator").get("/desk/vendors/lapsed").asString())
                    .contains(">Ended<", ">Unlicensed<")
                    .doesNotContain("Active");
            assertThat(vendor.view().getString("channels[0].state")).isEqualTo("unlicensed");
        }
    }

    @Test
    void aWithheldDeliveryStaysInTheListWithItsReason() {
        try (TestVendor vendor = new TestVendor("cut-off", licence("KEPTBACK"), Map.of("fix", Map.of()))) {
            Publisher.publish(Update.basket("KEPTBACK").close("2024-01-02", "100.00"));
            vendor.awaitLog("state", "pending");
            DeskUser user = DeskUser.as("operator");

            user.post("/desk/vendors/cut-off/channels/fix/remove").then().statusCode(303);

            assertThat(user.get("/desk/vendors/cut-off").asString())
                    .containsSubsequence("Withheld", "Close of KEPTBACK", "The channel was removed.");
        }
    }

    @Test
    void sendingTheFormForANewCredentialAgainIssuesNoOther() {
        try (TestVendor vendor = new TestVendor("reloading", licence("ANY"), REST)) {
            DeskUser user = DeskUser.as("operator");
            String seen = Pattern.compile("name=\"replaces\" value=\"(\\d+)\"")
                    .matcher(user.get("/desk/vendors/reloading").asString())
                    .results()
                    .map(field -> field.group(1))
                    .findFirst()
                    .orElse("");
            String form = "/desk/vendors/reloading/channels/rest/rotate";

            assertThat(user.post(form, "replaces", seen).asString()).contains("iw_");
            assertThat(user.post(form, "replaces", seen).asString())
                    .contains("no new one was issued")
                    .doesNotContain("iw_");
            assertThat(vendor.view().getList("channels[0].credentials")).hasSize(2);
        }
    }
}
