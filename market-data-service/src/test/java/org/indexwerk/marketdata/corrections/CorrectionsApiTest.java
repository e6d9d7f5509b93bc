package org.indexwerk.marketdata.corrections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postBook;
import static org.indexwerk.marketdata.Requests.postJson;
import static org.indexwerk.marketdata.Requests.postSeen;
import static org.indexwerk.marketdata.Requests.sentBatch;

import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.marketdata.journal.Journal;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
@WithTestResource(value = IndexCalcStub.class, scope = TestResourceScope.GLOBAL)
class CorrectionsApiTest {
    private static final String PROPOSE = "corrections?reason=Mistyped";

    @Inject
    Journal journal;

    @BeforeEach
    void nothingIsRestated() {
        IndexCalcStub.answer("[]");
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            prices      | close       | EACH1  | 2020-03-12           | 'date': '2020-03-12', 'instrument': 'EACH1', 'close': %s                       | 10     | 11
            prices      | volume      | EACH2  | 2020-03-12           | 'date': '2020-03-12', 'instrument': 'EACH2', 'close': 5, 'volume': %s          | 10     | 11
            rates       | rate        | EACH3  | 2020-03-12           | 'date': '2020-03-12', 'instrument': 'EACH3', 'percent': %s                     | 1.5    | 2.5
            fx          | fx          | EURISK | 2020-03-12           | 'date': '2020-03-12', 'pair': 'EURISK', 'rate': %s                             | 150    | 151
            shares      | shares      | EACH4  | 2020-03-12           | 'date': '2020-03-12', 'instrument': 'EACH4', 'shares': %s                      | 1000   | 2000
            ticks       | tick        | EACH5  | 2020-03-12T10:00:00Z | 'time': '2020-03-12T10:00:00Z', 'instrument': 'EACH5', 'price': %s             | 10     | 11
            instruments | instrument  | EACH6  | ""                   | 'id': 'EACH6', 'currency': '%s'                                                | EUR    | USD
            actions     | action      | EACH1  | 2020-03-13           | 'instrument': 'EACH1', 'type': 'cash_dividend', 'ex_date': '2020-03-13', 'amount': %s | 0.5 | 0.6
            withholding | withholding | IS     | ""                   | 'country': 'IS', 'percent': %s                                                 | 20     | 22
            calendars   | calendar    | EACH7  | 2020-03-12           | 'calendar': 'EACH7', 'date': '2020-03-12', 'status': '%s'                      | closed | open
            disruptions | disruption  | EACH8  | 2020-03-12           | 'date': '2020-03-12', 'instrument': 'EACH8', 'kind': 'other', 'note': '%s'     | fire   | flood
            """)
    void everyKindOfFactCanBeReplacedAndWithdrawnAndItsOldVersionsStay(
            String rows, String kind, String id, String date, String row, String first, String second) {
        String body = "{'" + rows + "': [{" + row + "}]}";
        if (kind.equals("action")) {
            send("EACH1", "2020-03-11", 10);
        }
        int accepted = postJson("feed", "facts", body.formatted(first))
                .statusCode(200)
                .extract()
                .path("batch");

        approve(postJson("operator", PROPOSE, body.formatted(second))
                .body("counts.replaced", is(1))
                .body("counts.added", is(0)));
        assertThat(isAccepted(body.formatted(second))).isTrue();
        approve(withdraw(kind, id, date).body("counts.withdrawn", is(1)).body("counts.added", is(0)));

        JsonPath versions =
                get("versions/" + kind + "/" + id).statusCode(200).extract().jsonPath();
        assertThat(versions.getList("items.fact.before", String.class))
                .satisfiesExactly(old -> assertThat(old).contains(first), old -> assertThat(old)
                        .contains(second));
        assertThat(versions.getString("items[1].fact.after")).isNull();
        assertThat(versions.getInt("items[0].fact.acceptedIn")).isEqualTo(accepted);
        assertThat(versions.getMap("items[0]"))
                .containsEntry("reason", "Mistyped")
                .containsEntry("author", "operator")
                .containsEntry("appliedBy", "committee");
        assertThat(isAccepted(body.formatted(first)))
                .as("the first version is new again")
                .isFalse();
    }

    @Test
    void aCorrectionWaitsForASecondPersonAndIsAppliedOnce() {
        send("EYES", "2020-03-12", 10);
        long before = newestBatch();
        int number = correct("EYES", "2020-03-12", 11)
                .body("state", is("pending"))
                .extract()
                .path("number");
        correct("EYES", "2020-03-12", 11).body("number", is(number));

        decide("operator", number, "approval").statusCode(403).body("detail", containsString("second person"));
        decide("feed", number, "approval").statusCode(403);
        get("corrections?state=pending").body("items.number", hasItem(number));
        assertThat(newestBatch()).isEqualTo(before);

        FactBatch batch = sentBatch(decide("committee", number, "approval"), "batch");
        decide("committee", number, "approval").body("batch", is((int) before + 1));
        decide("committee", number, "rejection?reason=Late").statusCode(409);

        assertThat(batch.correction().approver()).isEqualTo("committee");
        assertThat(batch.removed().seriesOf(SeriesKind.CLOSES).get("EYES").valueAt(0))
                .isEqualTo(10);
        assertThat(batch.facts().seriesOf(SeriesKind.CLOSES).get("EYES").valueAt(0))
                .isEqualTo(11);
        correct("EYES", "2020-03-12", 11).body("state", is("unchanged"));
        assertThat(newestBatch()).isEqualTo(before + 1);
    }

    @Test
    void aPendingCorrectionIsNotAppliedOnceItsFactsHaveChanged() {
        send("TWO", "2020-03-12", 10);
        int first = correct("TWO", "2020-03-12", 11).extract().path("number");
        int addition = correct("TWO", "2020-03-13", 13).extract().path("number");
        approve(correct("TWO", "2020-03-12", 12));
        send("TWO", "2020-03-13", 14);
        long before = newestBatch();

        decide("committee", first, "approval")
                .statusCode(409)
                .body("detail", containsString("close TWO 2020-03-12 has been changed"));
        decide("committee", addition, "approval").statusCode(409).body("detail", containsString("accepted as 14"));
        decide("operator", first, "rejection").statusCode(400);
        decide("operator", first, "rejection?reason=Overtaken")
                .body("state", is("rejected"))
                .body("remark", is("Overtaken"));

        assertThat(newestBatch()).isEqualTo(before);
    }

    @Test
    void anApprovalCountsOnlyForThePreviewThatWasShown() {
        String day = "{'date': '2020-03-%s', 'before': 100.00, 'after': %s, 'basisPoints': 1}";
        String index =
                "[{'id': 'X', 'restated': 1, 'withdrawn': 0, 'added': 0, 'largestBasisPoints': 1, 'days': [%s]}]";
        send("SHOWN", "2020-03-12", 10);
        IndexCalcStub.answer(index.formatted(day.formatted(12, "100.01")));
        int number = correct("SHOWN", "2020-03-12", 11).extract().path("number");
        long shown = newestBatch();
        send("SHOWN", "2020-03-11", 9);
        IndexCalcStub.answer(index.formatted(day.formatted(12, "100.02")));

        decide("committee", number, "approval").statusCode(409).body("detail", containsString("new preview"));
        decide("committee", number, "approval?preview=" + shown).statusCode(409);
        get("corrections/" + number).body("state", is("pending")).body("preview.indices[0].days[0].after", is(100.02f));

        // One more day that has closed since is no news.
        IndexCalcStub.answer(index.formatted(day.formatted(12, "100.02") + "," + day.formatted(13, "100.03")));
        decide("committee", number, "approval").statusCode(200).body("state", is("applied"));
    }

    @Test
    void theBatchCarriesThePublicNoticeAndNeverTheReason() {
        send("QUIET", "2020-03-12", 10);

        ValidatableResponse plain = approve(correct("QUIET", "2020-03-12", 11));
        ValidatableResponse worded =
                approve(postJson("operator", PROPOSE + "&notice=A close was wrong", close("QUIET", "2020-03-12", 12)));

        assertThat(new String(sentBatch(plain, "batch").encode(), StandardCharsets.ISO_8859_1))
                .doesNotContain("Mistyped")
                .contains("An input was corrected.");
        assertThat(new String(sentBatch(worded, "batch").encode(), StandardCharsets.ISO_8859_1))
                .doesNotContain("Mistyped")
                .contains("A close was wrong");
        worded.body("reason", is("Mistyped")).body("notice", is("A close was wrong"));
    }

    @Test
    void aCorrectionIsSentAndDecidedOnlyAsItsPreviewShowedIt() {
        String body = close("MATCH", "2020-03-12", 11);
        send("MATCH", "2020-03-12", 10);
        String ofTheOldClose =
                postJson("operator", "corrections/preview", body).extract().header("ETag");
        approve(correct("MATCH", "2020-03-12", 12));

        postSeen("operator", PROPOSE, String.valueOf(ofTheOldClose), body).statusCode(412);
        String previewed =
                postJson("operator", "corrections/preview", body).extract().header("ETag");
        String route = "corrections/"
                + postSeen("operator", PROPOSE, previewed, body)
                        .statusCode(200)
                        .extract()
                        .path("number");
        String read = get(route + "/preview").extract().header("ETag");
        IndexCalcStub.restate("100.07");
        postSeen("committee", route + "/approval", read, "").statusCode(412);
        postSeen("committee", route + "/rejection?reason=No", read, "").statusCode(412);

        // Facts that leave its effect alone do not outdate what was read.
        IndexCalcStub.restate("100.08");
        read = get(route + "/preview").extract().header("ETag");
        send("ELSEWHERE", "2020-03-12", 10);
        postSeen("committee", route + "/approval", read, "").statusCode(200).body("state", is("applied"));
    }

    @Test
    void badInputIsRefusedAndChangesNothing() {
        postBook(
                        "operator",
                        "facts",
                        Map.of(
                                "indices/I.yaml", Requests.factorIndex("BADINDEX", "BAD"),
                                "prices/BAD.csv", "date,close\n2020-03-12,10\n2020-03-13,10\n",
                                "actions.csv",
                                        "instrument,type,ex_date,amount\nBAD,cash_dividend,2020-03-13,0.1\nBAD,special_dividend,2020-03-13,0.2\n"))
                .statusCode(200);
        long before = newestBatch();
        int proposed = get("corrections?limit=10000").extract().path("items.size()");

        for (String query : List.of("", "?reason= ", "?reason=-", "?reason=a\nb", "?reason=" + "x".repeat(501))) {
            postJson("operator", "corrections" + query, close("BAD", "2020-03-12", 11))
                    .statusCode(400)
                    .body("detail", containsString("reason"));
        }
        postJson("feed", PROPOSE, close("BAD", "2020-03-12", 11)).statusCode(403);
        correct("BAD", "2020-03-12", -1).statusCode(400).body("problems[0].file", is("prices[0]"));
        withdraw("close", "BAD", "2020-03-16")
                .statusCode(400)
                .body("problems[0].message", containsString("There is no close BAD 2020-03-16"));
        withdraw("close", "BAD", "soon").statusCode(400).body("problems[0].file", is("withdraw[0]"));
        withdraw("action", "BAD", "2020-03-13")
                .statusCode(400)
                .body("problems[0].message", containsString("'cash_dividend', 'special_dividend'"));
        withdraw("definition", "BADINDEX", "").statusCode(400).body("problems[0].message", containsString("committee"));
        postBook(
                        "operator",
                        PROPOSE,
                        Map.of(
                                "indices/I.yaml",
                                Requests.factorIndex("BADINDEX", "BAD").replace("leverage: 2", "leverage: 3")))
                .statusCode(409)
                .body("detail", containsString("committee"));
        IndexCalcStub.answer(
                "[{'id': 'BADINDEX', 'restated': 0, 'withdrawn': 2, 'added': 0, 'largestBasisPoints': 0, 'failure': 'No close.', 'days': []}]");
        withdraw("close", "BAD", "2020-03-12")
                .statusCode(409)
                .body("detail", containsString("incalculable"))
                .body("problems[0].file", is("BADINDEX"));
        IndexCalcStub.answer("garbled");
        correct("BAD", "2020-03-12", 11).statusCode(503);

        assertThat(newestBatch()).isEqualTo(before);
        get("corrections?limit=10000").body("items.size()", is(proposed));
    }

    @Test
    void aWholeBookWithdrawsWhatItCoversAndLacksAndAnExcerptDoesNot() {
        String closes = "date,close\n2020-03-09,10\n2020-03-10,10\n2020-03-11,10\n2020-03-12,10\n2020-03-13,10\n";
        String actions = "instrument,type,ex_date,amount\nWHOLE,cash_dividend,2020-03-10,0.1\n";
        postBook(
                        "operator",
                        "facts",
                        Map.of(
                                "prices/WHOLE.csv",
                                closes,
                                "prices/BESIDE.csv",
                                closes,
                                "actions.csv",
                                actions + "BESIDE,cash_dividend,2020-03-10,0.1\n"))
                .statusCode(200);
        send("WHOLE", "2020-03-16", 10);
        Map<String, String> book = Map.of(
                "prices/WHOLE.csv",
                closes.replace("2020-03-11,10\n", ""),
                "actions.csv",
                actions.replace("03-10", "03-12"));

        assertThat(previewOf("withdraw", book))
                .containsExactly(
                        "close WHOLE 2020-03-11 10 null",
                        "action WHOLE 2020-03-10 (amount=0.1) null",
                        "action WHOLE 2020-03-12 null (amount=0.1)");
        assertThat(previewOf("keep", book)).containsExactly("action WHOLE 2020-03-12 null (amount=0.1)");
        assertThat(previewOf("withdraw", Map.of("prices/WHOLE.csv", "date,close\n2020-03-09,10\n2020-03-13,12\n")))
                .containsExactly("close WHOLE 2020-03-13 10 12");
        assertThat(previewOf(
                        "withdraw",
                        Map.of(
                                "prices/WHOLE.csv",
                                "Date,Close,Dividends\n2020-03-09,10,0\n2020-03-10,10,0.2\n2020-03-11,10,0\n")))
                .containsExactly("action WHOLE 2020-03-10 (amount=0.1) (amount=0.2)");
    }

    @Test
    void oneOfAStampsTicksIsWithdrawnAndTheOthersStay() {
        String tick = "{'time': '2020-03-12T10:00:00Z', 'instrument': 'STAMP', 'price': %s}";
        postJson(
                        "feed",
                        "facts",
                        "{'ticks': [" + tick.formatted(1) + "," + tick.formatted(2) + "," + tick.formatted(3) + "]}")
                .statusCode(200);

        withdraw("tick", "STAMP", "2020-03-12T11:00:00+01:00")
                .statusCode(400)
                .body("problems[0].message", containsString("'1', '2', '3'"));
        approve(postJson(
                "operator",
                PROPOSE,
                "{'withdraw': [{'kind': 'tick', 'id': 'STAMP', 'date': '2020-03-12T10:00:00Z', 'detail': 2}]}"));

        get("series/ticks/STAMP").body("items.price", contains(1f, 3f));
    }

    @Test
    void anArchivedLiveTickIsCorrectedByItsStampAndTheArchiveKeepsWhatCame() {
        send("ARCHIVED", "2020-03-12", 100);
        postJson(
                        "feed",
                        "ticks",
                        "{'source': 'ARCHIVED', 'sequence': 1, 'ticks': [{'instrument': 'ARCHIVED', 'price': 101}]}")
                .statusCode(200);
        String time = get("ticks?instrument=ARCHIVED").extract().path("items[0].time");
        String tick = "{'ticks': [{'time': '" + time + "', 'instrument': 'ARCHIVED', 'price': %s}]}";

        postJson("operator", PROPOSE, tick.formatted(101)).body("state", is("unchanged"));
        int overtaken =
                postJson("operator", PROPOSE, tick.formatted(103)).extract().path("number");
        FactBatch replaced = sentBatch(approve(postJson("operator", PROPOSE, tick.formatted(102))), "batch");
        decide("committee", overtaken, "approval").statusCode(409);
        get("ticks?instrument=ARCHIVED")
                .body("items.price", contains(101f))
                .body("items.corrected.price", contains(102f));
        FactBatch withdrawn = sentBatch(approve(withdraw("tick", "ARCHIVED", time)), "batch");

        assertThat(replaced.facts().isEmpty()).isTrue();
        assertThat(withdrawn.correction().liveTicks()).singleElement().satisfies(gone -> {
            assertThat(gone.before()).isEqualTo(102);
            assertThat(gone.after()).isNull();
        });
        assertThat(journal.known().tickCorrections().all()).hasSize(1);
        Requests.outlastTheFeed();
    }

    private static List<String> previewOf(String missing, Map<String, String> book) {
        return postBook("operator", "corrections/preview?missing=" + missing, book)
                .statusCode(200)
                .extract()
                .jsonPath()
                .<Map<String, Object>>getList("facts")
                .stream()
                .map(fact -> Stream.of("kind", "id", "date", "before", "after")
                        .map(field -> String.valueOf(fact.get(field)))
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static boolean isAccepted(String body) {
        return postJson("feed", "facts", body)
                .statusCode(200)
                .extract()
                .jsonPath()
                .getMap("added")
                .isEmpty();
    }

    private static String close(String id, String date, double value) {
        return "{'prices': [{'date': '" + date + "', 'instrument': '" + id + "', 'close': " + value + "}]}";
    }

    private static void send(String id, String date, double value) {
        postJson("feed", "facts", close(id, date, value)).statusCode(200);
    }

    private static ValidatableResponse correct(String id, String date, double value) {
        return postJson("operator", PROPOSE, close(id, date, value));
    }

    private static ValidatableResponse withdraw(String kind, String id, String date) {
        return postJson(
                "operator",
                PROPOSE,
                "{'withdraw': [{'kind': '%s', 'id': '%s', 'date': '%s'}]}".formatted(kind, id, date));
    }

    private static ValidatableResponse approve(ValidatableResponse proposed) {
        return decide("committee", proposed.statusCode(200).extract().<Integer>path("number"), "approval")
                .statusCode(200);
    }

    private static ValidatableResponse decide(String role, int number, String decision) {
        return Callers.as(role)
                .post("/api/v1/corrections/" + number + "/" + decision)
                .then();
    }
}
