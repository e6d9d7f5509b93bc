package org.indexwerk.testing.vendors;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** A publisher's web server on loopback. What it has not been given is 404. */
public final class FileServer implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Reply> replies = new ConcurrentHashMap<>();
    private final List<Request> requests = new CopyOnWriteArrayList<>();

    /** {@code target} is the path with its query. */
    public record Request(String target, @Nullable String authorization) {}

    private interface Reply {
        void send(HttpExchange exchange) throws IOException;
    }

    public FileServer() throws IOException {
        server.createContext("/", this::handle);
        server.start();
    }

    public String url(String target) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + target;
    }

    public void serve(String path, String text) {
        serve(path, text.getBytes(StandardCharsets.UTF_8));
    }

    public void serve(String path, byte[] content) {
        serve(path, content, content.length);
    }

    /** Announces that length, and hangs up after the content. */
    public void serve(String path, byte[] content, int length) {
        replies.put(path, exchange -> {
            exchange.sendResponseHeaders(200, length);
            exchange.getResponseBody().write(content);
            exchange.getResponseBody().flush();
        });
    }

    /** Replies with a status and one header. */
    public void answer(String path, int status, String header, String value) {
        replies.put(path, exchange -> {
            exchange.getResponseHeaders().add(header, value);
            exchange.sendResponseHeaders(status, -1);
        });
    }

    public List<Request> requests() {
        return List.copyOf(requests);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(new Request(
                    exchange.getRequestURI().toString(),
                    exchange.getRequestHeaders().getFirst("Authorization")));
            replies.getOrDefault(exchange.getRequestURI().getPath(), unknown -> unknown.sendResponseHeaders(404, -1))
                    .send(exchange);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
