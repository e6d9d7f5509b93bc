package org.indexwerk.publication.desk;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;

import io.quarkus.test.junit.QuarkusTest;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.indexwerk.publication.testing.DeskUser;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pages that need no other service. The system tests visit the rest. */
@QuarkusTest
@WithServers
class DeskTest {
    @Inject
    VertxHttpConfig http;

    @Test
    void aServiceThatDoesNotAnswerIsUnknownAndNeverFine() {
        String page = DeskUser.as("committee")
                .get("/desk")
                .then()
                .statusCode(200)
                .header("Content-Security-Policy", startsWith("default-src 'none';"))
                .extract()
                .asString();

        assertThat(page)
                .contains("index-calc does not answer", "market-data does not answer", "Unknown")
                .doesNotContain("is-fine", "nothing waits for a person", "There is no index yet");
    }

    @Test
    void aVendorsSecretIsShownOnceAndItsLicenceIsAsTyped() {
        Publisher.publish(Update.basket("A"), Update.basket("B"));
        DeskUser user = DeskUser.as("operator");

        String page = user.post("/desk/vendors", "name", "typed", "channel", "rest", "indices", "A, B", "delay", "15")
                .asString();
        String token = Pattern.compile("iw_\\w+")
                .matcher(page)
                .results()
                .findFirst()
                .orElseThrow()
                .group();

        given().header("Authorization", "Bearer " + token)
                .get("/api/v1/indices")
                .then()
                .statusCode(200);
        assertThat(user.get("/desk/vendors/typed").asString())
                .contains("A and B", "delayed by 15 minutes")
                .doesNotContain(token);
        user.post("/desk/vendors/typed/remove").then().statusCode(303);
        assertThat(user.get("/desk/vendors").asString()).contains("typed is removed");
        assertThat(user.get("/desk/vendors").asString()).doesNotContain("typed is removed");
    }

    @Test
    void aRefusedFormComesBackWithItsReasonAndItsTextAsText() {
        String page = DeskUser.as("operator")
                .post("/desk/vendors", "name", "<b>\"x\"", "channel", "rest", "all", "on")
                .then()
                .statusCode(400)
                .extract()
                .asString();

        assertThat(page)
                .contains("role=\"alert\">\n  <strong>", "value=\"&lt;b&gt;&quot;x&quot;\"")
                .doesNotContain("<b>\"x\"");
    }

    @Test
    void theDeskHasNoRightsButThoseOfThePerson() {
        DeskUser.as("committee")
                .post("/desk/vendors", "name", "overreach", "channel", "rest", "all", "on")
                .then()
                .statusCode(403)
                .body(containsString("Your role may not do this"));

        Callers.as("operator").get("/api/v1/vendors/overreach").then().statusCode(404);
    }

    @Test
    void anUploadIsSeenOnlyByTheSessionThatSentIt() {
        DeskUser sender = DeskUser.as("operator");

        String page = upload(sender);

        assertThat(sender.get(page).asString()).contains("read as actions", "market-data does not answer");
        assertThat(DeskUser.as("operator").get(page).statusCode()).isEqualTo(404);
    }

    @Test
    void aSessionKeepsItsFiveNewestUploads() {
        DeskUser other = DeskUser.as("operator");
        String othersPage = upload(other);
        DeskUser sender = DeskUser.as("operator");

        List<String> pages = Stream.generate(() -> upload(sender)).limit(6).toList();

        assertThat(sender.get(pages.get(0)).statusCode()).isEqualTo(404);
        assertThat(sender.get(pages.get(1)).asString()).contains("read as actions");
        assertThat(other.get(othersPage).asString()).contains("read as actions");
    }

    @Test
    void anUploadNeedsNoFolderThatAnotherUserOfTheMachineCouldOwn() {
        assertThat(http.body().uploadsDirectory()).isEqualTo(System.getProperty("java.io.tmpdir"));
    }

    @Test
    void everyPageIsBehindTheSignIn() {
        for (String page : List.of(
                "",
                "/indices",
                "/definitions",
                "/feed",
                "/uploads",
                "/corrections",
                "/actions",
                "/reviews",
                "/proposals",
                "/proposals/new/suspend",
                "/vendors",
                "/messages",
                "/report",
                "/records")) {
            new DeskUser().get("/desk" + page).then().statusCode(303).header("Location", startsWith("/desk/sign-in"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/desk/actions/rulings, /desk/actions",
        "/desk/corrections/withdrawal, /desk/corrections",
        "/desk/corrections/7/approval, /desk/corrections/7",
        "/desk/definitions/backtest, /desk/definitions",
        "/desk/records/verification, /desk/records",
        "/desk/uploads/3/preview, /desk/uploads/3",
        "/desk/vendors/a%20b/channels/rest/pause, /desk/vendors/a%20b",
        "/desk/sign-out, /desk"
    })
    void aFormsAddressLeadsToItsPage(String form, String page) {
        new DeskUser()
                .request()
                .urlEncodingEnabled(false)
                .get(form)
                .then()
                .statusCode(303)
                .header("Location", page);
    }

    @Test
    void aWrongAddressIsAPageAtTheDeskAndJsonInTheApi() {
        new DeskUser().get("/desk/nothing/here").then().statusCode(404).contentType(startsWith("text/html"));
        Callers.as("operator").get("/api/v1/desk-links").then().statusCode(405).contentType("application/problem+json");
    }

    @Test
    void aDecisionWithoutAVersionOrAReasonReachesNoService() {
        DeskUser user = DeskUser.as("operator");

        user.post("/desk/corrections/1/approval").then().statusCode(428);
        user.post("/desk/proposals/1/votes", "vote", "for").then().statusCode(428);
        user.post("/desk/actions/rulings", "decision", "confirm", "reason", "Why not")
                .then()
                .statusCode(428);
        user.post("/desk/actions/rulings", "version", "abc", "reason", "\u00a0")
                .then()
                .statusCode(400);
    }

    private static String upload(DeskUser sender) {
        return sender.request()
                .multiPart("csrf", sender.csrf())
                .multiPart("file", "actions.csv", "instrument".getBytes(StandardCharsets.UTF_8))
                .post("/desk/uploads")
                .header("Location");
    }
}
