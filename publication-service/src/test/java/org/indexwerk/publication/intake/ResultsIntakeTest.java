package org.indexwerk.publication.intake;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.publication.testing.Publisher.publish;
import static org.indexwerk.publication.testing.Reads.csv;
import static org.indexwerk.publication.testing.Reads.csvAsOperator;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.contracts.results.IndexUpdate;
import org.indexwerk.contracts.results.IntradayLevels;
import org.indexwerk.contracts.results.Notice;
import org.indexwerk.contracts.results.Results;
import org.indexwerk.engine.levels.Event;
import org.indexwerk.engine.levels.Holding;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.storage.Scope;
import org.indexwerk.publication.testing.Publisher;
import org.indexwerk.publication.testing.Update;
import org.indexwerk.testing.Callers;
import org.indexwerk.testing.StreamPeer;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
class ResultsIntakeTest {
    private static final String HEADER = "date,level,status,version\n";

    @Inject
    PublicationLog log;

    @Inject
    Sql sql;

    @Test
    void theSameUpdateTwiceChangesNothing() {
        Update update = Update.basket("TWICE")
                .close("2024-01-02", "100.00")
                .holding("2024-01-02", Map.of(), new Holding("A", 1, 100, 1, 1))
                .event("2024-01-02", Event.Kind.REBALANCE, "", "start");
        publish(update);
        List<Long> rows = rowCounts();

        publish(update, update);

        assertThat(rowCounts()).isEqualTo(rows);
        assertThat(kinds("TWICE")).containsExactly("event", "close");
    }

    @Test
    void aNoticeIsAnnouncedOnceForEachIndexAndKey() {
        publish(Update.basket("TOLD")
                .notice("one", "2024-01-02", Notice.Kind.REVIEW, "First", "A joins.")
                .notice("one", "2024-01-02", Notice.Kind.REVIEW, "Repeated", "A joins."));
        publish(
                Update.of("TOLD")
                        .notice("one", "2024-01-03", Notice.Kind.REVIEW, "Reworded", "A is added.")
                        .notice("two", "2024-01-03", Notice.Kind.DECISION, "Second", "A fee."),
                Update.basket("TOLD2").notice("one", "2024-01-02", Notice.Kind.REVIEW, "Other", "B joins."));

        assertThat(csvAsOperator("/TOLD/announcements").lines().skip(1).map(line -> line.split(",", 3)[2]))
                .containsExactly("Second,A fee.", "First,A joins.");
        assertThat(kinds("TOLD2")).containsExactly("announcement");
    }

    @Test
    void aNoticeIsAnnouncedAgainWheneverItsEditionChangesAlsoBackToAnEarlierOne() {
        for (String member : List.of("A", "A", "B", "A")) {
            publish(Update.basket("REVISED")
                    .notice(new Notice(
                            "review", member, LocalDate.parse("2024-01-02"), Notice.Kind.REVIEW, "Review", member)));
        }

        assertThat(csvAsOperator("/REVISED/announcements").lines().skip(1).map(line -> line.split(",", 3)[2]))
                .containsExactly("Revised: Review,A", "Revised: Review,B", "Review,A");
    }

    @Test
    void aRestatementIsServedAndTheOldVersionStays() {
        publish(Update.basket("RESTATED").close("2024-01-02", "100.00").close("2024-01-03", "101.00"));
        publish(Update.of("RESTATED").restate("2024-01-03", "101.50", 2, "a late dividend"));

        assertThat(csv("/RESTATED/levels"))
                .isEqualTo(HEADER + "2024-01-02,100.00,official,1\n2024-01-03,101.50,official,2\n");
        assertThat(csvAsOperator("/RESTATED/levels/2024-01-03"))
                .contains("2024-01-03,101.00,official,1,,", "2024-01-03,101.50,official,2,a late dividend,");
        assertThat(kinds("RESTATED")).containsExactly("close", "close", "restatement");
    }

    @Test
    void thePartsOfALongRestatementShowTogetherWithItsEnd() {
        publish(Update.basket("PARTS").close("2024-01-02", "100.00"));
        IndexUpdate part =
                Update.of("PARTS").holding("2024-01-02", Map.of("divisor", 2.0)).build();
        long entry =
                Publisher.send(new Results(1, List.of(part), List.of(), IntradayLevels.NONE, null, true, List.of()));
        await().atMost(Publisher.PATIENCE)
                .until(() -> sql.number("select handled from inbox_cursor where handler = 'publish'") >= entry);
        String stored = "select count(*) from compositions join indices on key = index_key where id = 'PARTS'";
        assertThat(sql.number(stored)).isZero();

        publish(Update.of("PARTS").restate("2024-01-02", "100.50", 2, "a correction"));

        assertThat(sql.number(stored)).isEqualTo(1);
    }

    @Test
    void anotherLevelUnderAPublishedVersionIsRejectedNamingBoth() {
        publish(Update.basket("CONFLICT").close("2024-01-02", "100.00"));
        publish(Update.of("CONFLICT").close("2024-01-02", "99.00").close("2024-01-03", "101.00"));

        assertThat(csv("/CONFLICT/levels"))
                .isEqualTo(HEADER + "2024-01-02,100.00,official,1\n2024-01-03,101.00,official,1\n");
        assertThat(rejections("CONFLICT")).singleElement().asString().contains("2024-01-02", "100.00", "99.00");
    }

