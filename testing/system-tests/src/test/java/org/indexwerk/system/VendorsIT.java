package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.testing.vendors.FixMessages.entries;
import static org.indexwerk.testing.vendors.FixMessages.subscribe;
import static org.indexwerk.testing.vendors.FixMessages.values;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.testing.RunningPlatform;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Three vendors with all channels: one is there, one is down, and one has no licence for the private index SOLD. */
@Order(4)
@ExtendWith(SharedPlatform.class)
class VendorsIT {
    private static final String DEFINITION = """
            id: %1$s
            name: "=%1$s, ../for vendors"
            currency: EUR
            start: {date: 2025-03-03, level: 100}
            basket: {weights: {%2$s}}
            """;

    /** Half of 101.30 and half of 104.10, both from 100. */
    private static final String CLOSE = "102.70";

    private static final String DAY = "2025-03-04";

    @Test
    void aCloseReachesEveryChannelOfItsLicenseesAcrossACrashAndNobodyElse(RunningPlatform platform) throws Exception {
        Path book = platform.newFolder();
        Books.write(book, "indices/SOLD.yaml", DEFINITION.formatted("SOLD", "OAK: 50%, ELM: 50%"));
        Books.write(book, "indices/SPARE.yaml", DEFINITION.formatted("SPARE", "ASH: 100%"));
        Books.write(book, "prices/all.csv", "date,instrument,close\n");
        load(platform, book, "2025-03-03,OAK,100", "2025-03-03,ELM,100", "2025-03-03,ASH,100");
        platform.command("vendor", "private", "SPARE", "--undo").orThrow();

        try (Vendor present = new Vendor(platform, "present", "SOLD").start();
                Vendor absent = new Vendor(platform, "absent", "SOLD");
                Vendor outsider = new Vendor(platform, "outsider", "SPARE").start()) {
            subscribeToCloses(present, "SOLD");
            load(platform, book, DAY + ",OAK,101.30", DAY + ",ELM,104.10");

            assertGets(present, "SOLD", CLOSE);
            assertThat(get(platform, present, "/api/v1/files/SOLD/" + DAY + "/levels.csv")
                            .body())
                    .contains(CLOSE);
            awaitLog(platform, "present", "delivered", "delivered", "delivered");
            // Both pushes have failed once or more, and FIX has had no session.
            awaitLog(platform, "absent", "pending +0 ", "pending +[1-9]", "pending +[1-9]");

            crashPublication(platform);

            subscribeToCloses(absent.start(), "SOLD");
            awaitLog(platform, "absent", "delivered", "delivered", "delivered");
            assertGets(absent, "SOLD", CLOSE);
            assertThat(present.fix().awaitLogon().symbols()).containsExactly("SOLD");
            assertThat(present.webhooks().attempts()).hasSize(1);

            assertKnowsNothingOfSold(platform, outsider);
            // Its own index comes later and arrives first, so the channels work and were passed over on purpose.
            subscribeToCloses(outsider, "SPARE");
            load(platform, book, DAY + ",ASH,99.50");
            assertGets(outsider, "SPARE", "99.50");
            awaitLog(platform, "outsider", "SPARE.*delivered", "SPARE.*delivered", "SPARE.*delivered");
            assertThat(outsider.webhooks().attempts()).hasSize(1);
            assertThat(outsider.sftp().opened()).allMatch(name -> name.startsWith(".SPARE_"));

            assertThat(platform.command("vendor", "resend", "present", "--channel", "webhook", "--from", DAY)
                            .out())
                    .isEqualTo("webhook: 1 queued\n");
            assertThat(present.webhooks().next().id())
                    .isEqualTo(present.webhooks().attempts().get(0).id());
            assertNoSecretShows(platform, present, absent, outsider);
            Stream.of("present", "absent", "outsider")
                    .forEach(name -> platform.command("vendor", "remove", name).orThrow());
        }
    }

    private static void load(RunningPlatform platform, Path book, String... closes) throws IOException {
        Files.write(book.resolve("prices/all.csv"), List.of(closes), StandardOpenOption.APPEND);
        platform.command("load", book).orThrow();
    }

    private static void subscribeToCloses(Vendor vendor, String index) {
        vendor.fix().send(subscribe("closes", "5", index));
        assertThat(values(vendor.fix().next("W"), 55)).isEqualTo(index);
    }

