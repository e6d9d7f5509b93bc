package org.indexwerk.marketdata.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postBook;
import static org.indexwerk.marketdata.Requests.postJson;
import static org.indexwerk.marketdata.Requests.postSeen;

import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.TestClock;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four eyes are on here. */
@QuarkusTest
@WithServers
@WithTestResource(value = IndexCalcStub.class, scope = TestResourceScope.GLOBAL)
class ConfirmationsApiTest {
    private static final String ROW =
            "[{'instrument': '%s', 'date': '2020-03-11', 'until': '2020-03-13', 'reason': 'Real'}]";

    @Inject
    Journal journal;

    @BeforeEach
    void nothingIsRestated() {
        IndexCalcStub.answer("[]");
    }

    @Test
    void aConfirmationNeedsASecondPersonAlsoInABook() {
        Map<String, String> book = Map.of(
                "prices/SURE1.csv",
                "date,close\n2020-03-12,10\n",
                "confirmations.csv",
                "instrument,date,reason\nSURE1,2020-03-12,Real\n");
        postBook("feed", "facts", book).statusCode(403);

        int number = postBook("operator", "facts", book)
                .body("added.closes", is(1))
                .extract()
                .path("pendingCorrection");
        postBook("operator", "facts", book).body("pendingCorrection", is(number));
        assertThat(confirmed("SURE1")).isEmpty();

        approve("operator", number).statusCode(403);
        approve("committee", number).statusCode(200);
        assertThat(confirmed("SURE1")).containsExactly("2020-03-12 2020-03-12");
    }

    @Test
    void aConfirmationIsListedForTheTimeInWhichItCameToCount() {
        close("facts", "LISTED", 10);
        int number = postJson("operator", "confirmations", ROW.formatted("LISTED"))
                .extract()
                .path("pendingCorrection");
        Instant end = TestClock.get().instant().plus(Duration.ofDays(3650));
        assertThat(acceptedConfirmations(Instant.EPOCH, end).getList("instrument"))
                .doesNotContain("LISTED");

        approve("committee", number).statusCode(200);

        JsonPath listed = acceptedConfirmations(Instant.EPOCH, end);
        assertThat(listed.getMap("[0]")).containsEntry("instrument", "LISTED").containsEntry("author", "operator");
        Instant accepted = Instant.parse(listed.getString("[0].acceptedAt"));
        assertThat(acceptedConfirmations(accepted.plusMillis(1), end).getList("instrument"))
                .isEmpty();
    }

    private static JsonPath acceptedConfirmations(Instant from, Instant to) {
        return Callers.as("operator")
                .get("/api/v1/batches/confirmations?from=" + from + "&to=" + to)
                .jsonPath();
    }

    @Test
    void aCorrectionTakesBackTheConfirmationOfItsDay() {
        close("facts", "SURE2", 10);
        approve(
                        "committee",
                        postJson("operator", "confirmations", ROW.formatted("SURE2"))
                                .extract()
                                .path("pendingCorrection"))
                .statusCode(200);

        correct("SURE2", 1000);

        assertThat(confirmed("SURE2")).containsExactly("2020-03-11 2020-03-11", "2020-03-13 2020-03-13");
    }

