package org.indexwerk.marketdata.collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.is;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.Requests.postJson;
import static org.indexwerk.marketdata.collectors.Collecting.pass;
import static org.indexwerk.marketdata.collectors.Collecting.values;

import io.quarkus.test.common.TestResourceScope;
import io.quarkus.test.common.WithTestResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.marketdata.corrections.IndexCalcStub;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.servers.Folders;
import org.indexwerk.testing.TestClock;
import org.indexwerk.testing.WithServers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
@WithServers
@WithTestResource(value = IndexCalcStub.class, scope = TestResourceScope.GLOBAL)
class FolderCollectorsTest {
    private static final String HEADING = "date,instrument,close\n";

    @Inject
    Sessions sessions;

    @Inject
    Register register;

    @Inject
    Looks looks;

    private Path folder;

    @BeforeEach
    void makeTheFolder() throws IOException {
        folder = Files.createTempDirectory("collected");
    }

    @AfterEach
    void deleteTheFolder() throws IOException {
        Folders.delete(folder);
    }

    @Test
    void filesThatComeTogetherAreOneBatchAndAFaultyOneIsRefusedAlone() throws IOException {
        write("CFA.csv", "Datum;Schlusskurs\r\n12.03.2020;1.010,5\r\n");
        write("CFB.csv", "date,close\n2020-03-12,20\n");
        write("CFC.csv", "date,close\n2020-03-12,twenty\n");
        try (Collecting collector = add("together", 0)) {
            assertThat(collector.look().matters()).singleElement().satisfies(matter -> assertThat(matter.detail())
                    .contains("prices/CFC.csv"));
            List<CollectedFile> accepted = collector.files().stream()
                    .filter(file -> file.outcome().equals("accepted"))
                    .toList();
            assertThat(accepted).extracting(CollectedFile::name).containsExactly("CFB.csv", "CFA.csv");
            assertThat(accepted.get(0).batch())
                    .isNotNull()
                    .isEqualTo(accepted.get(1).batch());
            assertThat(values("closes/CFA")).containsExactly("2020-03-12 1010.5");
            assertThat(get("collected-files/" + accepted.get(1).id() + "/content")
                            .extract()
                            .asByteArray())
                    .isEqualTo(Files.readAllBytes(folder.resolve("CFA.csv")));

            write("CFC.csv", "date,close\n2020-03-12,30\n");
            write("CFB.csv", "date,close\n2020-03-12,20\n");
            assertThat(collector.look().matters()).isEmpty();
            assertThat(collector.files())
                    .filteredOn(file -> file.outcome().equals("accepted"))
                    .extracting(CollectedFile::name)
                    .containsExactly("CFC.csv", "CFB.csv", "CFA.csv");
        }
    }

    @Test
    void aFileThatGrowsOrStopsInALineIsNotTaken() throws IOException {
        write("day1.csv", HEADING + "2020-03-12,HALF,100\n");
        try (Collecting collector = add("half", 30)) {
            assertThat(collector.look().incomplete()).containsExactly("day1.csv");
            pass(Duration.ofSeconds(31));
            collector.once(view -> view.incomplete().isEmpty());

            write("day2.csv", HEADING + "2020-03-13,HALF,10");
            collector.look();
            pass(Duration.ofSeconds(31));
            assertThat(collector.look().incomplete()).containsExactly("day2.csv");
            pass(Duration.ofSeconds(31));
            assertThat(collector.look().matters()).singleElement().satisfies(matter -> assertThat(matter.detail())
                    .contains("cut off"));
            assertThat(values("closes/HALF")).containsExactly("2020-03-12 100.0");

            write("day2.csv", HEADING + "2020-03-13,HALF,101.5\n");
            collector.look();
            pass(Duration.ofSeconds(31));
            assertThat(collector.look().matters()).isEmpty();
            assertThat(values("closes/HALF")).containsExactly("2020-03-12 100.0", "2020-03-13 101.5");
        }
    }

