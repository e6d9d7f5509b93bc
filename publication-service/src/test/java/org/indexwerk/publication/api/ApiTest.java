package org.indexwerk.publication.api;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.startsWith;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Reads.csv;
import static org.indexwerk.publication.testing.Reads.csvAsOperator;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.facts.Instrument;
import org.indexwerk.engine.levels.Close;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@QuarkusTest
@WithServers
class ApiTest {
    private static final String INDICES = "/api/v1/indices";

    @Test
    void levelsKeepTheirDecimalsAndBothEndsOfTheRange() {
        publish(Update.basket("RANGE")
                .close("2024-01-02", "100.00", Close.Status.BACKTEST)
                .close("2024-01-03", "99.10")
                .close("2024-01-04", "0.00", Close.Status.TERMINATED));

        assertThat(csv("/RANGE/levels")).isEqualTo("""
                date,level,status,version
                2024-01-02,100.00,backtest,1
                2024-01-03,99.10,official,1
                2024-01-04,0.00,terminated,1
                """);
        assertThat(csv("/RANGE/levels?from=2024-01-03&to=2024-01-03"))
                .isEqualTo("date,level,status,version\n2024-01-03,99.10,official,1\n");
        assertThat(csv("/RANGE/levels?from=&to=")).hasLineCount(4);
        given().get(INDICES + "/RANGE/levels")
                .then()
                .contentType("application/json")
                .body(containsString("\"level\":99.10,"));
        given().get(INDICES + "/RANGE").then().body("state", equalTo("terminated"));
    }

    @Test
    void anIndexIsFoundByIdIsinOrRic() {
        publish(Update.basket("CODED", "name: Coded\nidentifiers: {isin: US0378331005, ric: .CODED}"));

        for (String code : List.of("CODED", "US0378331005", ".CODED")) {
            given().get(INDICES + "/" + code)
                    .then()
                    .statusCode(200)
                    .body("id", equalTo("CODED"), "state", equalTo("pending"));
        }
        given().get(INDICES + "?q=us03783").then().header("X-Total-Count", "1").body("[0].id", equalTo("CODED"));
    }

    @Test
    void aCodeThatTwoIndicesShareServesNeither() {
        publish(
                Update.basket("TWIN1", "name: One\nidentifiers: {ric: .TWIN}"),
                Update.basket("TWIN2", "name: Two\nidentifiers: {ric: .TWIN}"));

        given().get(INDICES + "/.TWIN/levels").then().statusCode(409).body("detail", containsString("TWIN1, TWIN2"));
        given().get(INDICES + "?q=twin&offset=1&limit=1")
                .then()
                .header("X-Total-Count", "2")
                .body("id", equalTo(List.of("TWIN2")));
    }

    @Test
    void anEtagHoldsUntilTheContentChanges() {
        publish(Update.basket("TAGGED").close("2024-01-02", "100.00"));
        String path = INDICES + "/TAGGED/levels";
        String tag = given().get(path).header("ETag");

        given().header("If-None-Match", tag).get(path).then().statusCode(304).header("ETag", tag);
        given().header("If-None-Match", tag).accept("text/csv").get(path).then().statusCode(200);
        publish(Update.of("TAGGED").restate("2024-01-02", "100.01", 2, "why"));
        given().header("If-None-Match", tag).get(path).then().statusCode(200);
    }

    @Test
    void theFormatThatIsPreferredIsServed() {
        given().header("Accept", "application/json;q=0.5, text/csv")
                .get(INDICES)
                .then()
                .contentType(startsWith("text/csv"));
        given().header("Accept", "text/html,*/*;q=0.8").get(INDICES).then().contentType("application/json");
        given().header("Accept", "application/xml").get(INDICES).then().statusCode(406);
    }

