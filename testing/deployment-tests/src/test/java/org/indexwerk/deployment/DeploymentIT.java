package org.indexwerk.deployment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.indexwerk.cli.Main;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The life of the production overlay, in order: it starts, serves, loses replicas to SIGTERM, and goes on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DeploymentIT {
    private static final Path BOOK = Tools.ROOT.resolve(System.getProperty("indexwerk.book", "examples/book"));
    private static final int ENDED_BY_SIGTERM = 143;

    private final Map<String, Pod> pods = new LinkedHashMap<>();
    private LocalCluster cluster;
    private String operator;
    private Pod leavingMarketData;
    private Pod leavingCalculation;

    @BeforeAll
    void start(@TempDir Path scratch) throws Exception {
        cluster = new LocalCluster(scratch);
        operator = cluster.secrets.token("operator");
        // These are up first, so that they are the ones that relay their services' streams.
        leavingMarketData = cluster.start("market-data");
        leavingCalculation = cluster.start("index-calc");
        leavingMarketData.awaitReadiness();
        leavingCalculation.awaitReadiness();
        recordMigrationsOfALaterRelease();
        for (String service : Manifests.SERVICES) {
            pods.put(service, cluster.start(service));
        }
        pods.values().forEach(Pod::awaitReadiness);
    }

    @AfterAll
    void stop() throws IOException {
        if (cluster != null) {
            cluster.close();
        }
    }

    @Test
    @Order(1)
    void everyProbeAnswersAtItsManifestsPath() {
        assertThat(pods.values())
                .allSatisfy(pod -> assertThat(Stream.of("startupProbe", "livenessProbe", "readinessProbe")
                                .map(pod::probe))
                        .containsOnly(200));
        assertThat(pods.get("rebalance").get("/q/health/begun", null).statusCode())
                .isEqualTo(404);
    }

    @Test
    @Order(1)
    void everyServiceTakesTheProvidersTokenIfItIsMeantForThePlatform() {
        assertThat(pods.values()).allSatisfy(pod -> {
            assertThat(pod.get("/api/v1/progress", cluster.issuer.operatorsToken("indexwerk"))
                            .statusCode())
                    .isEqualTo(200);
            assertThat(pod.get("/api/v1/progress", cluster.issuer.operatorsToken("payroll"))
                            .statusCode())
                    .isEqualTo(401);
        });
    }

    @Test
    @Order(1)
    void theDeskSignsInThroughTheProviderRefreshesAndSignsOut() {
        Visit person = new Visit(pods.get("publication"));

        HttpResponse<String> page = person.open("/desk/vendors?a=1");
        assertThat(page.uri()).hasPath("/desk/vendors").hasQuery("a=1");
        assertThat(page.statusCode()).isEqualTo(200);
        assertThat(page.body()).contains(cluster.issuer.url() + "#desk");
        assertThat(person.get("/desk/vendors").statusCode()).isEqualTo(200);
        assertThat(cluster.issuer.refreshes).hasValue(1);
        assertThat(person.get("/api/v1/vendors").statusCode()).isEqualTo(401);
        assertThat(person.get("/desk/sign-out").headers().firstValue("Location"))
                .hasValue("/desk");

        Visit copy = person.copy();
        assertThat(Visit.location(person.post("/desk/sign-out", page)).toString())
                .startsWith(cluster.issuer.url() + "/logout?id_token_hint=ey");
        assertThat(Visit.location(copy.get("/desk/vendors"))).hasPath("/desk/provider");
        assertThat(copy.get("/").statusCode()).isEqualTo(200);
        assertThat(copy.open("/desk/vendors").uri())
                .as("a new sign-in, in spite of the old cookies")
                .hasPath("/desk/vendors");
    }

    @Test
    @Order(1)
    void aCallbackThatAnotherBrowserBeganSignsNobodyIn() {
        Visit first = new Visit(pods.get("publication"));
        Visit second = new Visit(pods.get("publication"));
        URI login = Visit.location(first.get("/desk/provider"));
        String callback = "/desk/provider/callback?"
                + Visit.location(Pod.send(HttpRequest.newBuilder(login))).getRawQuery();

        assertThat(login).hasParameter("code_challenge_method", "S256");
        assertThat(second.get(callback).body()).contains("keeps no cookie");
        second.get("/desk/provider");
        assertThat(second.get(callback).body()).contains("did not sign you in");
        assertThat(second.get("/desk/vendors").statusCode()).isEqualTo(303);
    }

    @Test
    @Order(1)
    void aLoginReachesOnlyItsOwnTopicsAndDatabase() {
        assertThatThrownBy(() -> cluster.kafka.send("kafka-feed", "indexwerk.results", "{}"))
                .hasCauseInstanceOf(TopicAuthorizationException.class);
        assertThatThrownBy(() -> connect("rebalance", "publication")).hasMessageContaining("pg_hba.conf rejects");
    }

    @Test
    @Order(1)
    void fixShowsItsCertificateOnItsOwnPort() throws Exception {
        KeyStore trusted = KeyStore.getInstance(KeyStore.getDefaultType());
        trusted.load(null, null);
        try (InputStream pem = Files.newInputStream(cluster.certificate)) {
            trusted.setCertificateEntry(
                    "fix", CertificateFactory.getInstance("X.509").generateCertificate(pem));
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(trusted);
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(null, trust.getTrustManagers(), null);

        try (SSLSocket socket = (SSLSocket) tls.getSocketFactory()
                .createSocket("127.0.0.1", pods.get("publication").ports().get("fix"))) {
            assertThat(socket.getSession().getPeerCertificates()).containsExactly(trusted.getCertificate("fix"));
        }
    }

    @Test
    @Order(2)
    void onSigtermAFeedIsClosedAndALoadUnderWayIsFinished() throws Exception {
        Pod.waitUntil(
                "two replicas share the indices",
                () -> count("index-calc", "(SELECT DISTINCT owner FROM shard WHERE owner IS NOT NULL) owners") == 2);
        Pod.waitUntil("two replicas share the feed", () -> cluster.kafka.membersOf("indexwerk.market-data") == 2);
        CompletableFuture<Integer> feedClosed = openFeed(leavingMarketData);
        byte[] book = zip(BOOK);

        try (Socket upload = new Socket("127.0.0.1", leavingMarketData.ports().get("http"))) {
            upload.setSoTimeout((int) Pod.PATIENCE.toMillis());
            OutputStream out = upload.getOutputStream();
            out.write(("POST /api/v1/facts HTTP/1.1\r\nHost: market-data\r\nAuthorization: Bearer " + operator
                            + "\r\nContent-Type: application/zip\r\nContent-Length: " + book.length + "\r\n\r\n")
                    .getBytes(UTF_8));
            out.write(book, 0, 100);
            leavingMarketData.process().destroy();
            leavingCalculation.process().destroy();

            Pod.waitUntil("it is no longer ready", () -> leavingMarketData.probe("readinessProbe") == 503);
            assertThat(leavingMarketData.probe("livenessProbe")).isEqualTo(200);
            assertThat(feedClosed).succeedsWithin(Pod.PATIENCE).isEqualTo(1001);
            Pod.waitUntil("its delay is over", () -> leavingMarketData.log().contains("Waiting for HTTP requests"));
            out.write(book, 100, book.length - 100);
            assertThat(new String(upload.getInputStream().readNBytes(12), UTF_8))
                    .isEqualTo("HTTP/1.1 200");
        }

        assertThat(leavingCalculation.awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
        assertThat(cluster.kafka.membersOf("indexwerk.index-calc"))
                .as("the members, of which one has left")
                .isEqualTo(1);
    }

    @Test
    @Order(3)
    void theReplicasThatStayPublishTheClosesOfCalc() {
        StringWriter levels = new StringWriter();
        Main.run(
                new PrintWriter(levels, true),
                new PrintWriter(Writer.nullWriter()),
                "calc",
                BOOK.toString(),
                "--out",
                "-");
        Map<String, List<String>> expected = levels.toString()
                .lines()
                .skip(1)
                .map(line -> line.split(","))
                .collect(Collectors.groupingBy(
                        row -> row[0],
                        Collectors.mapping(row -> row[1] + "," + row[2] + "," + row[4] + ",1", Collectors.toList())));

        assertThat(expected).isNotEmpty();
        expected.forEach((index, closes) -> {
            Pod.waitUntil(index + " is published", () -> closesOf(index).size() >= closes.size());
            assertThat(closesOf(index)).isEqualTo(closes);
        });
    }

    @ParameterizedTest
    @Order(4)
    @CsvSource({
        "index-calc, INDEXWERK_CLOSES_CUT_OFF, soon, indexwerk.closes.cut-off",
        "index-calc, INDEXWERK_CLOSES_CUTOFF, 1h, INDEXWERK_CLOSES_CUTOFF is no setting",
        "rebalance, QUARKUS_DATASOURCE_JDBC_URL, '', quarkus.datasource.jdbc.url",
        "rebalance, QUARKUS_DATASOURCE_PASSWORD, wrong, quarkus.datasource.password"
    })
    void aWrongSettingStopsAServiceAndIsNamed(String service, String variable, String value, String named)
            throws IOException {
        Pod pod = cluster.start(service, Map.of(variable, value));

        assertThat(pod.awaitExit()).isEqualTo(1);
        assertThat(pod.log()).contains(named);
    }

    @Test
    @Order(5)
    void theAlertsAndTheDashboardUseOnlyMetricsThatExist() {
        String vendor = "{\"name\": \"acme\", \"licences\": [{\"all\": true}], \"channels\": {\"fix\": {}}}";
        assertThat(pods.get("publication")
                        .post("/api/v1/vendors", operator, vendor)
                        .statusCode())
                .isEqualTo(201);
        String tick = "{\"source\": \"desk\", \"sequence\": 1, \"ticks\": []}";
        assertThat(pods.get("market-data").post("/api/v1/ticks", operator, tick).statusCode())
                .isEqualTo(200);
        Pod.waitUntil("the vendor shows", () -> scrape().stream()
                .anyMatch(line -> line.startsWith("indexwerk_deliveries_paused")));

        List<String> scrape = scrape();
        assertThat(Stream.concat(Queries.alerts().findValuesAsText("expr").stream(), Queries.ofDashboard().stream()))
                .flatMap(query -> Queries.missing(query, scrape))
                .isEmpty();
        assertThat(Queries.missing("sum by (kind) (indexwerk_indices{state=\"lost\"}) + indexwerk_index", scrape))
                .containsExactlyInAnyOrder(
                        "indexwerk_indices state=\"lost\"", "indexwerk_indices kind=\"", "indexwerk_index");
    }

    @Test
    @Order(6)
    void theReplicaThatStaysHasTheFeedsPartitionsAndTheStreams() throws Exception {
        assertThat(leavingMarketData.awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
        assertThat(cluster.kafka.membersOf("indexwerk.market-data"))
                .as("the members, of which one has left")
                .isEqualTo(1);

        cluster.kafka.send("kafka-feed", "indexwerk.feed", "no ticks");
        String rate = "[{\"country\": \"NZ\", \"percent\": 15}]";
        assertThat(pods.get("corporate-actions")
                        .post("/api/v1/withholding", operator, rate)
                        .statusCode())
                .isEqualTo(200);

        Pod.waitUntil("the dead letter is kept", () -> cluster.kafka.recordsIn("indexwerk.dead-letters") > 0);
        Pod.waitUntil(
                "the second batch is calculated",
                () -> Tools.YAML
                                .readTree(pods.get("index-calc")
                                        .get("/api/v1/progress", operator)
                                        .body())
                                .get("batch")
                                .asInt()
                        == 2);
    }

    @Test
    @Order(7)
    void everyServiceStopsWithoutWaitingForItsStreams() throws IOException {
        Pod publication = pods.get("publication");
        Iterator<String> events = Pod.HTTP
                .sendAsync(publication.request("/api/v1/stream", operator).build(), HttpResponse.BodyHandlers.ofLines())
                .join()
                .body()
                .iterator();
        assertThat(events.next()).isNotEmpty();
        if (Boolean.getBoolean("indexwerk.measure")) {
            pods.forEach((service, pod) -> Tools.read(
                            Path.of("/proc/" + pod.process().pid() + "/status"))
                    .lines()
                    .filter(line -> line.startsWith("VmHWM"))
                    .forEach(peak -> System.out.println(service + " " + peak)));
        }

        pods.values().forEach(pod -> pod.process().destroy());

        assertThatNoException().isThrownBy(() -> events.forEachRemaining(line -> {}));
        assertThat(pods.values()).allSatisfy(pod -> {
            assertThat(pod.awaitExit()).isEqualTo(ENDED_BY_SIGTERM);
            assertThat(pod.log()).contains(" stopped in ").doesNotContain("Timed out", "uthoriz", " ERROR ");
        });
    }

    /** As the PodMonitor would, with the label that it adds. */
    private List<String> scrape() {
        JsonNode endpoint = cluster.manifests.get("PodMonitor/services").at("/spec/podMetricsEndpoints/0");
        String token = cluster.secrets.get(endpoint.at("/authorization/credentials"));
        List<String> lines = new ArrayList<>();
        pods.forEach((service, pod) -> {
            String job = endpoint.at("/relabelings/0/replacement").asText().replace("$1", service);
            pod.get(endpoint.get("path").asText(), token)
                    .body()
                    .lines()
                    .forEach(line -> lines.add(line.replaceFirst("^(\\w+)\\{?", "$1{job=\"" + job + "\",")));
        });
        return lines;
    }

    private List<String> closesOf(String index) {
        HttpResponse<String> reply = Pod.send(pods.get("publication")
                .request("/api/v1/indices/" + index + "/levels", operator)
                .header("Accept", "text/csv"));
        return reply.statusCode() == 200 ? reply.body().lines().skip(1).toList() : List.of();
    }

    /** Completes with the status with which the service closes the WebSocket. */
    private CompletableFuture<Integer> openFeed(Pod marketData) {
        CompletableFuture<Integer> closed = new CompletableFuture<>();
        WebSocket.Listener listener = new WebSocket.Listener() {
            @Override
            public CompletionStage<?> onClose(WebSocket socket, int status, String reason) {
                closed.complete(status);
                return closed;
            }
        };
        Pod.HTTP
                .newWebSocketBuilder()
                .header("Authorization", "Bearer " + cluster.secrets.token("feed"))
                .buildAsync(
                        URI.create("ws://127.0.0.1:" + marketData.ports().get("http") + "/api/v1/ticks/stream"),
                        listener)
                .join();
        return closed;
    }

    /** As after a rollback: the next replica must start all the same. Versions below 1 are the platform's. */
    private void recordMigrationsOfALaterRelease() throws SQLException {
        try (Connection session = connect("index-calc", "index_calc")) {
            session.createStatement().execute("""
                    INSERT INTO flyway_schema_history
                    VALUES (1001, '0.99', 'later', 'SQL', 'V0.99__later.sql', 1, 'test', now(), 1, true),
                           (1002, '999', 'later', 'SQL', 'V999__later.sql', 1, 'test', now(), 1, true)""");
        }
    }

    private Connection connect(String service, String database) throws SQLException {
        Map<String, String> login = cluster.secrets.get("database-" + service);
        return cluster.postgres.connect(database, login.get("username"), login.get("password"));
    }

    private int count(String service, String table) throws SQLException {
        try (Connection session = connect(service, service.replace('-', '_'));
                ResultSet rows = session.createStatement().executeQuery("SELECT count(*) FROM " + table)) {
            rows.next();
            return rows.getInt(1);
        }
    }

    private static byte[] zip(Path book) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes);
                Stream<Path> files = Files.walk(book)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                zip.putNextEntry(new ZipEntry(book.relativize(file).toString()));
                Files.copy(file, zip);
            }
        }
        return bytes.toByteArray();
    }
}
