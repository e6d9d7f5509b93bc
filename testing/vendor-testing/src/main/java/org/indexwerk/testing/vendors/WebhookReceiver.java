package org.indexwerk.testing.vendors;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.ToIntFunction;

/** A vendor's webhook endpoint on loopback. Signatures are checked by the Standard Webhooks reference library. */
public final class WebhookReceiver implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Call> attempts = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Call> accepted = new LinkedBlockingQueue<>();
    private volatile ToIntFunction<Call> status = call -> 204;

    /** One request. */
    public record Call(String path, HttpHeaders headers, String body, JsonNode json, long receivedNanos) {
        public String id() {
            return headers.firstValue("webhook-id").orElseThrow();
        }

        public String type() {
            return json.path("type").asText();
        }

        public String data(String field) {
            return json.path("data").path(field).asText();
        }

        public boolean isSignedWith(String secret) {
            try {
                new Webhook(secret).verify(body, headers);
                return true;
            } catch (WebhookVerificationException e) {
                return false;
            }
        }
    }

    /** On that port, or on a free one for 0. */
    public WebhookReceiver(int port) throws IOException {
        this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0));
    }

    /** On a server that is bound and not yet started. */
    public WebhookReceiver(HttpServer server) {
        this.server = server;
        server.createContext("/", this::handle);
        server.setExecutor(threads);
        server.start();
    }

    public static String urlOn(int port) {
        return "http://127.0.0.1:" + port + "/hook";
    }

    public int port() {
        return server.getAddress().getPort();
    }

    public String url() {
        return urlOn(port());
    }

    /** Sets the status of the coming replies. A redirect points at this server's {@code /elsewhere}. */
    public void answer(ToIntFunction<Call> replies) {
        status = replies;
    }

    /** Waits for the next call that got a 2xx. */
    public Call next() {
        return Patience.take(accepted, "webhook");
    }

    /** Every call so far, refused ones included. */
    public List<Call> attempts() {
        return List.copyOf(attempts);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            Call call = new Call(
                    exchange.getRequestURI().toString(),
                    HttpHeaders.of(exchange.getRequestHeaders(), (name, value) -> true),
                    body,
                    JSON.readTree(body),
                    System.nanoTime());
            int reply = status.applyAsInt(call);
            attempts.add(call);
            if (reply / 100 == 3) {
                exchange.getResponseHeaders().add("Location", "/elsewhere");
            }
            // The reply frees the sender, whose next call must not be listed before this one.
            synchronized (accepted) {
                exchange.sendResponseHeaders(reply, -1);
                if (reply / 100 == 2) {
                    accepted.add(call);
                }
            }
        }
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }
}
