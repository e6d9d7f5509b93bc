package org.indexwerk.marketdata.uploads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.nullValue;
import static org.indexwerk.marketdata.Requests.factorIndex;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.newestBatch;
import static org.indexwerk.marketdata.Requests.postBook;
import static org.indexwerk.marketdata.Requests.postJson;
import static org.indexwerk.marketdata.Requests.sentBatch;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.ValidatableResponse;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.facts.FactBatch;
import org.indexwerk.contracts.facts.FactSet;
import org.indexwerk.engine.facts.SeriesKind;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@QuarkusTest
@WithServers
class FactsApiTest {
    private static Map<String, String> book(String id) {
        return new HashMap<>(Map.of(
                "indices/index.yaml",
                factorIndex(id + "LONG", id),
                "instruments.csv",
                "id,currency,country\n" + id + ",USD,US\n",
                "prices/" + id + ".csv",
                "date,close,volume\n2020-03-12,10,500\n2020-03-13,11.5,600\n2020-03-16,9,700\n",
                "rates/all.csv",
                "date,instrument,percent\n2020-03-12," + id + "RATE,-0.5\n",
                "ticks/day.csv",
                "time,instrument,price\n2020-03-13T10:00:00Z,%1$s,11\n2020-03-13T10:00:00Z,%1$s,11\n2020-03-16T10:00:00Z,%1$s,9.5\n"
                        .formatted(id),
                "calendars/" + id + "CAL.csv",
                "date,status\n2020-03-17,closed\n",
                "actions.csv",
                "instrument,type,ex_date,amount\n" + id + ",cash_dividend,2020-03-13,0.25\n",
                "disruptions.csv",
                "date,instrument,kind\n2020-03-16," + id + ",limit_down\n"));
    }

    private static ValidatableResponse postFile(String path, String content) {
        return Callers.as("feed")
                .contentType("text/csv")
                .body(content)
                .post("/api/v1/facts/" + path)
                .then();
    }

    @Test
    void aBookGoesOutAsOneBatchAndASecondTimeChangesNothing() {
        FactBatch batch = sentBatch(postBook("operator", "facts?source=first", book("AAA")), "batch");
        long number = newestBatch();

        assertThat(batch.source()).isEqualTo("first");
        assertThat(batch.facts().definitions()).containsOnlyKeys("AAALONG");
        assertThat(batch.facts().seriesOf(SeriesKind.CLOSES).get("AAA").valueAt(1))
                .isEqualTo(11.5);
        assertThat(batch.facts().ticks().get("AAA").size()).isEqualTo(3);
        assertThat(batch.facts().actions()).hasSize(1);
        postBook("feed", "facts", book("AAA"))
                .statusCode(200)
                .body("added", equalTo(Map.of()))
                .body("indices", contains("AAALONG"));
        assertThat(newestBatch()).isEqualTo(number);
        get("batches").body("items[0].source", equalTo("first")).body("items[0].added.closes", equalTo(3));
        get("instruments/AAA")
                .body("[0].value.currency", equalTo("USD"))
                .body("[0].origin.submitter", equalTo("operator"));
        get("calendars/AAACAL").body("value.status", contains("closed"));
        get("disruptions").body("items.value.instrument", hasItem("AAA"));
        get("series/ticks/AAA?from=2020-03-14T00:00:00Z").body("items.price", contains(9.5f));
    }

    @Test
    void whatNoIndexReadsHoldsNoSubmissionUp() {
        postBook("operator", "facts", book("UNREAD")).statusCode(200);

        postFile(
                        "prices?file=day.csv",
                        "date,instrument,close,volume\n2020-03-16,UNREAD,9,701\n2020-03-17,UNREAD,9.5,800\n2020-03-17,STRANGER,-1,5\n")
                .statusCode(200)
                .body("added", equalTo(Map.of("closes", 1, "volumes", 1)))
                .body(
                        "notes.message",
                        contains(containsString("close of STRANGER"), containsString("volumes of UNREAD")));
        get("series/volumes/UNREAD").body("items.value", contains(500f, 600f, 700f, 800f));
    }

    @Test
    void aSmallSplitThatTheAcceptedClosesMayContainIsRefused() {
        postBook("operator", "facts", book("SMALL")).statusCode(200);
        String split = "instrument,type,ex_date,new,old\nSMALL,split,%s,21,20\n";

        postFile("actions", split.formatted("2020-03-13"))
                .statusCode(400)
                .body("problems[0].message", containsString("count twice"));
        postFile("actions", split.formatted("2020-03-16")).statusCode(200);
    }