    @Test
    void aSourceThatNeverEndsItsLastLineIsTakenAfterAMinute() throws IOException {
        write("day1.csv", HEADING + "2020-03-12,OPENEND,100");
        try (Collecting collector = add("open-end", 1)) {
            collector.look();
            pass(Duration.ofSeconds(61));

            assertThat(collector.look().matters()).isEmpty();
            assertThat(values("closes/OPENEND")).containsExactly("2020-03-12 100.0");
        }
    }

    @Test
    void aRevisedValueIsProposedOnceAndTheNewRowsAreTaken() throws IOException {
        IndexCalcStub.restate("101.00");
        write("window.csv", HEADING + "2020-03-11,ROLL,10\n");
        try (Collecting collector = add("window", 0)) {
            collector.look();
            write("window.csv", HEADING + "2020-03-11,ROLL,10.5\n2020-03-12,ROLL,11\n");
            collector.look();
            Long number = collector.files().get(0).correction();
            write("window.csv", HEADING + "2020-03-11,ROLL,10.5\n2020-03-12,ROLL,11\n2020-03-13,ROLL,12\n");
            collector.look();

            assertThat(collector.files().get(0).correction()).isNull();
            assertThat(values("closes/ROLL")).containsExactly("2020-03-11 10.0", "2020-03-12 11.0", "2020-03-13 12.0");
            get("corrections/" + number)
                    .body("state", is("pending"))
                    .body("reason", is("window.csv revises the close of ROLL on 2020-03-11 from 10 to 10.5"))
                    .body("preview.indices[0].restated", is(1));
            postJson("operator", "corrections/" + number + "/approval", "").statusCode(403);
            postJson("committee", "corrections/" + number + "/approval", "").statusCode(200);
            assertThat(values("closes/ROLL")).startsWith("2020-03-11 10.5");
        }
    }

    @Test
    void whatAPersonHasCorrectedWithdrawnOrRejectedDoesNotComeBack() throws IOException {
        IndexCalcStub.answer("[]");
        String old = HEADING + "2020-03-09,KEPT,10\n2020-03-10,KEPT,11\n";
        write("window.csv", old + "2020-03-11,KEPT,12\n");
        try (Collecting collector = add("decided", 0)) {
            collector.look();
            int byHand = postJson(
                            "operator",
                            "corrections?reason=Wrong",
                            "{'prices': [{'date': '2020-03-09', 'instrument': 'KEPT', 'close': 9}],"
                                    + " 'withdraw': [{'kind': 'close', 'id': 'KEPT', 'date': '2020-03-10'}]}")
                    .extract()
                    .path("number");
            postJson("committee", "corrections/" + byHand + "/approval", "").statusCode(200);
            write("window.csv", old + "2020-03-11,KEPT,12.5\n");
            collector.look();
            postJson("operator", "corrections/" + collector.files().get(0).correction() + "/rejection?reason=No", "")
                    .statusCode(200)
                    .body("counts.replaced", is(1));
            write("window.csv", old + "2020-03-11,KEPT,12.5\n2020-03-12,KEPT,13\n");
            collector.look();

            assertThat(collector.files().get(0).correction()).isNull();
            assertThat(values("closes/KEPT")).containsExactly("2020-03-09 9.0", "2020-03-11 12.0", "2020-03-12 13.0");
        }
    }

    @Test
    void aDayIsMissingOnceItIsDueAndUntilItsOwnValuesHaveCome() throws IOException {
        Instant now = TestClock.get().instant();
        ZoneOffset noon = ZoneOffset.ofHours(12 - now.atZone(ZoneOffset.UTC).getHour());
        LocalDate today = LocalDate.ofInstant(now, noon);
        write("old.csv", HEADING + today.minusDays(1) + ",LATE,10\n");
        try (Collecting collector =
                Collecting.add("late", source(0), ", 'due': '11:00', 'calendar': 'EVERYDAY', 'zone': '" + noon + "'")) {
            assertThat(collector.look().matters())
                    .extracting(CollectorView.Matter::kind, CollectorView.Matter::subject)
                    .containsExactly(tuple("missing", today.toString()));
            collector.post("pause").body("matters.size()", is(0));
            collector.post("resume").body("matters.size()", is(1));

            write("new.csv", HEADING + today + ",LATE,11\n");
            assertThat(collector.look().matters()).isEmpty();
        }
    }

