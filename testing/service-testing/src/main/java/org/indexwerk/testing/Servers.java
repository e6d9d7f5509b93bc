package org.indexwerk.testing;

import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.indexwerk.servers.Folders;
import org.indexwerk.servers.KafkaBroker;
import org.indexwerk.servers.Ports;
import org.indexwerk.servers.Postgres;
import org.testcontainers.kafka.KafkaContainer;
import org.testcontainers.postgresql.PostgreSQLContainer;

/** Starts what {@link WithServers} promises: from Maven artifacts, or in containers under {@code -Pcontainers}. */
public final class Servers implements QuarkusTestResourceLifecycleManager {
    private final Deque<AutoCloseable> started = new ArrayDeque<>();
    private final Map<String, String> settings = new HashMap<>();

    @Override
    public Map<String, String> start() {
        try {
            Path folder = Files.createTempDirectory("indexwerk-test");
            started.push(() -> Folders.delete(folder));
            if (Boolean.getBoolean("indexwerk.containers")) {
                startContainers();
            } else {
                startEmbedded(folder);
            }
            StreamPeer.createFeedTopic(Objects.requireNonNull(settings.get("kafka.bootstrap.servers")));
            started.push(StreamPeer::closeShared);
            Path clock = folder.resolve("clock");
            String start = System.getProperty("indexwerk.clock.start");
            new TestClock(clock).moveTo(start == null ? Instant.now() : Instant.parse(start));
            settings.put("indexwerk.archive.location", folder.resolve("archive").toString());
            settings.put("indexwerk.clock.file", clock.toString());
            settings.put("indexwerk.auth.tokens", Callers.setting());
            return settings;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void stop() {
        while (!started.isEmpty()) {
            try {
                started.pop().close();
            } catch (Exception e) {
                throw new IllegalStateException("A test server did not stop.", e);
            }
        }
    }

    private void startEmbedded(Path folder) throws IOException, InterruptedException {
        int port = Ports.freeBlock();
        String password = UUID.randomUUID().toString();
        Process postgres = Postgres.prepare(folder.resolve("postgres"), password, List.of())
                .start(port, folder.resolve("postgres.log"), "-c", "fsync=off");
        started.push(() -> {
            postgres.getOutputStream().close();
            postgres.waitFor();
        });
        started.push(KafkaBroker.start(folder.resolve("kafka"), port + 1, port + 2));
        use("127.0.0.1:" + (port + 1), "jdbc:postgresql://127.0.0.1:" + port + "/postgres", Postgres.USER, password);
    }

    private void startContainers() {
        PostgreSQLContainer postgres = new PostgreSQLContainer("postgres:17.5");
        KafkaContainer kafka = new KafkaContainer("apache/kafka:4.1.2");
        started.push(postgres);
        started.push(kafka);
        postgres.start();
        kafka.start();
        use(kafka.getBootstrapServers(), postgres.getJdbcUrl(), postgres.getUsername(), postgres.getPassword());
    }

    private void use(String kafka, String jdbcUrl, String user, String password) {
        settings.put("kafka.bootstrap.servers", kafka);
        settings.put("quarkus.datasource.jdbc.url", jdbcUrl);
        settings.put("quarkus.datasource.username", user);
        settings.put("quarkus.datasource.password", password);
    }
}
