package org.indexwerk.publication.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.vendors.TestVendor.bearer;
import static org.indexwerk.publication.vendors.TestVendor.licence;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.RestAssured;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.spi.Bean;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.levels.Breakdown;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Gain;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.engine.levels.Reweighting;
import org.indexwerk.engine.review.ProForma;
import org.indexwerk.engine.review.ReviewDates;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.publication.vendors.TestVendor;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.FixClient;
import org.indexwerk.testing.vendors.FixMessages;
import org.indexwerk.testing.vendors.SftpServer;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Puts marked names and levels into indices, and looks for them on every route. The routes are found in the service's
 * classes, so a new one is searched without being listed here.
 */
@QuarkusTest
@WithServers
@Timeout(120)
class LeaksTest {
    private static final String EVE = "2024-01-01";
    private static final String DAY = "2024-01-02";
    private static final String MEMBER = "MARKEDMEMBER";
    private static final String PRICE = "731.57";
    private static final String LEVEL = "842.68";
    private static final Pattern ALTERNATIVES = Pattern.compile("\\{\\w+: *([\\w|-]+)}");
    private static final List<String> STREAMS = List.of("/live", "/api/v1/stream");

    @Inject
    BeanManager beans;

    @Inject
    Clock clock;

    @Test
    void aNewIndexLeavesNoTraceForAnyoneButStaffAndItsLicensees() throws Exception {
        Publisher.publishAsLoaded(marked("UNSEEN", MEMBER, "MARKEDNAME", LEVEL));
        Publisher.publishLevel("UNSEEN", clock.instant(), 842.68);

        try (TestVendor allPublic = new TestVendor("all-public", Map.of("all", true), Map.of("rest", Map.of()))) {
            String token = allPublic.issued("rest.token");
            for (Supplier<RequestSpecification> caller : List.<Supplier<RequestSpecification>>of(
                    RestAssured::given, () -> bearer(token), () -> Callers.as("feed"))) {
                Map<String, String> unknown = everyRoute("ABSENT", caller);
                everyRoute("UNSEEN", caller).forEach((route, reply) -> {
                    assertThat(reply).as(route).doesNotContain("MARKEDNAME", LEVEL, MEMBER, PRICE);
                    assertThat(timeless(reply.replace("UNSEEN", "ABSENT")))
                            .as(route)
                            .isEqualTo(timeless(unknown.get(route)));
                });
            }
            assertThat(streamed("/api/v1/stream?", token)).doesNotContain("UNSEEN", "MARKEDNAME");
        }
        Map<String, String> forStaff = everyRoute("UNSEEN", () -> Callers.as("operator"));
        assertThat(forStaff.toString()).contains("MARKEDNAME", LEVEL, MEMBER, PRICE);
        assertThat(forStaff.get("/compare")).contains("MARKEDNAME");
        assertThat(List.of(
                        "performance",
                        "attribution.csv",
                        "rebalances",
                        "rebalances/{date}",
                        "rebalances/{date}/weights.csv"))
                .allSatisfy(route ->
                        assertThat(forStaff.get("/indices/{id}/" + route)).contains(MEMBER));
    }

    @Test
    void publicLevelsComeWithNoMemberAndNoUnderlying() throws Exception {
        Publisher.show("levels", "BARE", "GEARED");
        Publisher.publish(marked("BARE", MEMBER, "Bare", "123.45"), geared("GEARED", MEMBER));

        for (String index : List.of("BARE", "GEARED")) {
            assertShowsOnlyItsLevels(index, MEMBER);
        }
        assertThat(RestAssured.get("/api/v1/indices/BARE/levels").asString()).contains("A price was put right.");
    }

    @Test
    void theSiteAndTheApiShowHoldingsToTheSameCallers() {
        Publisher.show("levels", "BOTH");
        Publisher.publish(marked("BOTH", "PLAINMEMBER", "Both", "123.45"));
        List<String> routes = List.of(
                "/indices/BOTH/holdings.csv",
                "/api/v1/indices/BOTH/holdings",
                "/indices/BOTH/pro-forma.csv",
                "/api/v1/indices/BOTH/pro-forma");

        assertThat(routes)
                .extracting(route -> RestAssured.get(route).statusCode())
                .containsOnly(401);
        assertThat(RestAssured.get("/indices/BOTH/events.csv").asString())
                .isEqualTo(RestAssured.given()
                        .accept("text/csv")
                        .get("/api/v1/indices/BOTH/events")
                        .asString());

        Publisher.show("holdings", "BOTH");
        assertThat(routes).allSatisfy(route -> assertThat(RestAssured.get(route).asString())
                .contains("PLAINMEMBER"));
    }

