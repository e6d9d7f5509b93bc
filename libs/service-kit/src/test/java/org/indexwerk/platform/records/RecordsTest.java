package org.indexwerk.platform.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;
import org.indexwerk.contracts.records.Head;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Damage is done as the database's owner could, with the triggers off, and is rolled back afterwards. */
@QuarkusTest
@WithServers
class RecordsTest {
    private static final String NEWEST = "(SELECT max(written_in) FROM sample)";

    @Inject
    Sql sql;

    @Inject
    Acts acts;

    @Inject
    Audit audit;

    @Inject
    Chain chain;

    @BeforeEach
    void writeSamples() {
        if (sql.number("SELECT count(*) FROM record_table WHERE name = 'sample'") == 0) {
            sql.update("CREATE TABLE sample (name text, price float8, at timestamptz, raw bytea, seen boolean)");
            sql.update("INSERT INTO sample VALUES ('from before', 1)");
            run("SELECT keep_as_record('sample', mutable => '{seen}')");
        }
        run("SET timezone = 'Asia/Tokyo'; INSERT INTO sample VALUES ('A', 0.1, now(), 'x'), ('B', 1e-300, now(), NULL),"
                + " ('C', 3, NULL, ''); RESET timezone");
    }

    @Test
    void theDatabaseRefusesToChangeARecordOrTheChain() {
        record("operator", "band.set", "REFUSED", null);
        for (String change : List.of(
                "UPDATE sample SET price = 2",
                "UPDATE sample SET written_in = 2",
                "DELETE FROM sample",
                "TRUNCATE sample",
                "SET LOCAL session_replication_role = replica; DELETE FROM sample",
                "DELETE FROM act WHERE subject = 'REFUSED'",
                "TRUNCATE act",
                "UPDATE record_link SET row_count = 0",
                "DELETE FROM record_link",
                "UPDATE record_head SET number = 0")) {
            assertThatThrownBy(() -> run(change), change).hasMessageContaining("is a record");
        }
        sql.update("UPDATE sample SET seen = true");
        assertThat(audit.verify(List.of()).problems()).isEmpty();
    }

    @Test
    void aChangedRowIsNamed() {
        assertThat(problemsAfter(
                        "UPDATE sample SET price = 0.10000000000000002 WHERE name = 'A' AND written_in = " + NEWEST))
                .singleElement()
                .asString()
                .startsWith("sample: a row was changed, of the 3 written at")
                .contains("Not as written: (A,0.10000000000000002,")
                .doesNotContain("(B,");
        assertThat(problemsAfter("UPDATE sample SET raw = 'y' WHERE name = 'from before'"))
                .hasSize(1);
    }

    @Test
    void aRemovedOrSmuggledRowIsFound() {
        assertThat(problemsAfter("DELETE FROM sample WHERE name = 'C' AND written_in = " + NEWEST))
                .singleElement()
                .asString()
                .startsWith("sample: 1 row removed, of the 3");
        assertThat(problemsAfter("INSERT INTO sample (name, written_in) VALUES ('smuggled', -1)"))
                .singleElement()
                .asString()
                .contains("1 row that the chain does not know", "smuggled");
        assertThat(problemsAfter("DELETE FROM record_table WHERE name = 'sample'"))
                .containsExactly("sample: the table was taken off the list of records.");
        assertThat(problemsAfter("ALTER TABLE sample DROP price CASCADE"))
                .containsExactly("sample: the table, or one of its columns, was removed.");
    }

    @Test
    void theNewestRowsAreMissedEvenIfTheirLinkAndTheHeadGoWithThem() {
        Head anchor = chain.head();
        String rowsAndLink = "DELETE FROM sample WHERE written_in = " + NEWEST
                + "; DELETE FROM record_link WHERE number = " + anchor.number();
        String headToo = rowsAndLink + "; UPDATE record_head SET (number, hash) ="
                + " (SELECT number, hash FROM record_link ORDER BY number DESC LIMIT 1)";

        assertThat(problemsAfter(rowsAndLink)).contains("Link " + anchor.number() + " of the chain was removed.");
        assertThat(problemsAfter(headToo, anchor))
                .singleElement()
                .asString()
                .startsWith("The chain once had link " + anchor.number());
    }

    @Test
    void aLinkThatWasFittedToChangedRowsBreaksTheChain() {
        assertThat(problemsAfter("UPDATE record_link SET sealed_at = sealed_at - interval '6 years' WHERE number = 1"))
                .contains("Link 1 of the chain was changed.");
        assertThat(audit.verify(List.of(new Head(1, "0".repeat(64)))).problems())
                .singleElement()
                .asString()
                .contains("rewritten");
    }

    @Test
    void aNewColumnMustBeHashedAndLeavesOldRowsValid() {
        sql.update("ALTER TABLE sample ADD note text DEFAULT 'none'");
        assertThat(audit.verify(List.of()).problems()).containsExactly("sample: the column note is not hashed.");

        run("SELECT keep_as_record('sample', mutable => '{seen}')");
        sql.update("INSERT INTO sample (name, note) VALUES ('wide', 'a note')");
        assertThat(audit.verify(List.of()).problems()).isEmpty();
        assertThat(problemsAfter("UPDATE sample SET note = 'another' WHERE name = 'wide'"))
                .hasSize(1);
    }