    @Test
    void theDatabaseItselfRefusesToChangeAPublishedClose() {
        publish(Update.basket("SEALED").close("2024-01-02", "100.00"));

        for (String change : List.of("update closes set level = 1", "delete from closes", "delete from publications")) {
            assertThatThrownBy(() -> sql.update(change)).hasStackTraceContaining("never changed or removed");
        }
    }

    @Test
    void anOlderEpochIsRejectedAndHoldsUpNoOtherIndex() {
        publish(Update.basket("FENCED").epoch(5).close("2024-01-02", "100.00"));
        publish(
                Update.of("FENCED").epoch(4).close("2024-01-03", "1.00"),
                Update.basket("BYSTANDER").close("2024-01-02", "100.00"));

        assertThat(csv("/FENCED/levels")).doesNotContain("2024-01-03");
        assertThat(csv("/BYSTANDER/levels")).contains("2024-01-02");
        assertThat(rejections("FENCED")).singleElement().asString().contains("epoch 4", "epoch 5");
        assertThat(Callers.as("operator").get("/q/metrics").asString())
                .containsPattern("indexwerk_publication_rejected_total\\{cause=\"old_epoch\",?} [1-9]");
    }

    @Test
    void aWithdrawnCloseLeavesTheLevelsUntilItsNextVersion() {
        publish(
                Update.basket("WITHDRAWN").close("2024-01-02", "100.00").close("2024-01-03", "101.00"),
                Update.of("WITHDRAWN").restate("2024-01-03", "102.00", 2, "first"),
                Update.of("WITHDRAWN").withdraw("2024-01-03"));

        assertThat(csv("/WITHDRAWN/levels")).isEqualTo(HEADER + "2024-01-02,100.00,official,1\n");
        assertThat(csv("?q=WITHDRAWN")).endsWith(",2024-01-02,100.00\n");

        publish(Update.of("WITHDRAWN").restate("2024-01-03", "103.00", 3, "second"));
        assertThat(csv("/WITHDRAWN/levels")).endsWith("2024-01-03,103.00,official,3\n");
        assertThat(kinds("WITHDRAWN")).containsExactly("close", "close", "restatement", "withdrawal", "restatement");
    }

    @Test
    void aResetThatARestatementRepeatsIsNotPublishedAgain() {
        publish(Update.factor("REPEATED")
                .event("2024-01-03", Event.Kind.RESET, "XAG", "at 10:00")
                .event("2024-01-04", Event.Kind.STALE_PRICE, "XAG", "no close"));
        publish(Update.of("REPEATED").replaceEventsFrom("2024-01-03"));
        publish(Update.of("REPEATED").event("2024-01-03", Event.Kind.RESET, "XAG", "at 10:00"));

        assertThat(csvAsOperator("/REPEATED/events"))
                .isEqualTo("date,kind,instrument,detail\n2024-01-03,reset,XAG,at 10:00\n");
        assertThat(kinds("REPEATED")).containsExactly("reset");
    }

    @Test
    void whatCannotBeReadOrStoredStopsNothing() {
        long garbled = StreamPeer.get().send("results", new byte[] {2, 99, 1});
        publish(Update.of("ODD")
                .defined("id: [")
                .close("2024-01-02", "100.00")
                .event("2024-01-02", Event.Kind.ROLL, "A\0B", "\"{,}\\"));

        assertThat(csv("/ODD/levels")).contains("2024-01-02,100.00");
        assertThat(csvAsOperator("/ODD/events")).contains("A\uFFFDB,\"\"\"{,}\\\"");
        assertThat(rejections("ODD")).singleElement().asString().contains("definition cannot be read");
        assertThat(sql.number("select length(payload) from rejected_results where entry = ?", garbled))
                .isEqualTo(3);
    }

    @Test
    void theLogIsNumberedWithoutAGap() {
        publish(Update.basket("GAPLESS")
                .close("2024-01-02", "100.00")
                .close("2024-01-02", "100.00")
                .close("2024-01-03", "99.00"));

        assertThat(kinds("GAPLESS")).containsExactly("close", "close");
        assertThat(sql.number("select count(*) from publications")).isEqualTo(log.newest());
        assertThat(log.after(log.newest() - 1, 10))
                .singleElement()
                .extracting(Publication::level)
                .isEqualTo(new BigDecimal("99.00"));
    }

    private List<Long> rowCounts() {
        return Stream.of("closes", "compositions", "events", "definitions", "publications", "rejected_results")
                .map(table -> sql.number("select count(*) from " + table))
                .toList();
    }

    private List<String> kinds(String index) {
        return log.about(index, Scope.ALL.from(), Scope.ALL.to()).stream()
                .map(entry -> entry.kind().label())
                .toList();
    }

    private static List<String> rejections(String index) {
        return Callers.as("operator")
                .get("/api/v1/rejections")
                .jsonPath()
                .getList("findAll { it.index == '" + index + "' }.reason");
    }
}
