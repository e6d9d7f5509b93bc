package org.indexwerk.publication.lookout;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.vendors.TestVendor.eventually;
import static org.indexwerk.publication.vendors.TestVendor.licence;
import static org.indexwerk.publication.vendors.TestVendor.operator;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import jakarta.inject.Inject;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.matters.Agenda;
import org.indexwerk.publication.storage.StoredJson;
import org.indexwerk.publication.testing.DeskUser;
import org.indexwerk.publication.testing.Doubts;
import org.indexwerk.publication.testing.FreePorts;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.publication.vendors.TestVendor;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a stand-in for index-calc to a webhook and a real SMTP server. The other services are away. */
@QuarkusTest
@WithServers
@WithTestResource(value = FreePorts.class, scope = TestResourceScope.GLOBAL)
class MessagesTest {
    private static final String RECIPIENTS = "/api/v1/recipients";
    private static final List<String> DOUBTS = List.of("doubt");

    @Inject
    Sql sql;

    @Inject
    Clock clock;

    @Inject
    Lookout lookout;

    @ConfigProperty(name = "indexwerk.services.index-calc.url")
    String indexCalcUrl;

    @ConfigProperty(name = "quarkus.mailer.port")
    int smtpPort;

    private HttpServer indexCalc;
    private WebhookReceiver chat;
    /** Null while index-calc does not answer. */
    private volatile @Nullable Object doubts = Doubts.of();

    @BeforeEach
    void start() throws IOException {
        chat = new WebhookReceiver(0);
        indexCalc = HttpServer.create(
                new InetSocketAddress("127.0.0.1", URI.create(indexCalcUrl).getPort()), 0);
        indexCalc.createContext("/api/v1/doubts", exchange -> {
            try (exchange) {
                Object reply = doubts;
                if (reply != null
                        && "Bearer iw_test-watcher"
                                .equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                    byte[] body = StoredJson.write(reply).getBytes(StandardCharsets.UTF_8);
                    exchange.sendResponseHeaders(200, body.length);
                    exchange.getResponseBody().write(body);
                }
            }
        });
        indexCalc.start();
    }

    @AfterEach
    void stop() {
        recipients()
                .getList("name")
                .forEach(name ->
                        operator().delete(RECIPIENTS + "/" + name).then().statusCode(204));
        indexCalc.stop(0);
        chat.close();
        sql.update("update lookout set due_at = now()");
    }

    @Test
    void aDoubtIsToldOnceOutlastsASilenceAndIsToldAgainWhenSettled() {
        add("ops", "webhook", chat.url() + "/T0KEN", "kinds", DOUBTS).then().statusCode(201);
        doubts = Doubts.of(Doubts.about("V", "CENTS"));

        WebhookReceiver.Call call = chat.next();
        assertThat(call.path()).isEqualTo("/hook/T0KEN");
        assertThat(call.json().get("text").asText())
                .contains("CENTS waits for V on 3 Jan 2024", "100 times the last", "https://desk.example/desk/doubts");

        // Neither an old turn's agenda nor a silence may settle it.
        lookout.note(-1, new Agenda(), Duration.ZERO);
        lookout.note(-1, new Agenda(), Duration.ZERO);
        doubts = null;
        awaitLooks(3);
        assertThat(chat.attempts()).hasSize(1);

        doubts = Doubts.of();
        assertThat(chat.next().json().get("text").asText()).startsWith("Settled: CENTS waits for V");
        assertThat(sql.list("select recipients::text from recipients", row -> row.getString(1))
                                .toString()
                        + operator().get(RECIPIENTS).asString()
                        + operator().get("/api/v1/records?action=recipient").asString())
                .contains("recipient.add")
                .doesNotContain("T0KEN");
    }

    @Test
    void aSecondAddressIsCalledForWhatNobodyTookUpAtTheDesk() {
        add("boss", "webhook", chat.url(), "kinds", DOUBTS, "afterSeconds", 900)
                .then()
                .statusCode(201);
        doubts = Doubts.of(Doubts.about("V", "TAKEN"), Doubts.about("W", "LEFT"));
        eventually(() ->
                assertThat(matters().getList("findAll { it.kind == 'doubt' }")).hasSize(2));
        String number = matters().getString("find { it.title.startsWith('TAKEN') }.number");

        DeskUser.as("committee")
                .post("/desk/take-ups", "matters", number)
                .then()
                .statusCode(303);
        Publisher.moveClock(clock, clock.instant().plusSeconds(901));

        assertThat(chat.next().json().get("text").asText())
                .startsWith("Not taken up: LEFT waits for W")
                .doesNotContain("TAKEN");
        assertThat(operator()
                        .get("/api/v1/records?action=matter.take")
                        .jsonPath()
                        .getString("items[0].who"))
                .isEqualTo("committee");
    }

    @Test
    void aMailServerThatIsDownLosesNoMessageAndHoldsNobodyElseUp() throws MessagingException, IOException {
        add("night", "mail", "night@example.org", "kinds", DOUBTS).then().statusCode(201);
        add("ops", "webhook", chat.url(), "kinds", DOUBTS).then().statusCode(201);
        doubts = Doubts.of(Doubts.about("MÜNCHEN", "CENTS"));
        chat.next();
        doubts = Doubts.of();
        chat.next();
        assertThat(recipients().getInt("[0].pending")).isEqualTo(2);
        assertThat(DeskUser.as("operator").get("/desk").asString()).contains("Messages do not reach night");

        GreenMail server = new GreenMail(new ServerSetup(smtpPort, "127.0.0.1", ServerSetup.PROTOCOL_SMTP));
        server.start();
        try {
            eventually(() -> assertThat(recipients().getInt("[0].pending")).isZero());
            MimeMessage[] mails = server.getReceivedMessages();
            assertThat(mails)
                    .extracting(MimeMessage::getSubject)
                    .containsExactly(
                            "[Indexwerk] CENTS waits for MÜNCHEN on 3 Jan 2024",
                            "[Indexwerk] Settled: CENTS waits for MÜNCHEN on 3 Jan 2024");
            assertThat(mails[0].getHeader("To", ",")).isEqualTo("night@example.org");
            assertThat(mails[0].getContent().toString())
                    .contains("The close of MÜNCHEN is 100 times the last.", "https://desk.example/desk/doubts");
        } finally {
            server.stop();
        }
    }

