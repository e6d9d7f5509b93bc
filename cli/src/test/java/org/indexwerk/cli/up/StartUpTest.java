package org.indexwerk.cli.up;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.indexwerk.cli.remote.DataFolder;
import org.indexwerk.cli.remote.PlatformClient;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each process is a {@code cat}, which lives until it is stopped. The test writes its log and answers for its health. */
@Timeout(30)
class StartUpTest {
    private final List<Child> children = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();
    private final StartUp startUp = new StartUp(children, notices::add);
    private DataFolder folder;
    private HttpServer health;
    private volatile int status = 503;

    @BeforeEach
    void prepare(@TempDir Path data) throws IOException {
        folder = new DataFolder(data);
        Files.createDirectories(folder.run());
        Files.createDirectories(data.resolve("logs"));
        health = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        health.createContext("/", exchange -> {
            exchange.sendResponseHeaders(status, -1);
            exchange.close();
        });
        health.start();
    }

    @AfterEach
    void stop() throws IOException {
        health.stop(0);
        for (Child child : children) {
            child.stop();
        }
    }

    @Test
    void aSlowStartIsWaitedForHoweverLongItTakes() throws IOException {
        start("publication", "cat", false, health.getAddress().getPort());
        start("index-calc-3", "cat", false, 0);

        assertThat(startUp.isComplete(Duration.ofMinutes(40))).isFalse();
        assertThat(notices).singleElement().asString().startsWith("index-calc-3 is still starting");

        Files.writeString(folder.logFile("index-calc-3"), "index-calc started in 2400s.");
        assertThat(startUp.isComplete(Duration.ofMinutes(44))).isFalse();
        status = 200;
        assertThat(startUp.isComplete(Duration.ofMinutes(45))).isTrue();
    }

    @Test
    void aServiceThatStaysUnhealthyOnceAllHasStartedEndsTheStart() throws IOException {
        start("publication", "cat", false, health.getAddress().getPort());

        assertThatThrownBy(() -> startUp.isComplete(Duration.ofMinutes(6)))
                .hasMessageStartingWith("publication is not healthy");
    }

    @Test
    void aServiceMayDieForAsLongAsItsDatabaseIsStarting() throws IOException {
        start("postgres", "cat", true, 0);
        Child service = start("rebalance", "false", false, 0);

        awaitTwoDeaths(service);
        assertThat(startUp.isComplete(Duration.ZERO)).isFalse();

        Files.writeString(folder.logFile("postgres"), "LOG:  database system is ready to accept connections");
        awaitTwoDeaths(service);
        assertThatThrownBy(() -> startUp.isComplete(Duration.ZERO)).hasMessageStartingWith("rebalance does not start");
    }

    private Child start(String name, String command, boolean server, int port) throws IOException {
        Child child =
                new Child(new Program(name, List.of(command), Map.of(), "TERM", server, port), folder, "exec \"$2\"");
        children.add(child);
        return child;
    }

    private static void awaitTwoDeaths(Child child) throws IOException {
        while (child.deathsInARow() < 2) {
            child.supervise(news -> {});
            PlatformClient.pause(10);
        }
    }
}