    @Test
    void aLoadUpToADateLeavesTheRestForTheNextAndEachValueKeepsItsOrigin() {
        postBook("operator", "facts?source=early&to=2020-03-13", book("BBB"))
                .body("added.closes", equalTo(2))
                .body("added.ticks", equalTo(2));
        postBook("feed", "facts?source=late", book("BBB"))
                .body("added", equalTo(Map.of("closes", 1, "volumes", 1, "ticks", 1)));

        get("series/closes/BBB?limit=2")
                .body("items.origin.source", contains("early", "early"))
                .body("next", equalTo("2020-03-13"));
        get("series/closes/BBB?limit=2&after=2020-03-13")
                .body("items.value", contains(9f))
                .body("items.origin.submitter", contains("feed"))
                .body("next", nullValue());
        get("series/closes").body("items.find { it.id == 'BBB' }.count", equalTo(3));
    }

    @Test
    void aBookWithErrorsChangesNothingAndIsKeptWithEveryProblem() {
        String counter = "indexwerk_rejections_total{kind=\"facts\"}";
        double rejectedBefore = Requests.metric(counter);
        Map<String, String> book = book("CCC");
        book.put("prices/CCC.csv", "date,close\n2020-03-12,10\n2020-03-13,-1\n");
        book.put("actions.csv", "instrument,type,ex_date,amount\nCCC,windfall,2020-03-13,1\n");
        long before = newestBatch();

        int rejection = postBook("operator", "facts", book)
                .statusCode(400)
                .contentType("application/problem+json")
                .body(
                        "problems.collect { it.file + ':' + it.line }*.toString()",
                        containsInAnyOrder("prices/CCC.csv:3", "actions.csv:2"))
                .extract()
                .path("rejection");

        assertThat(newestBatch()).isEqualTo(before);
        get("rejections/" + rejection).body("submitter", equalTo("operator")).body("problems.size()", equalTo(2));
        Callers.as("feed")
                .get("/api/v1/rejections/" + rejection + "/input")
                .then()
                .statusCode(404);
        assertThat(ZippedBook.read(get("rejections/" + rejection + "/input")
                                .extract()
                                .asByteArray())
                        .files())
                .containsOnlyKeys(book.keySet());
        assertThat(Requests.metric(counter)).isEqualTo(rejectedBefore + 1);
    }

    @Test
    void aValueThatDiffersIsRefusedWithBothValuesAndItsLine() {
        postBook("operator", "facts?source=original", book("DDD")).statusCode(200);
        Map<String, String> changed = book("DDD");
        changed.replaceAll((path, text) -> text.replace("11.5", "11.51")
                .replace("9.5", "9.6")
                .replace("0.25", "0.26")
                .replace("leverage: 2", "leverage: 3")
                .replace("closed", "half")
                .replace("USD,US", "USD,CA"));
        changed.put("prices/DDDNEW.csv", "date,close\n2020-03-12,1\n");

        List<Map<String, Object>> problems =
                postBook("operator", "facts", changed).statusCode(409).extract().path("problems");

        assertThat(problems.stream().map(each -> each.get("file") + ":" + each.get("line") + " " + each.get("message")))
                .satisfiesExactly(
                        text -> assertThat(text).startsWith("actions.csv:2").contains("amount=0.26", "amount=0.25"),
                        text -> assertThat(text)
                                .startsWith("calendars/DDDCAL.csv")
                                .contains("is half, but was accepted as closed"),
                        text -> assertThat(text)
                                .startsWith("indices/index.yaml")
                                .contains("leverage: 3", "leverage: 2"),
                        text -> assertThat(text).startsWith("instruments.csv:2").contains("country=CA", "country=US"),
                        text -> assertThat(text)
                                .startsWith("prices/DDD.csv:3")
                                .contains("is 11.51, but was accepted as 11.5 ", "original"),
                        text -> assertThat(text)
                                .startsWith("ticks/day.csv:4")
                                .contains("is 9.6, but was accepted as 9.5 "));
        get("series/closes/DDDNEW").statusCode(404);
    }

    @Test
    void aTickIsKnownByItsPositionWithinItsStamp() {
        String tick = "2020-03-13T10:00:00Z,EEE,11\n";
        postFile("ticks", "time,instrument,price\n" + tick).body("added.ticks", equalTo(1));

        postFile("ticks", "time,instrument,price\n" + tick + tick).body("added.ticks", equalTo(1));
        postFile("ticks", "time,instrument,price\n" + tick + tick).body("added", equalTo(Map.of()));
    }