    @Test
    void writersInAnyOrderAndRollbacksLeaveOneWholeChain() {
        long before = chain.head().number();
        IntStream.range(0, 60).parallel().forEach(i -> {
            Runnable writer = () -> QuarkusTransaction.requiringNew().run(() -> writeBothTables(i));
            if (i % 3 == 0) {
                assertThatThrownBy(writer::run).hasMessage("rolled back");
            } else {
                writer.run();
            }
        });

        assertThat(chain.head().number()).isEqualTo(before + 80);
        Callers.as("committee")
                .get("/api/v1/records/verification?anchor=" + chain.head())
                .then()
                .body("problems", empty())
                .body("intact", equalTo(true));
    }

    @Test
    void aPurgeTakesOnlyWhatIsFiveYearsOldAndLeavesTheChainWhole() {
        setClock("now() - interval '6 years'");
        record("operator", "band.set", "AGED", "six years");
        sql.update("INSERT INTO sample (name) VALUES ('aged')");
        setClock("now() - interval '4 years'");
        record("operator", "band.set", "AGED", "four years");
        setClock("now()");
        LocalDate limit = LocalDate.now(ZoneOffset.UTC).minusYears(5);

        assertThat(problemsAfter("DELETE FROM act WHERE reason = 'six years'")).hasSize(1);
        purge(limit.plusDays(2)).statusCode(409).body("detail", containsString("five years"));
        assertThatThrownBy(() -> sql.update("INSERT INTO record_purge VALUES (now() - interval '3 years')"))
                .hasMessageContaining("kept_five_years");
        purge(limit).statusCode(200).body("act", equalTo(1));

        search("subject=AGED").body("items.reason", contains("four years"));
        search("action=records.purge").body("items.reason", contains("retention"));
        assertThat(sql.number("SELECT count(*) FROM sample WHERE name = 'aged'"))
                .isEqualTo(1);
        assertThat(audit.verify(List.of()).problems()).isEmpty();
        assertThat(problemsAfter("DELETE FROM sample WHERE name = 'aged'")).hasSize(1);
        assertThat(problemsAfter("DELETE FROM act WHERE reason = 'four years'")).hasSize(1);
    }

    @Test
    void aSearchFiltersAndPagesNewestFirst() {
        record("chair", "vote.cast", "ONE", "100% sure");
        record("chair", "vote.cast", "TWO", "nul\0");
        record("chair", "review.record", "THREE", null);

        String next = search("who=chair&limit=2&action=")
                .body("items.subject.size()", equalTo(2))
                .extract()
                .path("next");
        search("who=chair&after=" + next).body("items.size()", equalTo(1)).body("next", nullValue());
        search("action=vote").body("items.subject", contains("TWO", "ONE"));
        search("who=chair&text=% SURE").body("items.subject", contains("ONE"));
        search("who=chair&to=2001-01-01").body("items", empty());
        search("from=yesterday").statusCode(400);
        search("after=1").statusCode(400);
        Callers.as("feed").get("/api/v1/records").then().statusCode(403);
        Callers.as("committee").post("/api/v1/records/purges").then().statusCode(403);
        Callers.as("operator")
                .post("/api/v1/records/purges?before=2001-01-01")
                .then()
                .statusCode(400);
    }

    @ParameterizedTest
    @CsvSource({"Änderung der Prüfung, äNDERUNG DER PRÜFUNG", "Große Straße, GROSSE STRASSE", "ΟΔΟΣ Évian, οδος évian"})
    void aSearchFindsLettersOutsideAsciiInEitherCase(String reason, String asked) {
        record("reader", "review.record", "LETTERS", reason);

        search("who=reader&text=" + asked).body("items.reason", contains(reason));
    }

    @Test
    void aPurgeNeedsAReasonInWords() {
        Callers.as("operator")
                .queryParam("reason", "\u00a0")
                .post("/api/v1/records/purges?before=2001-01-01")
                .then()
                .statusCode(400)
                .body("detail", containsString("reason"));
    }

    private void writeBothTables(int writer) {
        for (int turn = writer; turn < writer + 2; turn++) {
            if (turn % 2 == 0) {
                acts.record("writer", "sample.write", "S", null, "");
            } else {
                sql.update("INSERT INTO sample (name) VALUES ('concurrent')");
            }
        }
        if (writer % 3 == 0) {
            throw new IllegalStateException("rolled back");
        }
    }

    private List<String> problemsAfter(String damage, Head... anchors) {
        QuarkusTransaction.begin();
        try {
            List<String> tables = List.of("sample", "act", "record_link", "record_head", "record_table");
            tables.forEach(table -> run("ALTER TABLE " + table + " DISABLE TRIGGER USER"));
            run(damage);
            tables.forEach(table -> run("ALTER TABLE " + table + " ENABLE TRIGGER USER"));
            return audit.verify(List.of(anchors)).problems();
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    private void record(String who, String action, String subject, String reason) {
        QuarkusTransaction.requiringNew().run(() -> acts.record(who, action, subject, reason, "Done."));
    }

    private void setClock(String time) {
        run("CREATE OR REPLACE FUNCTION record_clock() RETURNS timestamptz LANGUAGE sql AS $$ SELECT " + time + " $$");
    }

    private void run(String statements) {
        sql.call(connection -> {
            try (var statement = connection.createStatement()) {
                return statement.execute(statements);
            }
        });
    }

    private static ValidatableResponse purge(LocalDate before) {
        return Callers.as("operator")
                .post("/api/v1/records/purges?reason=retention&before=" + before)
                .then();
    }

    private static ValidatableResponse search(String query) {
        return Callers.as("operator").get("/api/v1/records?" + query).then();
    }
}