    @Test
    void aPublicIndexGivesNothingAwayOfAPrivateOneThatItHolds() throws Exception {
        Publisher.publishAsLoaded(Update.basket("HELD").close(DAY, PRICE));
        Publisher.publish(marked("OUTER", "HELD", "Outer", "123.45"), geared("ONTOP", "HELD"));

        for (String index : List.of("OUTER", "ONTOP")) {
            assertShowsOnlyItsLevels(index, "HELD");
        }
        try (TestVendor vendor = new TestVendor("outer-only", licence("OUTER"), Map.of("rest", Map.of()))) {
            assertThat(everyRoute("OUTER", () -> bearer(vendor.issued("rest.token"))))
                    .allSatisfy((route, reply) -> assertThat(reply).as(route).doesNotContain("HELD", PRICE));
        }

        Publisher.show("levels", "HELD");
        assertThat(RestAssured.get("/indices/OUTER/holdings.csv").asString()).contains("HELD", PRICE);
        Publisher.show("private", "HELD");
    }

    @Test
    void noChannelTellsAVendorOfAPrivateIndexOrOfMembersThatItHasNoLicenceFor(@TempDir java.nio.file.Path folder)
            throws Exception {
        Publisher.show("levels", "SENTGEARED");
        try (WebhookReceiver webhooks = new WebhookReceiver(0);
                SftpServer sftp = new SftpServer(folder, "EC").start(0);
                TestVendor vendor = new TestVendor(
                        "every-channel",
                        Map.of("all", true, "holdings", false),
                        Map.of(
                                "fix", Map.of(),
                                "webhook", Map.of("url", webhooks.url()),
                                "sftp",
                                        Map.of(
                                                "url",
                                                sftp.url(),
                                                "hostKey",
                                                sftp.fingerprint(),
                                                "secret",
                                                SftpServer.PASSWORD)))) {
            Publisher.publishAsLoaded(marked("UNSENT", MEMBER, "MARKEDNAME", LEVEL));
            Publisher.publish(geared("SENTGEARED", MEMBER));

            // The reset, the close, its restatement and the decision.
            List<String> received = new ArrayList<>();
            Stream.generate(webhooks::next).limit(4).forEach(call -> received.add(call.body()));
            received.add(sftp.nextSet().toString());
            try (FixClient fix = new FixClient(
                            Integer.parseInt(vendor.issued("fix.port")), "every-channel", vendor.issued("fix.password"))
                    .awaitLogon()) {
                received.add(fix.next("B").toString() + fix.next("B"));
                fix.send(FixMessages.subscribe("closes", "5", "SENTGEARED"));
                received.add(fix.next("W").toString() + fix.next("X"));
            }

            assertThat(received)
                    .allSatisfy(text -> assertThat(text).contains("SENTGEARED").doesNotContain(MEMBER, PRICE, LEVEL));
            assertThat(vendor.log("index")).containsOnly("SENTGEARED");
        }
    }

    /** The role feed stands for anyone who has a token and no licence. */
    private void assertShowsOnlyItsLevels(String index, String member) throws Exception {
        Map<String, String> visited = everyRoute(index, RestAssured::given);
        assertThat(visited.get("/indices/{id}")).startsWith("200").contains("123.45");
        Stream.of(visited, everyRoute(index, () -> Callers.as("feed")))
                .forEach(replies -> replies.forEach(
                        (route, reply) -> assertThat(reply).as(route).doesNotContain(member, PRICE)));
        assertThat(streamed("/live?index=" + index + "&index=LAST", null))
                .contains("restatement")
                .doesNotContain(member, PRICE);
    }

    /** Each route's status and body. */
    private Map<String, String> everyRoute(String index, Supplier<RequestSpecification> caller) {
        Map<String, String> replies = new TreeMap<>();
        for (String route : routes()) {
            String path = route.replace("{id}", index).replace("{date}", DAY).replaceAll("\\{[^}]*}", "1");
            Response reply = caller.get()
                    .redirects()
                    .follow(false)
                    .queryParams("index", index, "date", DAY)
                    .get(path);
            replies.put(route, reply.statusCode() + " " + reply.asString());
        }
        for (String list : List.of(
                "/?q=" + index,
                "/compare?q=" + index,
                "/compare?q=",
                "/api/v1/indices?q=" + index,
                "/api/v1/announcements",
                "/announcements.atom")) {
            replies.put(list.replace(index, "ID"), caller.get().get(list).asString());
        }
        return replies;
    }

