package org.indexwerk.platform.problems;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class OtherServiceTest {
    @Test
    @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aReplyThatStopsAfterItsHeadersIsGivenUp() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().write('{');
            exchange.getResponseBody().flush();
        });
        server.start();
        try {
            OtherService service =
                    new OtherService("http://127.0.0.1:" + server.getAddress().getPort(), "No answer.");

            assertThatThrownBy(() -> service.send(service.post("/", new byte[0], Duration.ofSeconds(1))))
                    .isInstanceOf(Refusal.class)
                    .hasMessage("No answer.");
        } finally {
            server.stop(0);
        }
    }
}
