package org.indexwerk.cli.up;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.indexwerk.cli.remote.StubbedPlatform;
import org.junit.jupiter.api.Test;

class StatusCommandTest {
    private static final Map<String, String> REPLIES = Map.of("/api/v1/progress", """
            {"batch": 6, "results": 9, "holdup":
              {"services": ["rebalance"], "waitsFor": "rebalance to finish batch 7", "since": "2024-03-08T10:00:00.25Z"}}
            """, "/api/v1/indices", """
            [{"id": "LONG", "state": "closed", "lastClose": "2024-03-07", "nextDay": "2024-03-08", "waitsFor": [],
              "liveLevels": {"state": "held_back", "since": "2024-03-08T10:00:00Z", "waitsFor": "rebalance to finish batch 7"}}]
            """);

    @Test
    void aServiceThatAnswersItsProbesButHoldsUpTheCalculationIsNotWell() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            byte[] body = REPLIES.getOrDefault(
                            exchange.getRequestURI().getPath(), "{\"status\": \"UP\", \"checks\": []}")
                    .getBytes(StandardCharsets.UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        server.start();
        StringWriter out = new StringWriter();
        try {
            URI address = URI.create("http://127.0.0.1:" + server.getAddress().getPort());

            assertThat(StatusCommand.report(StubbedPlatform.at(address), new PrintWriter(out, true)))
                    .isEqualTo(2);
        } finally {
            server.stop(0);
        }
        assertThat(out.toString())
                .containsPattern("rebalance +\\S+ +down: it holds up the calculation")
                .containsPattern("index-calc +\\S+ +up")
                .contains(
                        "The indices that new facts may reach wait for rebalance to finish batch 7, since 2024-03-08T10:00:00Z.")
                .containsPattern(
                        "LONG .* live levels are held back since 2024-03-08T10:00:00Z, and wait for rebalance");
    }
}
