package org.indexwerk.marketdata.corrections;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import org.indexwerk.testing.StandIn;

/** Stands in for index-calc's previews. The service's class loader is another, so a test sets the answer as a property. */
public final class IndexCalcStub extends StandIn {
    private static final String INDICES = "index-calc-stub.indices";

    public IndexCalcStub() {
        super("index-calc", "/api/v1/previews");
    }

    /** The list of indices in the previews from now on. Single quotes stand for double ones. */
    public static void answer(String indices) {
        System.setProperty(INDICES, indices.replace('\'', '"'));
    }

    /** From now on, a preview says that one close goes from 100.00 to that level. */
    public static void restate(String level) {
        answer(
                "[{'id': 'X', 'first': '2020-03-12', 'last': '2020-03-12', 'restated': 1, 'withdrawn': 0, 'added': 0, 'largestBasisPoints': 1,"
                        + " 'days': [{'date': '2020-03-12', 'before': 100.00, 'after': " + level
                        + ", 'basisPoints': 1}]}]");
    }

    @Override
    protected void reply(HttpExchange exchange) throws IOException {
        exchange.getRequestBody().readAllBytes();
        String batch = exchange.getRequestURI().getQuery().replace("after=", "");
        send(exchange, 200, "{\"batch\": " + batch + ", \"indices\": " + System.getProperty(INDICES, "[]") + "}");
    }
}
