package org.indexwerk.publication.webhooks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.net.PfxOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.indexwerk.engine.InvalidValueException;
import org.indexwerk.platform.outbound.AddressGuard;
import org.indexwerk.platform.outbound.WebUrl;
import org.indexwerk.publication.deliveries.Outcome;
import org.indexwerk.testing.vendors.Certificate;
import org.indexwerk.testing.vendors.WebhookReceiver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookClientTest {
    private static final String SECRET = Signatures.newSecret();
    private static final byte[] BODY =
            "{\"type\":\"index.close\",\"data\":{\"index\":\"Börse\"}}".getBytes(StandardCharsets.UTF_8);
    private static final AddressGuard LOOPBACK = new AddressGuard(List.of("127.0.0.0/8", "::1/128"));
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static Vertx vertx;

    @BeforeAll
    static void start() {
        vertx = Vertx.vertx();
    }

    @AfterAll
    static void stop() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void theReferenceLibraryAcceptsTheSignatureOfEachSecretAndNoOther() throws Exception {
        String replaced = Signatures.newSecret();
        try (WebhookReceiver vendor = new WebhookReceiver(0);
                WebhookClient client = client(vendor.url() + "?key=a%20b", new HttpClientOptions(), TIMEOUT)) {
            assertThat(client.post(List.of(SECRET, replaced), "msg_1", BODY).kind())
                    .isEqualTo(Outcome.Kind.DELIVERED);
            WebhookReceiver.Call call = vendor.next();
            assertThat(call.isSignedWith(SECRET)).isTrue();
            assertThat(call.isSignedWith(replaced)).isTrue();
            assertThat(call.isSignedWith(Signatures.newSecret())).isFalse();
            assertThat(call.path()).isEqualTo("/hook?key=a%20b");
            assertThat(call.data("index")).isEqualTo("Börse");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 302, 303, 307, 308})
    void aRedirectIsAFailureAndIsNotFollowed(int status) throws Exception {
        try (WebhookReceiver vendor = new WebhookReceiver(0)) {
            vendor.answer(call -> status);
            assertThat(post(vendor.url(), new HttpClientOptions(), TIMEOUT).kind())
                    .isEqualTo(Outcome.Kind.REFUSED);
            assertThat(vendor.attempts()).extracting(WebhookReceiver.Call::path).containsExactly("/hook");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "200,DELIVERED",
        "299,DELIVERED",
        "404,REFUSED",
        "410,GONE",
        "429,UNAVAILABLE",
        "500,REFUSED",
        "502,UNAVAILABLE",
        "504,UNAVAILABLE"
    })
    void statusesMeanWhatTheSpecificationSays(int status, Outcome.Kind kind) {
        assertThat(WebhookClient.outcomeOf(status, null, Instant.EPOCH).kind()).isEqualTo(kind);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"120|120", "Thu, 01 Jan 1970 00:01:00 GMT|60", "soon|0", "-5|0", "99999999999999999999|0"})
    void retryAfterIsSecondsOrADate(String header, long seconds) {
        assertThat(WebhookClient.outcomeOf(503, header, Instant.EPOCH).retryAfter())
                .isEqualTo(Duration.ofSeconds(seconds));
    }

    @Test
    void anAnswerThatIsNotHttpOrNoAnswerIsAnOutage() throws Exception {
        assertThat(postTo("nonsense\r\n\r\n", TIMEOUT).kind()).isEqualTo(Outcome.Kind.UNAVAILABLE);
        assertThat(postTo("", Duration.ofSeconds(1)).kind()).isEqualTo(Outcome.Kind.UNAVAILABLE);
    }

    @Test
    void aSuccessCountsThoughItsBodyNeverEnds() throws Exception {
        assertThat(postTo("HTTP/1.1 200 OK\r\nContent-Length: 999999999\r\n\r\nthanks", TIMEOUT)
                        .kind())
                .isEqualTo(Outcome.Kind.DELIVERED);
    }

    @Test
    void theCertificateMustBeTrustedAndNameTheHost(@TempDir Path folder) throws Exception {
        Certificate certificate = Certificate.createIn(folder);
        HttpsServer server = HttpsServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(certificate.serverContext()));
        HttpClientOptions trusting = new HttpClientOptions()
                .setTrustOptions(
                        new PfxOptions().setPath(certificate.store().toString()).setPassword(Certificate.PASSWORD));
        try (WebhookReceiver vendor = new WebhookReceiver(server)) {
            assertThat(post("https://localhost:" + vendor.port(), new HttpClientOptions(), TIMEOUT)
                            .kind())
                    .isEqualTo(Outcome.Kind.UNAVAILABLE);
            assertThat(post("https://127.0.0.1:" + vendor.port(), trusting, TIMEOUT)
                            .kind())
                    .isEqualTo(Outcome.Kind.UNAVAILABLE);
            assertThat(vendor.attempts()).isEmpty();
            assertThat(post("https://localhost:" + vendor.port(), trusting, TIMEOUT))
                    .isEqualTo(Outcome.of(Outcome.Kind.DELIVERED, "HTTP 204"));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://vendor.example/token",
                "ftp://vendor.example/token",
                "https://a:token@vendor.example",
                "https:///token",
                "https://vendor.example/a token",
                "token"
            })
    void productionTakesOnlyAPlainHttpsUrlAndNeverQuotesIt(String url) {
        assertThatThrownBy(() -> WebUrl.parse(url, false))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageNotContaining("token");
    }

    /** Posts to a server that says {@code reply} and then holds the connection open. */
    private static Outcome postTo(String reply, Duration timeout) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Thread vendor = new Thread(() -> {
                try (Socket socket = server.accept()) {
                    if (socket.getInputStream().read() >= 0) {
                        socket.getOutputStream().write(reply.getBytes(StandardCharsets.US_ASCII));
                        socket.getInputStream().transferTo(OutputStream.nullOutputStream());
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            vendor.start();
            return post(WebhookReceiver.urlOn(server.getLocalPort()), new HttpClientOptions(), timeout);
        }
    }

    private static Outcome post(String url, HttpClientOptions trust, Duration timeout) throws InterruptedException {
        try (WebhookClient client = client(url, trust, timeout)) {
            return client.post(List.of(SECRET), "msg_1", BODY);
        }
    }

    private static WebhookClient client(String url, HttpClientOptions trust, Duration timeout) {
        return new WebhookClient(vertx, trust, LOOPBACK, WebUrl.parse(url, true), timeout);
    }
}