    @Test
    void jsonTakesEveryKind() {
        ValidatableResponse reply = postJson("operator", "facts", """
                {'definitions': [{'id': 'FFFLONG', 'currency': 'USD', 'start': {'date': '2020-03-12', 'level': 100},
                                  'factor': {'underlying': 'FFF', 'leverage': 2}}],
                 'instruments': [{'id': 'FFF', 'name': 'F, \\'F\\' & F', 'listingCountry': 'US'}],
                 'calendars': [{'calendar': 'FFFCAL', 'date': '2020-03-17', 'status': 'half'}],
                 'prices': [{'date': '2020-03-12', 'instrument': 'FFF', 'close': 1.234, 'volume': 1e6}],
                 'rates': {'date': '2020-03-12', 'instrument': 'FFFRATE', 'percent': -0.5},
                 'fx': [{'pair': 'EURNOK', 'date': '2020-03-12', 'rate': 11.368}],
                 'shares': [{'date': '2020-03-12', 'instrument': 'FFF', 'shares': 1000}],
                 'ticks': [{'time': '2020-03-13T10:00:00+01:00', 'instrument': 'FFF', 'price': 1.25}],
                 'actions': [{'instrument': 'FFF', 'type': 'split', 'ex_date': '2020-03-16', 'new': 4, 'old': 1}],
                 'withholding': [{'country': 'NO', 'percent': 25}],
                 'disruptions': [{'date': '2020-03-16', 'instrument': 'FFF', 'kind': 'suspension'}]}""");

        reply.statusCode(200).body("added.size()", equalTo(12));
        FactSet facts = sentBatch(reply, "batch").facts();
        assertThat(facts.seriesOf(SeriesKind.CLOSES).get("FFF").valueAt(0)).isEqualTo(1.234);
        assertThat(facts.seriesOf(SeriesKind.FX).get("EURNOK").valueAt(0)).isEqualTo(11.368);
        assertThat(facts.instruments().get(0).name()).isEqualTo("F, \"F\" & F");
    }

    @Test
    void aProblemInJsonNamesItsRowAndLine() {
        postJson("feed", "facts/prices", """
                [{'date': '2020-03-12', 'instrument': 'GGG', 'close': 1},
                 {'date': '2020-03-13', 'instrument': 'GGG', 'close': 0},
                 {'date': '2020-03-16', 'instrument': 'GGG'},
                 {'date': '2020-03-17', 'instrument': 'GGG', 'close': 1, 'volum': 5}]""")
                .statusCode(400)
                .body("problems.file", containsInAnyOrder("prices[1]", "prices[2]", "prices[3]"))
                .body("problems.line", containsInAnyOrder(2, 3, 4));
        postJson("feed", "facts/prices", "[{'date': ")
                .statusCode(400)
                .body("problems[0].message", containsString("not valid JSON"));
        get("series/closes/GGG").statusCode(404);
    }

    @Test
    void aFileOfOneInstrumentNeedsItsName() {
        String closes = "date,close\n2020-03-12,10\n";

        postFile("prices", closes).statusCode(400);
        postFile("prices?file=HHH.csv", closes).statusCode(200);
        get("series/closes/HHH").body("items.origin.source", contains("HHH.csv"));
    }

    @Test
    void aDefinitionMustFitThoseThatAreAccepted() {
        postBook("committee", "facts", Map.of("indices/a.yaml", factorIndex("RINGA", "RINGB")))
                .statusCode(200);

        postBook("committee", "facts", Map.of("indices/b.yaml", factorIndex("RINGB", "RINGA")))
                .statusCode(400)
                .body("problems.file", hasItem("indices/b.yaml"))
                .body("problems[0].message", containsString("cycle"));
        postFile("prices?file=RINGA.csv", "date,close\n2020-03-12,10\n").statusCode(400);
    }

    @Test
    void aZipFileThatIsCutOffIsRefusedAndOneWithAnOuterFolderIsRead() {
        Map<String, String> files = Map.of("mine/prices/III.csv", "date,close\n2020-03-12,10\n");
        byte[] zip = Requests.zip(files);

        Callers.as("feed")
                .contentType("application/zip")
                .body(Arrays.copyOf(zip, zip.length - 30))
                .post("/api/v1/facts")
                .then()
                .statusCode(400);
        postBook("feed", "facts", files).statusCode(200).body("added.closes", equalTo(1));
    }

    @Test
    void eachRoleSendsOnlyWhatIsItsOwn() {
        long before = newestBatch();

        postBook("feed", "facts", book("JJJ")).statusCode(403);
        postBook("committee", "facts", book("JJJ")).statusCode(403);
        postBook("vendor", "facts", book("JJJ")).statusCode(403);
        RestAssured.get("/api/v1/series/closes").then().statusCode(401);
        assertThat(newestBatch()).isEqualTo(before);
    }

    @Test
    void theApiDescribesItself() {
        Callers.as("operator")
                .get("/q/openapi")
                .then()
                .body(allOf(containsString("/api/v1/facts/{kind}"), containsString("/api/v1/ticks")));
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, JSON8", "UTF-16LE, JSON16"})
    void jsonAsWindowsSavesItIsRead(Charset charset, String id) {
        String row = "\uFEFF{\"date\": \"2020-03-12\",\r\n\"instrument\": \"" + id + "\", \"close\": 1.5}\r\n";

        Callers.as("feed")
                .contentType("application/json")
                .body(row.getBytes(charset))
                .post("/api/v1/facts/prices")
                .then()
                .statusCode(200);

        get("series/closes/" + id).body("items.value", contains(1.5f));
    }
}
