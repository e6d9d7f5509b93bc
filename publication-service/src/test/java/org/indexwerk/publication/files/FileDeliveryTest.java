package org.indexwerk.publication.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.vendors.TestVendor.bearer;
import static org.indexwerk.publication.vendors.TestVendor.eventually;
import static org.indexwerk.publication.vendors.TestVendor.licence;
import static org.indexwerk.publication.vendors.TestVendor.operator;

import io.quarkus.test.junit.QuarkusTest;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.results.Outlook;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.publication.vendors.TestVendor;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.SftpServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@QuarkusTest
@WithServers
class FileDeliveryTest {
    @Test
    void eachPublicationIsOneSetAndRestServesTheSameBytes(@TempDir Path folder) throws Exception {
        try (SftpServer server = new SftpServer(folder, "EC").start(0);
                TestVendor vendor = new TestVendor(
                        "files",
                        licence("EOD1"),
                        Map.of(
                                "rest",
                                Map.of(),
                                "sftp",
                                Map.of("url", server.url(), "hostKey", server.fingerprint())))) {
            server.authorize(vendor.issued("sftp.publicKey"));
            Publisher.publish(Update.basket("EOD1")
                    .close("2024-01-02", "100.00")
                    .close("2024-01-03", "101.00")
                    .holding("2024-01-02", Map.of(), new Holding("MEMBER1", 1, 100, 1, 1)));
            assertThat(server.nextSet())
                    .containsOnlyKeys(
                            "EOD1_2024-01-03_v1-since-2024-01-02_levels.csv",
                            "EOD1_2024-01-03_v1-since-2024-01-02_manifest.sha256");

            Publisher.publish(day("EOD1"));
            Map<String, String> set = server.nextSet();
            assertThat(set).hasSize(7);
            assertThat(set.get("EOD1_2024-01-04_v1_opening.csv")).contains("EOD1,2024-01-05,MEMBER1,,,EUR,2,51,1,1");
            set.forEach((name, text) -> assertThat(bearer(vendor.issued("rest.token"))
                            .get("/api/v1/files/EOD1/2024-01-04/" + name.replace("EOD1_2024-01-04_v1_", ""))
                            .asString())
                    .isEqualTo(text));

            Publisher.publish(Update.of("EOD1").restate("2024-01-03", "101.25", 2, "a late dividend"));
            assertThat(server.nextSet().get("EOD1_2024-01-03_v2_levels.csv"))
                    .endsWith("2024-01-03,101.25,official,2,a late dividend\n");
            Publisher.publish(Update.of("EOD1").withdraw("2024-01-04"));
            assertThat(server.nextSet()).hasSize(2).containsEntry("EOD1_2024-01-04_v1-withdrawn_levels.csv", """
                    index,name,isin,currency,date,level,status,version,cause
                    EOD1,Basket EOD1,,EUR,2024-01-04,,withdrawn,1,
                    """);
        }
    }

    @Test
    void filesWaitForTheRightHostKeyAndKeepToTheLicence(@TempDir Path folder) throws Exception {
        TestVendor.makePrivate("EOD2");
        try (SftpServer server = new SftpServer(folder, "EC").start(0);
                TestVendor vendor = new TestVendor(
                        "levels-only",
                        licence("EOD2", "holdings", false),
                        Map.of(
                                "rest",
                                Map.of(),
                                "sftp",
                                Map.of(
                                        "url",
                                        server.url(),
                                        "hostKey",
                                        "SHA256:" + "A".repeat(43),
                                        "secret",
                                        SftpServer.PASSWORD)))) {
            Publisher.publish(Update.basket("EOD2"), day("EOD2"));
            eventually(() ->
                    assertThat(vendor.log("outcome")).singleElement().asString().contains("not the pinned one"));
            operator()
                    .body(Map.of("url", server.url(), "hostKey", server.fingerprint()))
                    .put(vendor.route("/channels/sftp"))
                    .then()
                    .statusCode(200);

            assertThat(server.nextSet())
                    .containsOnlyKeys(
                            "EOD2_2024-01-04_v1_levels.csv",
                            "EOD2_2024-01-04_v1_reviews.csv",
                            "EOD2_2024-01-04_v1_manifest.sha256");
            bearer(vendor.issued("rest.token"))
                    .get("/api/v1/files/EOD2/2024-01-04/composition.csv")
                    .then()
                    .statusCode(404);
            operator()
                    .get("/api/v1/files/EOD2/2024-01-04/composition.csv")
                    .then()
                    .statusCode(200);
        }
    }

    private static Update day(String id) {
        LocalDate next = LocalDate.of(2024, 1, 5);
        return Update.of(id)
                .close("2024-01-04", "102.00")
                .holding("2024-01-04", Map.of(), new Holding("MEMBER1", 1, 102, 1, 1))
                .outlook(new Outlook(
                        next,
                        List.of(new Holding("MEMBER1", 2, 51, 1, 1)),
                        List.of(new Event(next, Event.Kind.CORPORATE_ACTION, "MEMBER1", "split")),
                        List.of(),
                        List.of()));
    }
}
