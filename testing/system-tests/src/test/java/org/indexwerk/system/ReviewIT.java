package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.indexwerk.cli.Main;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A review, a day at a time: the announcement, the pro-formas and the adjustment. */
@Order(2)
@ExtendWith(SharedPlatform.class)
class ReviewIT {
    private static final ObjectMapper JSON = new ObjectMapper();

    @Test
    void theMobilePaymentIndexGoesThroughItsReviewOfJanuary2019(RunningPlatform platform) throws IOException {
        Path book = realPayments(platform);
        Walk walk = new Walk(platform, book, "JANSOLMOPAY", book.resolve("expected"));

        walk.to("2019-01-03");
        assertThat(walk.announcements())
                .as("the notices of six years of reviews")
                .isEmpty();
        walk.assertNoProForma();

        platform.command("visibility", "JANSOLMOPAY", "--public").orThrow();
        assertThat(platform.send(platform.request("publication", null, "/api/v1/indices/JANSOLMOPAY/reviews.ics"))
                        .body())
                .containsSubsequence("DATE:20190104", "selection", "DATE:20190111", "adjustment", "DATE:20190712");

        walk.to("2019-01-04");
        assertThat(walk.announcements()).containsExactly("2019-01-04 Review of 2019-01-11: 1 addition, 1 deletion");
        assertThat(walk.get("/announcements").get(0).path("text").asText())
                .contains(
                        "Additions: JANEVOP (EVO Payments).",
                        "Deletions: JANCATM (Cardtronics).",
                        "JANSTNE is out because it has no share count");

        Map<String, Double> weights = new HashMap<>();
        for (String[] row : rows(book.resolve("expected/weights.csv"), "JANSOLMOPAY,2019-01-11,")) {
            weights.put(row[2], Double.valueOf(row[3]));
        }
        assertThat(weights).hasSize(20);
        for (String day : List.of("2019-01-04", "2019-01-07", "2019-01-08", "2019-01-09", "2019-01-10")) {
            walk.to(day);
            walk.assertProForma("2019-01-11", weights, day, id -> close(book.resolve("prices/" + id + ".csv"), day));
        }
        walk.assertUpcomingIsThatOfTheBook("2019-01-11 Fri +adjustment +selected +JANSOLMOPAY +1 in, 1 out");

        walk.to("2019-01-11");
        walk.assertAdjusted(weights);
        assertThat(walk.announcements()).hasSize(1);
    }

    @Test
    void aGeneratedIndexGoesThroughAReviewThatIsPostponedAndItsVendorIsTold(RunningPlatform platform) throws Exception {
        Path book = Books.example(platform, "JUNE", "XTS");
        Books.write(book, "disruptions.csv", "date,instrument,kind\n2025-06-20,JUNEALDR,suspension\n");
        Path results = Books.calculated(platform, book);
        Files.delete(book.resolve("disruptions.csv"));
        Map<String, Double> weights = new HashMap<>();
        for (String[] row : rows(results.resolve("selections.csv"), "JUNEPAY4,2025-06-13,")) {
            if (!row[7].isEmpty()) {
                weights.put(row[3], Double.valueOf(row[7]));
            }
        }
        Walk walk = new Walk(platform, book, "JUNEPAY4", results);
        walk.to("2025-06-12");
        assertThat(walk.announcements()).isEmpty();

        try (Vendor vendor = new Vendor(platform, "tracker", "JUNEPAY4").start()) {
            for (String day : List.of("2025-06-13", "2025-06-16", "2025-06-17", "2025-06-18", "2025-06-19")) {
                walk.to(day);
                walk.assertProForma("2025-06-20", weights, day, null);
                assertThat(vendor.sftp().nextSet().keySet()).contains("JUNEPAY4_" + day + "_v1_proforma.csv");
            }
            Books.write(book, "disruptions.csv", "date,instrument,kind\n2025-06-20,JUNEALDR,suspension\n");
            walk.to("2025-06-20");
            walk.assertProForma("2025-06-23", weights, "2025-06-20", null);
            walk.assertUpcomingIsThatOfTheBook("2025-06-23 Mon +adjustment +postponed .*JUNEALDR is disrupted");
            walk.to("2025-06-23");
            walk.assertAdjusted(weights);

            List<String> told = new ArrayList<>();
            for (WebhookReceiver.Call call = vendor.webhooks().next();
                    !call.data("date").equals("2025-06-23");
                    call = vendor.webhooks().next()) {
                if (call.type().equals("index.announcement")
                        && !call.data("about").equals("corporate_action")) {
                    told.add(call.data("title") + "\n" + call.data("text"));
                }
            }
            assertThat(told).hasSize(2);
            assertThat(told.get(0))
                    .startsWith("Review of 2025-06-20: 1 addition, 1 deletion")
                    .contains("Deletions: JUNEDGWD");
            assertThat(told.get(1))
                    .startsWith("The adjustment of 2025-06-20 is postponed to 2025-06-23")
                    .contains("JUNEALDR is disrupted (suspension)");
        } finally {
            platform.command("vendor", "remove", "tracker");
        }
    }

