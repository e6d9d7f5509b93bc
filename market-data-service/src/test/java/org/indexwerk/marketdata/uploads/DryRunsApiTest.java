package org.indexwerk.marketdata.uploads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.is;
import static org.indexwerk.marketdata.Requests.factorIndex;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postBook;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class DryRunsApiTest {
    @Test
    void anInspectionShowsBothEndsOfAFileAsUnderstoodAndAcceptsNothing() {
        String rows = IntStream.rangeClosed(13, 30)
                .mapToObj(day -> day + ".03.2020;" + day + ",5\n")
                .collect(Collectors.joining());
        long before = newestBatch();

        postBook("feed", "inspections", Map.of("prices/DRY1.csv", "Datum;Schluss\n" + rows))
                .statusCode(200)
                .body("detected.'prices/DRY1.csv'.delimiter", containsString("semicolon"))
                .body("added.closes", equalTo(18))
                .body("tables[0].rowCount", equalTo(18))
                .body("tables[0].columns", contains("date", "instrument", "close"))
                .body("tables[0].first[0]", contains("2020-03-13", "DRY1", "13.5"))
                .body("tables[0].last[-1]", contains("2020-03-30", "DRY1", "30.5"));
        assertThat(newestBatch()).isEqualTo(before);
    }

    @Test
    void aFileIsAcceptedOnlyWhileItAddsWhatItsInspectionShowed() {
        String actions = "instrument,type,ex_date,amount\nDRY8,cash_dividend,2090-03-13,";
        Map<String, String> file =
                Map.of("prices/DRY8.csv", "date,close\n2020-03-12,10\n", "actions.csv", actions + "0.5\n");
        postBook(
                        "feed",
                        "facts",
                        Map.of("actions.csv", actions + "0.5\n", "prices/DRY8.csv", "date,close\n2020-03-11,10\n"))
                .statusCode(200);
        String seen = postBook("feed", "inspections", file).extract().header("ETag");
        postBook("feed", "facts", Map.of("actions.csv", actions + "0.7\n")).statusCode(200);

        // It would now put the old amount back as well.
        postSeen(String.valueOf(seen), "facts", "application/zip", Requests.zip(file))
                .statusCode(412);
        seen = postBook("feed", "inspections", file).extract().header("ETag");
        postSeen(seen, "facts", "application/zip", Requests.zip(file)).statusCode(200);
    }

    @Test
    void anIndexIsCreatedOnlyWithTheHistoryThatItsBacktestShowed() {
        byte[] definition = Requests.factorIndex("DRY9X", "DRY9").getBytes(StandardCharsets.UTF_8);
        postBook("feed", "facts", Map.of("prices/DRY9.csv", "date,close\n2020-03-12,10\n"))
                .statusCode(200);
        String seen = postSeen("*", "backtests", "application/yaml", definition)
                .extract()
                .header("ETag");
        postBook("feed", "facts", Map.of("prices/DRY9.csv", "date,close\n2020-03-13,11\n"))
                .statusCode(200);

        postSeen(String.valueOf(seen), "facts/definitions", "application/yaml", definition)
                .statusCode(412);
        seen = postSeen("*", "backtests", "application/yaml", definition)
                .extract()
                .header("ETag");
        postSeen(seen, "facts/definitions", "application/yaml", definition).statusCode(200);
    }

    private static ValidatableResponse postSeen(String version, String path, String type, byte[] body) {
        return Callers.as("operator")
                .header("If-Match", version)
                .contentType(type)
                .body(body)
                .post("/api/v1/" + path)
                .then();
    }

    @Test
    void aConflictOrAFaultIsToldAndLeavesNoRejection() {
        postBook("feed", "facts", Map.of("prices/DRY2.csv", "date,close\n2020-03-12,10\n"))
                .statusCode(200);
        String rejections = get("rejections?limit=1").extract().asString();

        postBook("feed", "inspections", Map.of("prices/DRY2.csv", "date,close\n2020-03-12,11\n"))
                .statusCode(200)
                .body("conflictCount", equalTo(1))
                .body("conflicts[0].message", containsString("is 11, but was accepted as 10"));
        postBook("feed", "inspections", Map.of("prices/DRY2.csv", "date,close\n2020-03-12,10\n2020-03-13,-1\n"))
                .statusCode(400)
                .body("problems[0].line", equalTo(3));
        assertThat(get("rejections?limit=1").extract().asString()).isEqualTo(rejections);
    }

    @Test
    void aBacktestRunsOnTheAcceptedFactsAndCreatesNothing() {
        postBook(
                        "operator",
                        "facts",
                        Map.of(
                                "prices/DRY3.csv",
                                "date,close\n2020-03-12,10\n2020-03-13,11\n",
                                "indices/a.yaml",
                                factorIndex("DRYTAKEN", "DRY3")))
                .statusCode(200);
        long before = newestBatch();

        // Twice a rise of 10%.
        backtest(factorIndex("DRYNEW", "DRY3"))
                .statusCode(200)
                .body("closes.level", contains(100f, 120f))
                .body("period.attribution.MEMBER[0].source", is("UNDERLYING"))
                .body("period.attribution.MEMBER[0].fraction", is(0.2f));
        backtest(factorIndex("DRYTAKEN", "DRY3")).statusCode(409).body("detail", containsString("an id of its own"));
        backtest(factorIndex("DRYNEW", "DRYNONE")).statusCode(200).body("failure", containsString("DRYNONE"));
        backtest("").statusCode(400);
        backtest("id: DRYNEW\nfactr: 2\n").statusCode(400).body("problems.message.join()", containsString("factr"));
        assertThat(newestBatch()).isEqualTo(before);
    }

    private static ValidatableResponse backtest(String yaml) {
        return Callers.as("committee")
                .contentType("text/plain")
                .body(yaml)
                .post("/api/v1/backtests")
                .then();
    }
}
