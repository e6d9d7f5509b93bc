package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.indexwerk.deployment.Manifests.CONTAINER;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** One replica's process. {@code ports} gives the local port for each of the container's named ones. */
record Pod(JsonNode deployment, Process process, Map<String, Integer> ports, Path logFile) {
    static final Duration PATIENCE = Duration.ofMinutes(Long.getLong("indexwerk.patience.minutes", 4));
    static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    static void waitUntil(String condition, Callable<Boolean> holds) {
        await(condition).atMost(PATIENCE).until(holds);
    }

    HttpRequest.Builder request(String path, @Nullable String token) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + ports.get("http") + path))
                .timeout(PATIENCE);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> get(String path, @Nullable String token) {
        return send(request(path, token));
    }

    HttpResponse<String> post(String path, String token, String json) {
        return send(request(path, token)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json)));
    }

    /** The status of the manifest's probe of that name, or 0 if nothing listens. */
    int probe(String name) {
        JsonNode call = deployment.requiredAt(CONTAINER + "/" + name + "/httpGet");
        assertThat(call.get("port").asText()).isEqualTo("http");
        try {
            return get(call.get("path").asText(), null).statusCode();
        } catch (CompletionException e) {
            return 0;
        }
    }

    void awaitReadiness() {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> !process.isAlive() || probe("readinessProbe") == 200);
        assertThat(process.isAlive()).as(this::log).isTrue();
    }

    int awaitExit() {
        waitUntil(logFile + " has ended", () -> !process.isAlive());
        return process.exitValue();
    }

    String log() {
        return Tools.read(logFile);
    }
}