    /** SOLMOPAY and its stocks under ids of their own, since another test loads the whole book. */
    private static Path realPayments(RunningPlatform platform) throws IOException {
        Path real = Books.reference("books/real");
        List<String> instruments = Files.readAllLines(real.resolve("instruments.csv"));
        List<String> stocks = instruments.stream()
                .filter(row -> row.matches("([^,]*,){4}[A-Z]{2},.*"))
                .toList();
        List<String> ids = stocks.stream().map(row -> row.split(",", 2)[0]).toList();
        Path part = platform.newFolder();
        Books.write(part, "instruments.csv", instruments.get(0) + "\n" + String.join("\n", stocks) + "\n");
        Books.write(
                part,
                "indices/SOLMOPAY.yaml",
                Files.readString(real.resolve("indices/SOLMOPAY.yaml"))
                        .replaceAll("(?m)^identifiers:.*\n( .*\n)*", ""));
        for (String file : Stream.concat(
                        Stream.of(
                                "actions.csv",
                                "confirmations.csv",
                                "shares.csv",
                                "withholding.csv",
                                "fx/ecb.csv",
                                "expected/levels.csv",
                                "expected/weights.csv"),
                        ids.stream().map(id -> "prices/" + id + ".csv"))
                .toList()) {
            Books.write(part, file, Files.readString(real.resolve(file)));
        }
        Map<String, String> names = Books.prefixed("JAN", ids.toArray(String[]::new));
        names.putAll(Books.prefixed("JAN", "SOLMOPAY", "Electronic"));
        return Books.renamed(platform, part, names);
    }