    /** Every GET but the streams, which do not end, and the desk, which has only the rights that the API gives. */
    private List<String> routes() {
        List<String> routes = beans.getBeans(Object.class, Any.Literal.INSTANCE).stream()
                .map(Bean::getBeanClass)
                .filter(type -> type.isAnnotationPresent(Path.class))
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> method.isAnnotationPresent(GET.class))
                .map(LeaksTest::pathOf)
                .filter(route -> !STREAMS.contains(route) && !route.startsWith("/desk"))
                .flatMap(LeaksTest::spelledOut)
                .distinct()
                .toList();
        assertThat(routes).contains("/indices/{id}/holdings.csv", "/api/v1/files/{id}/{date}/composition.csv");
        return routes;
    }

    private static String pathOf(Method method) {
        Path own = method.getAnnotation(Path.class);
        String path =
                method.getDeclaringClass().getAnnotation(Path.class).value() + (own == null ? "" : "/" + own.value());
        return ("/" + path).replaceAll("/+", "/");
    }

    private static Stream<String> spelledOut(String route) {
        Matcher choice = ALTERNATIVES.matcher(
                route.replace("{kind}", "{kind: levels|composition|opening|actions|proforma}.csv"));
        return choice.find() ? Stream.of(choice.group(1).split("\\|")).map(choice::replaceFirst) : Stream.of(route);
    }

    /** All that a stream has from the start of the log, up to a close that is published for the purpose. */
    private String streamed(String route, String token) throws IOException, InterruptedException {
        String last = Publisher.moveToNoon(clock).toString().substring(0, DAY.length());
        Publisher.publish(Update.basket("LAST").close(last, "1.00"));
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + RestAssured.port + route))
                .version(HttpClient.Version.HTTP_1_1)
                .header("Last-Event-ID", "0");
        if (token != null) {
            request.header("Authorization", "Bearer " + token);
        }
        try (Stream<String> lines = HttpClient.newHttpClient()
                .send(request.build(), HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return lines.takeWhile(line -> !line.contains("\"index\":\"LAST\",\"date\":\"" + last))
                    .collect(Collectors.joining("\n"));
        }
    }

    private static String timeless(String page) {
        return page.replaceAll("data-now=\"\\d+\"", "");
    }

    /** A basket that names its member wherever index-calc would. */
    private static Update marked(String id, String member, String name, String level) {
        Holding held = new Holding(member, 1, Double.parseDouble(PRICE), 1, 1);
        LocalDate next = LocalDate.parse(DAY).plusDays(1);
        ReviewDates review = new ReviewDates(next.minusDays(1), next);
        ProForma.Position position = new ProForma.Position(member, ProForma.Change.KEPT, held.price(), 1, 1, 1, 1, 1);
        Breakdown breakdown = new Breakdown(
                List.of(new Gain(Gain.Source.MEMBER, member, 0.01)),
                0.1,
                List.of(new Reweighting(member, Reweighting.Step.JOINS, held.price(), 0, "At " + PRICE + ".")));
        Event split = new Event(next, Event.Kind.CORPORATE_ACTION, member, "split");
        return Update.of(id)
                .defined("""
                        id: %s
                        name: %s
                        currency: EUR
                        start: {date: 2024-01-02, level: 100}
                        hours: {zone: UTC, live: ["00:00-23:59"], every: 1s, close: "23:59"}
                        basket: {weights: {%s: 100%%}}
                        """.formatted(id, name, member))
                .close(EVE, "99.00")
                .holding(EVE, Map.of(), held)
                .close(DAY, "100.00")
                .restate(
                        DAY,
                        level,
                        2,
                        "Facts came after the close, with batch 7. The earliest: the close of " + member + " for " + DAY
                                + ". A price was put right.")
                .holding(DAY, breakdown, held)
                .event(DAY, Event.Kind.REBALANCE, "", member + " is weighed anew.")
                .event(DAY, Event.Kind.STALE_PRICE, member, "Carried at " + PRICE + ".")
                .event(DAY, Event.Kind.SUSPENDED, member, "No level is calculated.")
                .notice("review", DAY, Notice.Kind.REVIEW, "Review of " + name, member + " stays.")
                .notice(
                        "restated",
                        DAY,
                        Notice.Kind.RESTATEMENT,
                        name + " is restated",
                        "Decision on " + member + ": A price is set.")
                .outlook(new Outlook(
                        next,
                        List.of(held),
                        List.of(split),
                        List.of(split),
                        List.of(review),
                        new ProForma(next.minusDays(1), review, next, 0, List.of(position), List.of(), List.of())));
    }

    /** A factor index that names its underlying wherever index-calc would. */
    private static Update geared(String id, String underlying) {
        double price = Double.parseDouble(PRICE);
        return Update.of(id)
                .defined("""
                        id: %s
                        name: Geared
                        currency: EUR
                        start: {date: 2024-01-02, level: 100}
                        factor: {underlying: %s, leverage: 4, resetLevel: 12.5%%}
                        """.formatted(id, underlying))
                .close(DAY, "100.00")
                .restate(DAY, "123.45", 2, "Its input, the index " + underlying + ", changed from " + DAY + " on.")
                .holding(
                        DAY,
                        Map.of("basePrice", price, "resetPrice", 640.0, "leverage", 4.0),
                        new Holding(underlying, 1, price, 1, 4))
                .event(DAY, Event.Kind.RESET, underlying, "The tick " + PRICE + " is the adjustment price.")
                .notice(
                        "judged",
                        DAY,
                        Notice.Kind.DECISION,
                        "A price of " + DAY + " is set by expert judgement",
                        "The close of " + underlying + " on " + DAY + " is set to " + PRICE + " by expert judgement.");
    }
}