    @Test
    void settingsBesideTheFilesCountAndARefusalCanBeDismissed() throws IOException {
        write("export.csv", "date,close\n03/04/2020,10\n");
        try (Collecting collector = add("settings", 0)) {
            assertThat(collector.look().matters()).hasSize(1);
            write("sources.yaml", "export.csv: {dates: day-first, instrument: BESIDE}\n");
            assertThat(collector.look().matters()).isEmpty();
            assertThat(values("closes/BESIDE")).containsExactly("2020-04-03 10.0");

            write("empty.csv", "");
            collector.look();
            pass(Duration.ofSeconds(61));
            assertThat(collector.look().matters()).hasSize(1);
            collector.post("dismissal").statusCode(400);
            collector.post("dismissal?reason=Holiday").statusCode(200);
            assertThat(collector.look().matters()).isEmpty();
        }
    }

    @Test
    void aCheckBringsSecondValuesUnderARuleAndItsRevisionsAreProposedToo() throws IOException {
        String rates = "'source': {'folder': '" + folder + "', 'settleSeconds': 0, 'file': '%s*'}";
        write("first.csv", "date,instrument,percent\n2020-03-12,CHECKED,1.5\n");
        write("second.csv", "date,instrument,percent\n2020-03-12,CHECKED,1.6\n");
        try (Collecting first = Collecting.add("first", "'as': 'rates', " + rates.formatted("first"))) {
            first.look();
            String check = rates.formatted("second") + ", 'check': {'of': 'first', 'tolerancePercent': %s}";
            Collecting.request("second", check.formatted(50), "").statusCode(400);
            try (Collecting second = Collecting.add("second", check.formatted(0.25))) {
                second.look();
                write("second.csv", "date,instrument,percent\n2020-03-12,CHECKED,1.55\n2020-03-13,CHECKED,1.7\n");
                second.look();

                assertThat(second.files().get(0).correction()).isNotNull();
                assertThat(values("rates/CHECKED")).containsExactly("2020-03-12 1.5");
                assertThat(values("second_rates/CHECKED")).containsExactly("2020-03-12 1.6", "2020-03-13 1.7");
                assertThat(get("checks").extract().asString()).contains("0.25");
            }
        }
    }

    @Test
    void aReplicaLeavesACollectorToTheOneThatHasItsTurn() throws IOException, SQLException {
        try (Collecting collector = add("turns", 0)) {
            collector.look();
            long id = register.named("turns").id;
            try (Connection other = sessions.open(Duration.ofMinutes(1))) {
                Sql.list(other, "select pg_advisory_lock('collector'::regclass::oid::int, ?::int)", row -> true, id);
                write("TURNS.csv", "date,close\n2020-03-12,10\n");
                collector.post("run");
                looks.lookAlone(id);

                assertThat(collector.files()).isEmpty();
            }
            collector.once(view -> !view.state().equals("running"));
            assertThat(collector.files()).hasSize(1);
        }
    }

    @Test
    void aFolderOutsideTheRootsIsRefusedAlsoBehindALink() throws IOException {
        Path link = Files.createSymbolicLink(folder.resolve("link"), folder.getRoot());
        for (Path outside : List.of(folder.getRoot(), link)) {
            Collecting.request("outside", "'as': 'prices', 'source': {'folder': '" + outside + "'}", "")
                    .statusCode(400)
                    .body("detail", containsString("indexwerk.collectors.roots"));
        }
        Files.delete(link);
    }

    private Collecting add(String name, int settleSeconds) {
        return Collecting.add(name, source(settleSeconds));
    }

    private String source(int settleSeconds) {
        return "'as': 'prices', 'source': {'folder': '" + folder + "', 'settleSeconds': " + settleSeconds + "}";
    }

    /** It gets its name only when it is whole, since the scheduler may look at any moment. */
    private void write(String name, String text) throws IOException {
        Files.move(
                Files.writeString(folder.resolve(name + ".part"), text),
                folder.resolve(name),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
