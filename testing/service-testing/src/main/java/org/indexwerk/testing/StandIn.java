package org.indexwerk.testing;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Answers on loopback in place of another service, for a test of one service alone. */
public abstract class StandIn implements QuarkusTestResourceLifecycleManager {
    private final String service;
    private final String path;
    private @Nullable HttpServer server;

    protected StandIn(String service, String path) {
        this.service = service;
        this.path = path;
    }

    /** Answers a request below the path, with {@link #send}. */
    protected abstract void reply(HttpExchange exchange) throws IOException;

    protected static void send(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(StandardCharsets.UTF_8);
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    @Override
    public final Map<String, String> start() {
        try {
            server =
                    HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.createContext(path, this::reply);
        server.start();
        return Map.of(
                "indexwerk.services." + service + ".url",
                "http://127.0.0.1:" + server.getAddress().getPort());
    }

    @Override
    public final void stop() {
        Objects.requireNonNull(server).stop(0);
    }
}
