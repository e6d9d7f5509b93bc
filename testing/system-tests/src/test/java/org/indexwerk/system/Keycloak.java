package org.indexwerk.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.indexwerk.servers.Ports;
import org.indexwerk.testing.RunningPlatform;

/** A real Keycloak on loopback, with the realm of {@code keycloak-realm.json}. One secret serves every login. */
final class Keycloak implements AutoCloseable {
    static final String CLIENT = "indexwerk-desk";

    private static final Path LOG = Path.of("target/logs/keycloak.log");
    private static final ObjectMapper JSON = new ObjectMapper();

    final String secret = UUID.randomUUID().toString();

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int port = Ports.freeBlock();
    private final Process process;

    /** Does not wait. */
    Keycloak(Path archive, Path folder, URI desk) throws IOException, InterruptedException {
        Process tar = new ProcessBuilder("tar", "-xzf", archive.toString(), "--strip-components=1", "-C", "" + folder)
                .inheritIO()
                .start();
        assertThat(tar.waitFor()).isZero();
        Files.copy(
                Path.of("src/test/resources/keycloak-realm.json"),
                Files.createDirectories(folder.resolve("data/import")).resolve("indexwerk-realm.json"));
        Files.createDirectories(LOG.getParent());
        ProcessBuilder builder = new ProcessBuilder(
                        folder.resolve("bin/kc.sh").toString(),
                        "start-dev",
                        "--import-realm",
                        "--http-host=127.0.0.1",
                        "--http-port=" + port)
                .redirectErrorStream(true)
                .redirectOutput(LOG.toFile());
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "JAVA_OPTS_APPEND",
                        "-XX:TieredStopAtLevel=1",
                        "KC_BOOTSTRAP_ADMIN_USERNAME",
                        "admin",
                        "KC_BOOTSTRAP_ADMIN_PASSWORD",
                        secret,
                        "SECRET",
                        secret,
                        "DESK",
                        desk.toString()));
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    }

    /** To a browser this is another site than the desk's 127.0.0.1, as a real provider is. */
    String issuer() {
        return url("/realms/indexwerk");
    }

    void awaitReadiness() throws IOException {
        RunningPlatform.await("Keycloak is ready", () -> !process.isAlive() || servesTheRealm());
        assertThat(process.isAlive()).as(Files.readString(LOG, UTF_8)).isTrue();
    }

    /** Returns the account's {@code sub}. */
    String add(String user, String... groups) throws IOException {
        Map<String, Object> account = Map.of(
                "username",
                user,
                "enabled",
                true,
                "firstName",
                "Test",
                "lastName",
                "Account",
                "email",
                user + "@example.org",
                "groups",
                List.of(groups),
                "credentials",
                List.of(Map.of("type", "password", "value", secret)));
        String location =
                administer("POST", "", account).headers().firstValue("Location").orElseThrow();
        return location.substring(location.lastIndexOf('/') + 1);
    }

    void rename(String subject, String user) throws IOException {
        administer(
                "PUT",
                "/" + subject,
                Map.of("username", user, "firstName", "Test", "lastName", "Account", "email", user + "@example.org"));
    }

    void signOut(String subject) throws IOException {
        administer("POST", "/" + subject + "/logout", Map.of());
    }

    String accessToken(String user) throws IOException {
        return token("indexwerk", "client_id=" + CLIENT + "&client_secret=" + secret + "&username=" + user);
    }

    @Override
    public void close() {
        Stream.concat(Stream.of(process.toHandle()), process.descendants())
                .toList()
                .forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }

    private boolean servesTheRealm() {
        try {
            return send(request("/realms/indexwerk")).statusCode() == 200;
        } catch (CompletionException notListening) {
            return false;
        }
    }

    private HttpResponse<String> administer(String method, String path, Map<String, ?> body) throws IOException {
        return succeed(request("/admin/realms/indexwerk/users" + path)
                .header("Authorization", "Bearer " + token("master", "client_id=admin-cli&username=admin"))
                .header("Content-Type", "application/json")
                .method(method, HttpRequest.BodyPublishers.ofString(JSON.writeValueAsString(body))));
    }

    private String token(String realm, String login) throws IOException {
        HttpResponse<String> reply = succeed(request("/realms/" + realm + "/protocol/openid-connect/token")
                .header("Content-Type", "application/x-www-form-urlencoded")
                .POST(HttpRequest.BodyPublishers.ofString("grant_type=password&password=" + secret + "&" + login)));
        return JSON.readTree(reply.body()).get("access_token").asText();
    }

    private HttpResponse<String> succeed(HttpRequest.Builder request) {
        HttpResponse<String> reply = send(request);
        assertThat(reply.statusCode()).as("%s: %s", reply.uri(), reply.body()).isBetween(200, 299);
        return reply;
    }

    private HttpResponse<String> send(HttpRequest.Builder request) {
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url(path))).timeout(RunningPlatform.PATIENCE);
    }

    private String url(String path) {
        return "http://localhost:" + port + path;
    }
}