    @Test
    void theDailyReportIsAMessageAndAPage() {
        Instant noon = Publisher.moveToNoon(clock);
        add(
                        "all",
                        "webhook",
                        chat.url(),
                        "kinds",
                        List.of("report"),
                        "reportAt",
                        "13:00",
                        "indices",
                        List.of("REPORTED"))
                .then()
                .statusCode(201);
        try (TestVendor vendor = new TestVendor("asleep", licence("REPORTED"), Map.of("fix", Map.of()))) {
            Publisher.publish(
                    Update.basket("REPORTED")
                            .close("2024-01-02", "100.00")
                            .close("2024-01-03", "101.25")
                            .event("2024-01-03", Event.Kind.STALE_PRICE, "HAZEL", "The close of 2 January stands in."),
                    Update.basket("NOTMINE").close("2024-01-02", "100.00"));
            Publisher.publish(Update.basket("REPORTED").restate("2024-01-02", "99.00", 2, "A <price> was put right."));
            vendor.awaitLog("state", "pending", "pending", "pending");
            Publisher.moveClock(clock, noon.plus(Duration.ofMinutes(61)));

            String text = chat.next().json().get("text").asText();

            assertThat(text)
                    .containsSubsequence(
                            "1 index has closed",
                            "REPORTED at 101.25 for 3 Jan 2024, with 1 close before it",
                            "HAZEL on 3 Jan 2024, in REPORTED",
                            "REPORTED, 2 Jan 2024. A &lt;price&gt; was put right.",
                            "asleep by fix: 3 publications of REPORTED, pending")
                    .doesNotContain("NOTMINE");
            String link = text.substring(text.indexOf("/desk/report")).replace("&amp;", "&");
            assertThat(DeskUser.as("operator")
                            .request()
                            .urlEncodingEnabled(false)
                            .get(link)
                            .asString())
                    .contains("asleep", "A &lt;price&gt; was put right.", "HAZEL", "101.25", "NOTMINE")
                    .contains("Unknown, because market-data does not answer");
            assertThat(operator()
                            .get("/api/v1/daily-report?date=2001-01-01")
                            .jsonPath()
                            .getInt("published.total"))
                    .isZero();
            assertThat(chat.attempts()).hasSize(1);
        }
    }

    @Test
    void aRecipientIsAddedTriedReplacedAndRemovedAtTheDesk() {
        DeskUser user = DeskUser.as("operator");
        chat.answer(call -> call.path().endsWith("wrong") ? 404 : 200);
        user.post(
                        "/desk/messages",
                        "name",
                        "ops",
                        "webhook",
                        chat.url() + "/wrong",
                        "kinds",
                        "doubt, review",
                        "after",
                        "15")
                .then()
                .statusCode(303);
        user.post("/desk/messages/trials", "recipient", "ops").then().statusCode(303);
        eventually(() -> assertThat(user.get("/desk/messages").asString())
                .contains("that nobody takes up within 15 minutes", "HTTP 404"));
        user.post("/desk/messages", "name", "ops", "webhook", chat.url()).then().statusCode(409);

        user.post("/desk/messages", "name", "ops", "webhook", chat.url(), "kinds", "doubt", "replace", "on")
                .then()
                .statusCode(303);

        assertThat(chat.next().id()).isEqualTo(chat.attempts().get(0).id());
        user.post("/desk/messages/removals", "recipient", "ops").then().statusCode(303);
        assertThat(user.get("/desk/messages").asString()).contains("Nobody is called yet");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            webhook  | ftp://127.0.0.1/hook          | The URL is not valid
            webhook  | http://[::1]:PORT/hook        | not a public address
            mail     | a@example.org, b@example.org  | no mail address
            reportAt | 8pm                           | Write one like 20:00
            zone     | UTC                           | Give the report's time too
            name     | ../x                          | up to 64 letters
            """)
    void aWrongRecipientIsRefusedWithItsCause(String field, String value, String cause) {
        Response reply =
                add("ops", field, value.replace("PORT", Integer.toString(chat.port())), "kinds", List.of("proposal"));

        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.jsonPath().getString("detail")).contains(cause);
        assertThat(recipients().getList("name")).isEmpty();
    }

    private void awaitLooks(int count) {
        long turn = sql.number("select turn from lookout");
        eventually(() -> assertThat(sql.number("select turn from lookout")).isGreaterThan(turn + count));
    }

    /** {@code terms} are names and values in turn. */
    private static Response add(String name, Object... terms) {
        Map<Object, Object> body = new HashMap<>(Map.of("name", name));
        for (int i = 0; i < terms.length; i += 2) {
            body.put(terms[i], terms[i + 1]);
        }
        return operator().body(body).post(RECIPIENTS);
    }

    private static JsonPath recipients() {
        return operator().get(RECIPIENTS).jsonPath();
    }

    private static JsonPath matters() {
        return Callers.as("committee").get("/api/v1/matters").jsonPath();
    }
}