    private static void assertGets(Vendor vendor, String index, String close) throws IOException {
        assertThat(entries(vendor.fix().next("X"), 269, 278, 270))
                .containsExactly("5 " + index + "/" + DAY + " " + close);

        WebhookReceiver.Call call = vendor.webhooks().next();
        assertThat(call.isSignedWith(vendor.issued("webhook secret"))).isTrue();
        assertThat(List.of(call.type(), call.data("index"), call.data("date"), call.data("level")))
                .containsExactly("index.close", index, DAY, close);

        Map<String, String> files = vendor.sftp().nextSet();
        String set = index + "_" + DAY + "_v1_";
        assertThat(files.keySet())
                .map(name -> name.replace(set, ""))
                .containsExactly(
                        "levels.csv",
                        "composition.csv",
                        "opening.csv",
                        "adjustments.csv",
                        "actions.csv",
                        "reviews.csv",
                        "manifest.sha256");
        assertThat(files).containsEntry(set + "levels.csv", """
                index,name,isin,currency,date,level,status,version,cause
                %1$s,"'=%1$s, ../for vendors",,EUR,%2$s,%3$s,official,1,
                """.formatted(index, DAY, close));
    }

    private static void assertKnowsNothingOfSold(RunningPlatform platform, Vendor outsider) {
        assertThat(outsider.fix().awaitLogon().symbols()).containsExactly("SPARE");
        outsider.fix().send(subscribe("other", "5", "SOLD"));
        assertThat(values(outsider.fix().next("Y"), 281)).isEqualTo("0");

        for (String route : List.of("/indices/SOLD", "/live?index=SOLD", "/api/v1/indices/SOLD/levels")) {
            assertThat(platform.send(platform.request("publication", null, route))
                            .statusCode())
                    .as(route)
                    .isEqualTo(404);
            assertThat(get(platform, outsider, route).statusCode()).as(route).isEqualTo(404);
        }
        for (String route : List.of("/api/v1/files/SOLD/" + DAY, "/api/v1/stream?index=SOLD")) {
            assertThat(get(platform, outsider, route).statusCode()).as(route).isEqualTo(404);
        }
        for (String route : List.of("/?q=vendors", "/api/v1/indices")) {
            assertThat(List.of(
                            platform.send(platform.request("publication", null, route)),
                            get(platform, outsider, route)))
                    .allSatisfy(
                            list -> assertThat(list.body()).contains("SPARE").doesNotContain("SOLD"));
        }
        assertThat(platform.command("vendor", "resend", "outsider", "--index", "SOLD")
                        .out())
                .isEqualTo("fix: 0 queued\nsftp: 0 queued\nwebhook: 0 queued\n");
    }

    private static void assertNoSecretShows(RunningPlatform platform, Vendor... vendors) throws IOException {
        String shown = platform.command("vendor", "list").orThrow().out()
                + Files.readString(platform.data().resolve("logs/publication.log"));
        for (Vendor vendor : vendors) {
            assertThat(shown)
                    .contains("outsider")
                    .doesNotContain(
                            vendor.issued("webhook secret"),
                            vendor.issued("fix password"),
                            vendor.issued("rest token"));
        }
    }

    /** Returns when {@code up} has started it again. */
    private static void crashPublication(RunningPlatform platform) {
        ProcessHandle crashed = platform.process("publication");
        assertThat(crashed.destroyForcibly()).isTrue();
        await().atMost(Duration.ofMinutes(2))
                .ignoreExceptions()
                .until(() -> platform.process("publication").pid() != crashed.pid()
                        && !Books.publishedCloses(platform, "SOLD").isEmpty());
    }

    /** Waits until the vendor's log has one row a channel, each matching its pattern. A back-off may take a while. */
    private static void awaitLog(RunningPlatform platform, String vendor, String fix, String sftp, String webhook) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(platform.command("vendor", "deliveries", vendor)
                                .orThrow()
                                .out())
                        .hasLineCount(4)
                        .containsPattern(" fix .*" + fix)
                        .containsPattern(" sftp .*" + sftp)
                        .containsPattern(" webhook .*" + webhook));
    }

    private static HttpResponse<String> get(RunningPlatform platform, Vendor vendor, String route) {
        return platform.send(platform.request("publication", null, route)
                .header("Authorization", "Bearer " + vendor.issued("rest token")));
    }
}
