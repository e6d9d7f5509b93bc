package org.indexwerk.publication.desk;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.cfg.JsonNodeFeature;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.indexwerk.formats.Problem;
import org.indexwerk.platform.streams.Messages;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** One request to a service. Anything but a success is a {@link Declined}. */
final class Call {
    private static final Duration GLANCE_WITHIN = Duration.ofSeconds(8);
    private static final Duration REPLY_WITHIN = Duration.ofMinutes(5);
    private static final int MOST_PROBLEMS = 100;

    private final HttpClient http;
    private final String service;
    private final String token;
    private String url;
    private @Nullable String version;

    Call(HttpClient http, String service, String url, String token) {
        this.http = http;
        this.service = service;
        this.url = url;
        this.token = token;
    }

    /** Adds a parameter, unless it is null or empty. */
    Call with(String name, @Nullable Object value) {
        url = Links.with(url, name, value);
        return this;
    }

    /** Has the service refuse the request if its subject no longer has this version. */
    Call ifMatch(String seen) {
        version = seen;
        return this;
    }

    <T> T get(Class<T> type) {
        return read(await(start("GET", "", new byte[0], REPLY_WITHIN)), type);
    }

    /** For a reply that is a list, or has one as its {@code items}. */
    <T> List<T> list(Class<T> type) {
        return listOf(get(JsonNode.class), type);
    }

    String text() {
        return new String(await(start("GET", "", new byte[0], REPLY_WITHIN)), StandardCharsets.UTF_8);
    }

    /** Asks now, and waits only when the answer is wanted, and not for long: a page can so ask several services at once. */
    <T> Supplier<T> glance(Class<T> type) {
        CompletableFuture<byte[]> reply = start("GET", "", new byte[0], GLANCE_WITHIN);
        return () -> read(await(reply), type);
    }

    <T> Supplier<List<T>> glanceAtList(Class<T> type) {
        Supplier<JsonNode> reply = glance(JsonNode.class);
        return () -> listOf(reply.get(), type);
    }

    /** Without a body, and without interest in the reply. */
    void send(String method) {
        await(start(method, "", new byte[0], REPLY_WITHIN));
    }

    JsonNode send(String method, Object json) {
        return send(method, json, JsonNode.class);
    }

    <T> T send(String method, Object json, Class<T> type) {
        byte[] body = Messages.json().valueToTree(json).toString().getBytes(StandardCharsets.UTF_8);
        return read(await(start(method, MediaType.APPLICATION_JSON, body, REPLY_WITHIN)), type);
    }

    <T> T post(String contentType, byte[] body, Class<T> type) {
        return read(await(start("POST", contentType, body, REPLY_WITHIN)), type);
    }

    private CompletableFuture<byte[]> start(String method, String contentType, byte[] body, Duration patience) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url))
                .timeout(patience)
                .header("Authorization", "Bearer " + token)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (version != null) {
            request.header("If-Match", '"' + version + '"');
        }
        if (!contentType.isEmpty()) {
            request.header("Content-Type", contentType);
        }
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                // A request's own time limit ends with the reply's headers, and the body may still stall.
                .orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS)
                .handle((reply, failure) -> {
                    if (failure != null) {
                        throw unanswered(method.equals("GET") || failure.getCause() instanceof ConnectException);
                    }
                    if (reply.statusCode() / 100 != 2) {
                        throw refused(reply);
                    }
                    return reply.body();
                });
    }

    private static byte[] await(CompletableFuture<byte[]> reply) {
        try {
            return reply.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof Declined declined ? declined : e;
        }
    }

    private Declined unanswered(boolean nothingChanged) {
        return new Declined(
                503,
                nothingChanged
                        ? service + " does not answer. Try again in a moment; 'indexwerk status' shows what is running."
                        : service
                                + " did not answer, so this may or may not have been done. Look before you send it again.",
                List.of());
    }

    private Declined refused(HttpResponse<byte[]> reply) {
        if (reply.statusCode() == 401) {
            return new Declined(
                    403, service + " does not know your token. Give all services the same ones.", List.of());
        }
        JsonNode problem = read(reply.body(), JsonNode.class);
        String detail = problem.path("detail").asText(service + " answered with status " + reply.statusCode() + ".");
        JsonNode faults = problem.path("problems");
        List<String> listed = new ArrayList<>(faults.valueStream()
                .limit(MOST_PROBLEMS)
                .map(fault -> fault.isObject() ? convert(fault, Problem.class).toString() : fault.asText())
                .toList());
        if (faults.size() > MOST_PROBLEMS) {
            listed.add("… and " + (faults.size() - MOST_PROBLEMS) + " more.");
        }
        return new Declined(
                reply.statusCode(),
                detail.replace(
                        "The token's role may not do this. /q/openapi names the roles of each route.",
                        "Your role may not do this."),
                listed);
    }

    private <T> List<T> listOf(JsonNode reply, Class<T> type) {
        return (reply.isArray() ? reply : reply.path("items"))
                .valueStream()
                .map(item -> convert(item, type))
                .toList();
    }

    private <T> T read(byte[] body, Class<T> type) {
        try {
            return reader().readValue(body.length == 0 ? new byte[] {'{', '}'} : body, type);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private <T> T convert(JsonNode node, Class<T> type) {
        try {
            return reader().treeToValue(node, type);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    /** During a rollout a service may be a release ahead, and say more. A level keeps its trailing zeros. */
    private static ObjectReader reader() {
        return Messages.json()
                .reader()
                .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .without(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES);
    }

    private Declined unreadable(IOException cause) {
        Logger.getLogger(Call.class).warnf("The desk cannot read a reply of %s: %s", service, cause.getClass());
        return new Declined(
                502,
                "The reply of " + service + " cannot be read. Check indexwerk.services." + service + ".url.",
                List.of());
    }
}