    private static List<String[]> rows(Path file, String start) throws IOException {
        return Files.readAllLines(file).stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.split(",", -1))
                .toList();
    }

    private static double close(Path file, String day) throws IOException {
        return Double.parseDouble(rows(file, day + ",").get(0)[1]);
    }

    private interface Prices {
        double of(String instrument) throws IOException;
    }

    /** Loads a book up to one day after another, and reads what is published of one index. */
    private static final class Walk {
        private final RunningPlatform platform;
        private final Path book;
        private final String index;
        private final List<String> expectedCloses;
        private String today = "";

        Walk(RunningPlatform platform, Path book, String index, Path results) throws IOException {
            this.platform = platform;
            this.book = book;
            this.index = index;
            expectedCloses = Books.closes(results).get(index);
        }

        void to(String day) {
            if (!day.equals(today)) {
                today = day;
                run("load", book, "--to", day, "--data", platform.data());
                Books.assertSame(
                        index + " up to " + day,
                        Books.publishedCloses(platform, index),
                        expectedCloses.stream()
                                .filter(row -> row.substring(0, day.length()).compareTo(day) <= 0)
                                .toList());
            }
        }

        List<String> announcements() throws IOException {
            List<String> found = new ArrayList<>();
            for (JsonNode notice : get("/announcements")) {
                if (Set.of("review", "postponement")
                        .contains(notice.path("event").asText())) {
                    found.add(notice.path("date").asText() + " "
                            + notice.path("title").asText());
                }
            }
            return found;
        }

        /** Its units are worth the day's level at the target weights, and its turnover is that from the holdings. */
        void assertProForma(String expectedDay, Map<String, Double> weights, String day, Prices prices)
                throws IOException {
            JsonNode proForma = get("/pro-forma");
            assertThat(proForma.path("date").asText()).isEqualTo(day);
            assertThat(proForma.path("expectedDay").asText()).isEqualTo(expectedDay);
            double level = Double.parseDouble(expectedCloses.stream()
                    .filter(row -> row.startsWith(day))
                    .findFirst()
                    .orElseThrow()
                    .split(",", -1)[1]);
            Map<String, Double> held = holdings();
            assertThat(proForma.path("positions").findValuesAsText("instrument"))
                    .hasSameElementsAs(Stream.concat(held.keySet().stream(), weights.keySet().stream())
                            .toList());
            double bought = 0;
            for (JsonNode position : proForma.path("positions")) {
                String id = position.path("instrument").asText();
                double weight = weights.getOrDefault(id, 0.0);
                double price = prices == null ? position.path("price").asDouble() : prices.of(id);
                assertThat(position.path("units").asDouble()
                                * price
                                * position.path("fx").asDouble())
                        .as("the value of %s on %s", id, day)
                        .isCloseTo(level * weight, within(0.005 * weight + 1e-9));
                assertThat(position.path("change").asText())
                        .isEqualTo(!held.containsKey(id) ? "added" : weight == 0 ? "deleted" : "kept");
                bought += Math.max(0, weight - held.getOrDefault(id, 0.0));
            }
            assertThat(proForma.path("turnover").asDouble()).isCloseTo(bought, within(1e-8));
        }

        void assertAdjusted(Map<String, Double> weights) throws IOException {
            assertNoProForma();
            assertThat(platform.published("/api/v1/indices/" + index + "/events?from=" + today))
                    .anyMatch(event -> event.startsWith(today + ",rebalance,"));
            Map<String, Double> held = holdings();
            assertThat(held.keySet()).isEqualTo(weights.keySet());
            weights.forEach((id, weight) -> assertThat(held.get(id)).isCloseTo(weight, within(1e-8)));
        }

        void assertNoProForma() {
            assertThat(send("/pro-forma").statusCode()).isEqualTo(404);
        }

        /** One day only, since the book knows corporate actions that the platform has not been sent. */
        void assertUpcomingIsThatOfTheBook(String line) {
            String ofPlatform = run("upcoming", "--index", index, "--days", 1, "--data", platform.data());
            assertThat(ofPlatform).containsPattern(line).contains("Pro-forma of " + index);
            assertThat(withoutActions(ofPlatform))
                    .isEqualTo(withoutActions(run("upcoming", book, "--index", index, "--days", 1, "--on", today)));
        }

        private static String withoutActions(String text) {
            return text.lines()
                    .filter(line -> !line.contains("corporate action"))
                    .map(line -> line.replaceAll(" +", " "))
                    .collect(Collectors.joining("\n"));
        }

        private Map<String, Double> holdings() throws IOException {
            Map<String, Double> weights = new HashMap<>();
            get("/holdings")
                    .forEach(held -> weights.put(
                            held.path("instrument").asText(),
                            held.path("weight").asDouble()));
            return weights;
        }

        JsonNode get(String route) throws IOException {
            HttpResponse<String> reply = send(route);
            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
            return JSON.readTree(reply.body());
        }

        private HttpResponse<String> send(String route) {
            return platform.send(platform.request("publication", "operator", "/api/v1/indices/" + index + route));
        }

        /** In this JVM, since starting one for each day would take longer than the days do. */
        private static String run(Object... arguments) {
            StringWriter out = new StringWriter();
            StringWriter err = new StringWriter();
            int status = Main.run(
                    new PrintWriter(out),
                    new PrintWriter(err),
                    Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
            assertThat(status).as("%s%s", out, err).isZero();
            return out.toString();
        }
    }
}
