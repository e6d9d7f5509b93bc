package org.indexwerk.publication.export;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Reads.csv;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.records.Audit;
import org.indexwerk.publication.access.Grant;
import org.indexwerk.publication.testing.FixedGrants;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class PastMomentsTest {
    private static final String HEADER = "date,level,status,version\n";

    @Inject
    Clock clock;

    @Inject
    Sql sql;

    @Inject
    Audit audit;

    @Test
    void levelsAreReadAsTheyWereKnownButNeverPastALicencesDelay() {
        Instant before = restated("THEN");

        String first =
                HEADER + "2024-01-02,100.00,official,1\n2024-01-03,101.00,official,1\n2024-01-04,102.00,official,1\n";
        assertThat(csv("/THEN/levels?knownAt=" + before)).isEqualTo(first);
        assertThat(csv("/THEN/levels?knownAt=" + clock.instant()))
                .isEqualTo(HEADER + "2024-01-02,100.00,official,1\n2024-01-03,101.50,official,2\n");
        assertThat(csv("/THEN/levels?knownAt=2020-01-01")).isEqualTo(HEADER);
        given().get("/api/v1/indices/THEN/levels?knownAt=noon").then().statusCode(400);

        FixedGrants.set("THEN", new Grant(true, true, Duration.ofMinutes(30), true));
        assertThat(csv("/THEN/levels?knownAt=" + clock.instant())).isEqualTo(first);
    }

    @Test
    void anExportSaysWhereEachIndexStood() throws IOException {
        Instant before = restated("STOOD");

        assertThat(published("?at=" + before).get("published/indices.csv")).contains("\nSTOOD,2024-01-04,3,");
        Map<String, String> now = published("");
        assertThat(now.get("published/indices.csv")).contains("\nSTOOD,2024-01-03,7,");
        assertThat(now.get("published/levels.csv").lines().filter(row -> row.startsWith("STOOD,")))
                .hasSize(2)
                .anyMatch(row -> row.matches("STOOD,2024-01-03,101.50,official,2,.*,A late close."));
        assertThat(now.get("published/superseded.csv"))
                .contains("\nSTOOD,2024-01-03,101.00,official,1,", "\nSTOOD,2024-01-04,102.00,official,1,");
        Callers.as("operator").get("/api/v1/published?at=2200-01-01").then().statusCode(400);
        Callers.as("operator").get("/api/v1/published?at=2001-01-01").then().statusCode(404);
        Callers.as("vendor").get("/api/v1/published").then().statusCode(403);
    }

    @Test
    void aVerificationFindsAnyChangeToAPublishedClose() {
        restated("FORGED");
        String rows = " index_key = (select key from indices where id = 'FORGED') and date = '2024-01-02'";

        assertThat(problemsAfter("update closes set level = 100.01 where" + rows))
                .singleElement()
                .asString()
                .contains("closes: a row was changed", "2024-01-02", "100.01");
        assertThat(problemsAfter("update closes set withdrawn_at = now() where" + rows))
                .singleElement()
                .asString()
                .contains("FORGED on 2024-01-02");
        assertThat(problemsAfter("update indices set id = 'OTHER' where id = 'FORGED'"))
                .isNotEmpty();
        assertThat(audit.verify(List.of()).problems()).isEmpty();
    }

    /** Publishes three closes, and an hour later restates one and withdraws one. Returns a moment between. */
    private Instant restated(String id) {
        publish(Results.of(
                3,
                List.of(Update.basket(id)
                        .close("2024-01-02", "100.00")
                        .close("2024-01-03", "101.00")
                        .close("2024-01-04", "102.00")
                        .build())));
        Instant between = clock.instant();
        Publisher.moveClock(clock, between.plus(Duration.ofHours(1)));
        publish(Results.of(
                7,
                List.of(Update.of(id)
                        .restate("2024-01-03", "101.50", 2, "A late close.")
                        .withdraw("2024-01-04")
                        .build())));
        return between;
    }

    private List<String> problemsAfter(String damage) {
        QuarkusTransaction.begin();
        try {
            sql.update("alter table closes disable trigger user");
            sql.update(damage);
            sql.update("alter table closes enable trigger user");
            return audit.verify(List.of()).problems();
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private static Map<String, String> published(String query) throws IOException {
        byte[] zip = Callers.as("committee")
                .get("/api/v1/published" + query)
                .then()
                .statusCode(200)
                .extract()
                .asByteArray();
        Map<String, String> files = new HashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                files.put(entry.getName(), new String(in.readAllBytes(), StandardCharsets.UTF_8));
            }
        }
        return files;
    }
}
