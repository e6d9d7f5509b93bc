package org.indexwerk.marketdata.collectors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.indexwerk.marketdata.Requests.get;
import static org.indexwerk.marketdata.collectors.Collecting.pass;
import static org.indexwerk.marketdata.collectors.Collecting.values;

import io.quarkus.arc.Arc;
import io.quarkus.test.junit.QuarkusTest;
import io.vertx.core.Vertx;
import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.indexwerk.contracts.collectors.CollectedFile;
import org.indexwerk.contracts.collectors.CollectorView;
import org.indexwerk.marketdata.Requests;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.servers.Folders;
import org.indexwerk.testing.TestClock;
import org.indexwerk.testing.WithServers;
import org.indexwerk.testing.vendors.FileServer;
import org.indexwerk.testing.vendors.SftpServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** All values are made up. Only the layouts are the publishers'. */
@QuarkusTest
@WithServers
class ServerCollectorsTest {
    @Inject
    Register register;

    private FileServer server;

    @BeforeEach
    void start() throws IOException {
        server = new FileServer();
    }

    @AfterEach
    void stop() {
        server.close();
    }

    @Test
    void aServerIsLeftAloneForAsLongAsItAsksAndIsAMatterOnlyIfItStaysAway() {
        server.answer("/BUSY.csv", 429, "Retry-After", "400");
        try (Collecting collector = Collecting.add("busy", from("/BUSY.csv"))) {
            CollectorView failing = collector.once(view -> view.failure() != null);
            assertThat(failing.failure()).contains("429");
            assertThat(Duration.between(failing.lookedAt(), failing.nextLook()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(400));
            assertThat(failing.matters()).isEmpty();

            server.serve("/BUSY.csv", "date,close\n2020-03-12,10\n");
            pass(Duration.ofSeconds(301));
            assertThat(collector.once(view -> true).matters())
                    .extracting(CollectorView.Matter::kind)
                    .containsExactly("failing");
            assertThat(server.requests()).hasSize(1);

            pass(Duration.ofSeconds(100));
            assertThat(collector.once(view -> view.failure() == null).matters()).isEmpty();
            assertThat(values("closes/BUSY")).containsExactly("2020-03-12 10.0");
        }
    }

    @Test
    void aReplyThatBreaksOffIsNoFile() {
        server.serve("/BROKEN.csv", "date,close\n2020-03-12,10\n".getBytes(StandardCharsets.UTF_8), 100);
        try (Collecting collector = Collecting.add("broken", from("/BROKEN.csv"))) {
            assertThat(collector.look().failure()).contains("download failed");
            assertThat(collector.files()).isEmpty();
        }
    }

    @Test
    void secretsAreNeitherShownNorStoredInClearNorSentToAnotherOrigin() throws IOException {
        try (FileServer mirror = new FileServer()) {
            server.answer("/MOVED.csv", 302, "Location", mirror.url("/copy"));
            mirror.serve("/copy", "date,close\n2020-03-12,10\n");
            try (Collecting collector = Collecting.add(
                    "moved", from("/MOVED.csv?key=in-the-query") + ", 'login': {'secret': 'the-token'}")) {
                collector.look();

                assertThat(values("closes/MOVED")).containsExactly("2020-03-12 10.0");
                assertThat(server.requests())
                        .containsOnly(new FileServer.Request("/MOVED.csv?key=in-the-query", "Bearer the-token"));
                assertThat(mirror.requests()).containsOnly(new FileServer.Request("/copy", null));
                Collector stored = register.named("moved");
                assertThat(stored.plan
                                + stored.sealed
                                + collector.view()
                                + get("records?subject=moved").extract().asString())
                        .contains("collector.add")
                        .doesNotContain("in-the-query", "the-token");
            }
        }
    }

    @Test
    void noRequestGoesToAnAddressThatTheGuardRefuses() {
        Plan.Secrets none = new Plan.Secrets(null, null, null);
        Vertx vertx = Arc.container().instance(Vertx.class).get();
        try (Downloads downloads =
                new Downloads(vertx.createHttpClient(), new AddressGuard(List.of()), true, none, Clock.systemUTC())) {
            assertThatThrownBy(() -> downloads.get(server.url("/away.csv"))).isInstanceOf(AddressGuard.Refused.class);
        }
        assertThat(server.requests()).isEmpty();
    }

    @Test
    void aUrlWithADateIsAskedForTodayAndMayHaveNothingYet() {
        ZoneOffset noon = ZoneOffset.ofHours(
                12 - TestClock.get().instant().atZone(ZoneOffset.UTC).getHour());
        LocalDate today = LocalDate.ofInstant(TestClock.get().instant(), noon);
        try (Collecting collector = Collecting.add("dated", from("/px-{date}.csv"), ", 'zone': '" + noon + "'")) {
            assertThat(collector.look().failure()).isNull();
            server.serve("/px-" + today + ".csv", "date,instrument,close\n" + today + ",DATED,10\n");
            collector.look();
            collector.look();

            assertThat(collector.files()).extracting(CollectedFile::name).containsExactly("px-" + today + ".csv");
        }
    }

    @Test
    void anSftpServerIsEnteredWithTheKeyThatWasMadeForIt() throws Exception {
        Path folder = Files.createTempDirectory("collected");
        Files.writeString(folder.resolve("px-20200312.csv"), "date,instrument,close\n2020-03-12,BYSFTP,10\n");
        Files.writeString(folder.resolve("other.csv"), "date,instrument,close\n2020-03-13,BYSFTP,11\n");
        try (SftpServer sftp = new SftpServer(folder, "EC").start(0);
                Collecting collector = Collecting.add(
                        "sftp",
                        "'as': 'prices', 'source': {'sftp': '" + sftp.url()
                                + "/px-{date:yyyyMMdd}.csv', 'settleSeconds': 0}," + " 'login': {'hostKey': '"
                                + sftp.fingerprint() + "'}")) {
            CollectorView refused = collector.look();
            assertThat(refused.failure()).contains("Auth");
            sftp.authorize(refused.publicKey());

            assertThat(collector.look().failure()).isNull();
            assertThat(values("closes/BYSFTP")).containsExactly("2020-03-12 10.0");
        } finally {
            Folders.delete(folder);
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            ecb-fx     | fx/EURNZD  | Date,NZD,CYP,ZAR,\\n2001-03-05,2.5,N/A,7.5,\\n2001-03-02,2.25,N/A,7.25,\\n
            estr       | rates/ESTR | KEY,FREQ,BENCHMARK_ITEM,DATA_TYPE_EST,TIME_PERIOD,OBS_VALUE\\nEST.B.EU000A2X2A25.WT,B,EU000A2X2A25,WT,2001-03-02,2.25\\nEST.B.EU000A2X2A25.WT,B,EU000A2X2A25,WT,2001-03-05,2.5\\n
            sofr       | rates/SOFR | Effective Date,Rate Type,Rate (%),1st Percentile (%),99th Percentile (%),Volume ($Billions),Target Rate From (%),SOFR Index,Revision Indicator (Y/N),Footnote ID\\n03/05/2001,SOFR,2.5,2.1,2.9,900,,,,\\n03/02/2001,SOFR,2.25,2.1,2.9,910,,,Y,\\n
            fred:DGS1  | rates/DGS1 | observation_date,DGS1\\n2001-03-01,\\n2001-03-02,2.25\\n2001-03-05,2.5\\n
            """)
    void aPresetReadsWhatItsPublisherServes(String name, String series, String served) {
        Preset preset = Preset.named(name);
        String target = preset.url().replaceFirst("https://[^/]+", "");
        String text = served.replace("\\n", "\n");
        server.serve(
                target.replaceFirst("\\?.*", ""),
                target.endsWith(".zip")
                        ? Requests.zip(Map.of("eurofxref-hist.csv", text))
                        : text.getBytes(StandardCharsets.UTF_8));
        try (Collecting collector =
                Collecting.add("preset", "'preset': '" + name + "', 'source': {'url': '" + server.url(target) + "'}")) {
            assertThat(collector.look().matters()).isEmpty();

            assertThat(values(series)).startsWith("2001-03-02 2.25", "2001-03-05 2.5");
        }
    }

    private String from(String target) {
        return "'as': 'prices', 'source': {'url': '" + server.url(target) + "'}";
    }
}
