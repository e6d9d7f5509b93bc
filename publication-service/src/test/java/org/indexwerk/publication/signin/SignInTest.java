package org.indexwerk.publication.signin;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.indexwerk.publication.testing.Publisher.publish;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.http.Cookie;
import io.restassured.specification.RequestSpecification;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.testing.DeskUser;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
class SignInTest {
    private static final String PAGE = "/desk/vendors";

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Inject
    Sessions sessions;

    @Test
    void aPageLeadsToTheSignInAndBackButNeverToAnotherHost() {
        DeskUser user = new DeskUser();

        assertThat(user.get(PAGE).header("Location")).isEqualTo("/desk/sign-in?next=%2Fdesk%2Fvendors");
        assertThat(user.get("/desk/provider?next=//example.org").header("Location"))
                .as("without an identity provider")
                .isEqualTo("/desk");
        assertThat(user.signIn("operator", PAGE).header("Location")).isEqualTo(PAGE);
        assertThat(user.get(PAGE).statusCode()).isEqualTo(200);
        assertThat(user.get("/desk/sign-in?next=//example.org/desk").header("Location"))
                .isEqualTo("/desk");
    }

    @Test
    void theCookieIsHiddenFromScriptsAndNeitherItNorTheDatabaseHoldsTheToken() {
        Cookie cookie = new DeskUser().signIn("operator", "/desk").detailedCookie(DeskUser.COOKIE);

        assertThat(cookie.isHttpOnly()).isTrue();
        assertThat(cookie.getSameSite()).isEqualTo("Lax");
        assertThat(sql.list("SELECT s::text FROM desk_sessions s", row -> row.getString(1)))
                .isNotEmpty()
                .noneMatch(row -> row.contains(Callers.token("operator")) || row.contains(cookie.getValue()));
        assertThat(given().header("Host", "indices.example.org")
                        .get("/desk/sign-in")
                        .detailedCookie(DeskUser.COOKIE)
                        .isSecured())
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"vendor, needs a token with the role", "feed, needs a token with the role", "nobody, is unknown"})
    void onlyStaffSignIn(String role, String reason) {
        DeskUser user = new DeskUser();

        user.signIn(role, "/desk").then().statusCode(403).body(containsString(reason));
        assertThat(user.get(PAGE).statusCode()).isEqualTo(303);
    }

    @Test
    void aLinkSignsInOnceAndWithinAnHour() {
        String link = link();
        String late = link();
        DeskUser first = new DeskUser();
        DeskUser second = new DeskUser();

        assertThat(link).doesNotContain(Callers.token("operator"));
        assertThat(first.get(link).header("Location")).isEqualTo("/desk");
        assertThat(first.get(PAGE).statusCode()).isEqualTo(200);
        second.get(link).then().statusCode(410).body(containsString("has been used"));

        Publisher.moveClock(clock, clock.instant().plus(Duration.ofMinutes(61)));
        assertThat(second.get(late).statusCode()).isEqualTo(410);
        assertThat(second.get(PAGE).statusCode()).isEqualTo(303);
    }

    @Test
    void aSessionEndsWithItsSignOutItsTokenOrTwelveHours() {
        DeskUser leaving = DeskUser.as("operator");
        DeskUser staying = DeskUser.as("operator");

        leaving.post("/desk/sign-out");
        assertThat(leaving.get(PAGE).statusCode()).isEqualTo(303);
        assertThat(new DeskUser(sessions.open(SessionTokens.pasted("iw_withdrawn")))
                        .get(PAGE)
                        .statusCode())
                .isEqualTo(303);
        assertThat(staying.get(PAGE).statusCode()).isEqualTo(200);
        Publisher.moveClock(clock, clock.instant().plus(Duration.ofMinutes(721)));
        assertThat(staying.get(PAGE).statusCode()).isEqualTo(303);
    }

    @Test
    void aFormThatIsNotFromTheSessionsOwnPageDoesNothing() {
        DeskUser user = DeskUser.as("operator");
        Map<String, String> vendor = Map.of("name", "unasked", "channel", "rest");

        for (RequestSpecification request : List.of(
                user.request(),
                user.request().formParam("csrf", DeskUser.as("operator").csrf()),
                user.request().formParam("csrf", user.csrf()).header("Sec-Fetch-Site", "same-site"))) {
            request.formParams(vendor).post(PAGE).then().statusCode(403).body(containsString("Nothing was done"));
        }
        Callers.as("operator").get("/api/v1/vendors/unasked").then().statusCode(404);
        given().formParam("token", Callers.token("operator"))
                .redirects()
                .follow(false)
                .post("/desk/sign-in")
                .then()
                .statusCode(403);
    }

    @Test
    void staffSeeAPrivateIndexOnTheSiteButTheApiTakesNoCookie() {
        Publisher.show("private", "INHOUSE");
        publish(Update.basket("INHOUSE").close("2024-01-02", "100.00"));
        DeskUser user = DeskUser.as("committee");

        assertThat(user.get("/indices/INHOUSE").statusCode()).isEqualTo(200);
        assertThat(new DeskUser().get("/indices/INHOUSE").statusCode()).isEqualTo(404);
        assertThat(user.get("/api/v1/indices/INHOUSE").statusCode()).isEqualTo(404);
        assertThat(user.get("/api/v1/vendors").statusCode()).isEqualTo(401);
    }

    private static String link() {
        return Callers.as("operator")
                .post("/api/v1/desk-links")
                .then()
                .statusCode(201)
                .extract()
                .path("path");
    }
}