    @Test
    void aValueThatWasCorrectedAfterItWasSeenIsNotConfirmed() {
        close("facts", "SURE3", 10);
        String seen = Long.toString(newestBatch());
        int pending = postSeen("operator", "confirmations", seen, ROW.formatted("SURE3"))
                .extract()
                .path("pendingCorrection");

        correct("SURE3", 1000);

        approve("committee", pending).statusCode(412);
        postSeen("committee", "confirmations", seen, ROW.formatted("SURE3")).statusCode(412);
        assertThat(confirmed("SURE3")).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'prices': [{'instrument': 'SOON', 'close': 1",
                "'rates': [{'instrument': 'SOON', 'percent': 1",
                "'fx': [{'pair': 'EURMNT', 'rate': 1"
            })
    void aValueOfADayThatHasNotBegunAnywhereIsRefused(String row) {
        LocalDate earliest = LocalDate.ofInstant(TestClock.get().instant(), ZoneOffset.ofHours(14));
        String body = "{" + row + ", 'date': '%s'}]}";

        for (String route : List.of("facts", "corrections?reason=Soon")) {
            postJson("operator", route, body.formatted(earliest.plusDays(2)))
                    .statusCode(400)
                    .body("problems[0].message", containsString("has not begun anywhere"));
        }
        postJson("operator", "facts", body.formatted(earliest)).statusCode(200);
    }

    @Test
    void aPickNeedsASecondPersonAndGoesWhenEitherValueIsCorrected() {
        String pick = "[{'instrument': 'SURE4', 'date': '2020-03-12', 'pick': '%s', 'reason': 'Checked'}]";
        String second = "{'second_prices': [{'date': '2020-03-12', 'instrument': 'SURE4', 'close': %s}]}";
        close("facts", "SURE4", 10);
        postJson("feed", "facts", second.formatted(11)).body("added.second_closes", is(1));

        int pending = postJson("operator", "confirmations", pick.formatted("second"))
                .extract()
                .path("pendingCorrection");
        assertThat(journal.known().facts().closesOf("SURE4").valueAt(0)).isEqualTo(10);
        approve("committee", pending).statusCode(200);
        assertThat(journal.known().facts().closesOf("SURE4").valueAt(0)).isEqualTo(11);
        postJson("operator", "confirmations", pick.formatted("first")).statusCode(409);

        approve(
                        "committee",
                        postJson("operator", "corrections?reason=Revised", second.formatted(12))
                                .extract()
                                .path("number"))
                .statusCode(200);
        assertThat(confirmed("SURE4")).isEmpty();
        assertThat(journal.known().facts().closesOf("SURE4").valueAt(0)).isEqualTo(10);
    }

    @Test
    void anOldDifferenceIsRefusedUnlessTheCheckToleratesIt() {
        postBook(
                        "operator",
                        "facts",
                        Map.of(
                                "indices/SURE.yaml",
                                        "id: SURE\ncurrency: USD\nstart: {date: 2020-03-02, level: 100}\nbasket: {weights: {SURE5: 100%}}\n",
                                "prices/SURE5.csv", "date,close\n2020-03-02,10\n2020-03-12,10\n"))
                .statusCode(200);
        Map<String, String> history = Map.of("second_prices/SURE5.csv", "date,close\n2020-03-02,10.1\n2020-03-12,12\n");
        String rule = "[{'of': 'prices', 'instrument': 'SURE5', 'tolerance': %s}]";

        postBook("feed", "facts", history)
                .statusCode(400)
                .body("problems.size()", is(1))
                .body("problems[0].message", containsString("on 2020-03-02 is 10 by the first source and 10.1"));
        postJson("feed", "facts/checks", rule.formatted(1)).statusCode(403);
        postJson("committee", "facts/checks", rule.formatted(1)).body("added.checks", is(1));
        postJson("operator", "facts/checks", rule.formatted(2)).statusCode(409);
        postBook("feed", "facts", history).body("added.second_closes", is(2));
    }

    private static ValidatableResponse close(String route, String id, double close) {
        return postJson(
                "operator",
                route,
                "{'prices': [{'date': '2020-03-12', 'instrument': '%s', 'close': %s}]}".formatted(id, close));
    }

    private static void correct(String id, double close) {
        approve(
                        "committee",
                        close("corrections?reason=Mistyped", id, close)
                                .extract()
                                .path("number"))
                .statusCode(200);
    }

    private static ValidatableResponse approve(String role, int number) {
        return postJson(role, "corrections/" + number + "/approval", "");
    }

    private List<String> confirmed(String id) {
        return journal.known().facts().confirmations().getOrDefault(id, List.of()).stream()
                .map(row -> row.date() + " " + row.until())
                .toList();
    }
}