    @Test
    void holdingsParametersAndTheOutlookFollowTheirDates() {
        LocalDate next = LocalDate.parse("2024-01-05");
        Holding opening = new Holding("HELD1", 8, 12.5, 1, 1);
        Update update = Update.basket("HOLDER")
                .close("2024-01-02", "100.00")
                .close("2024-01-04", "100.00")
                .holding("2024-01-02", Map.of("exposure", 0.5), new Holding("HELD1", 2, 50, 1, 1))
                .holding("2024-01-04", Map.of("exposure", 0.25), new Holding("HELD1", 4, 25, 1, 1))
                .outlook(new Outlook(
                        next,
                        List.of(opening),
                        List.of(new Event(next, Event.Kind.CORPORATE_ACTION, "HELD1", "split")),
                        List.of(),
                        List.of(new ReviewDates(next, next))));
        Instrument held = new Instrument("HELD1", "=1+1", "EUR", null, "DE", null, null, null, null, null, null);
        publish(new Results(1, List.of(update.build()), List.of(held), IntradayLevels.NONE, null));

        assertThat(csvAsOperator("/HOLDER/holdings?date=2024-01-03"))
                .endsWith("\n2024-01-02,HELD1,2,50,1,1,'=1+1,,DE,EUR\n");
        assertThat(csvAsOperator("/HOLDER/holdings")).contains("2024-01-04,HELD1,4,25");
        assertThat(csvAsOperator("/HOLDER/parameters"))
                .isEqualTo("date,name,value\n2024-01-02,exposure,0.5\n2024-01-04,exposure,0.25\n");
        Callers.as("vendor")
                .get(INDICES + "/HOLDER/outlook")
                .then()
                .body(
                        "nextDay",
                        equalTo("2024-01-05"),
                        "opening[0].units",
                        equalTo(8f),
                        "adjustments[0].kind",
                        equalTo("corporate_action"));
        Callers.as("committee").get(INDICES + "/HOLDER/definition").then().body(startsWith("id: HOLDER\n"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "/NOWHERE/levels|404|'NOWHERE'",
                "/ASKED/levels?from=28.03.2024|400|'from' is '28.03.2024'",
                "/ASKED/levels?from=2024-02-01&to=2024-01-01|400|Swap them",
                "/ASKED/intraday?date=2024-02-30|400|is no date",
                "?limit=-1|400|whole number"
            })
    void aWrongRequestGetsAProblemThatSaysWhy(String path, int status, String detail) {
        publish(Update.basket("ASKED"));

        given().accept("text/csv")
                .get(INDICES + path)
                .then()
                .statusCode(status)
                .contentType("application/problem+json")
                .body("detail", containsString(detail));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "progress",
                "rejections",
                "stream",
                "visibility",
                "files/X/2024-01-02",
                "indices/X/definition",
                "indices/X/chronicle"
            })
    void whatTheSiteDoesNotShowNeedsAToken(String path) {
        given().get("/api/v1/" + path).then().statusCode(401);
    }

    @Test
    void onlyAnOperatorOrTheCommitteeAnnouncesAndARepeatIsTheSameAnnouncement() {
        publish(Update.basket("NOTICED"));
        Map<String, String> notice = Map.of("title", "New hours", "text", "From May.");

        announce("vendor", notice).statusCode(403);
        announce("operator", Map.of("title", " ", "text", "x")).statusCode(400);
        int number = announce("operator", notice).statusCode(200).extract().path("number");
        announce("committee", notice).body("number", equalTo(number));
        assertThat(csvAsOperator("/NOTICED/announcements")).hasLineCount(2).endsWith(",New hours,From May.\n");
    }

    @Test
    void openApiDescribesTheRoutesAndTheirReplies() {
        assertThat(Callers.as("operator").get("/q/openapi").asString())
                .contains("/api/v1/indices/{id}/levels:", "/api/v1/stream:", "text/csv", "CloseVersion");
    }

    private static ValidatableResponse announce(String role, Map<String, String> notice) {
        return Callers.as(role)
                .contentType("application/json")
                .body(notice)
                .post(INDICES + "/NOTICED/announcements")
                .then();
    }
}
