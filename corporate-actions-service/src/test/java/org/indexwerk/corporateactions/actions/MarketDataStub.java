package org.indexwerk.corporateactions.actions;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.indexwerk.testing.StandIn;

/** Stands in for market-data's intake, and refuses each request with a description of it. */
public final class MarketDataStub extends StandIn {
    public MarketDataStub() {
        super("market-data", "/");
    }

    @Override
    protected void reply(HttpExchange exchange) throws IOException {
        String request = String.join(
                "|",
                exchange.getRequestURI().toString(),
                exchange.getRequestHeaders().getFirst("Authorization"),
                new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
        exchange.getResponseHeaders().add("Content-Type", "text/plain");
        send(exchange, 409, request);
    }
}
