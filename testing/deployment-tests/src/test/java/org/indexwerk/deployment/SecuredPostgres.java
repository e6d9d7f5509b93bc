package org.indexwerk.deployment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.indexwerk.servers.Postgres;

/** A real PostgreSQL with the TLS, roles, databases and access rules that CloudNativePG would make from the manifests. */
final class SecuredPostgres implements AutoCloseable {
    private final Process server;
    private final String address;

    SecuredPostgres(Manifests manifests, Secrets secrets, Path folder, int port, Path certificate, Path key)
            throws IOException, InterruptedException {
        address = "127.0.0.1:" + port;
        String password = UUID.randomUUID().toString();
        Postgres postgres = Postgres.prepare(folder, password, List.of());
        JsonNode cluster = manifests.get("Cluster/postgres").get("spec");
        List<String> access = new ArrayList<>(List.of("host all " + Postgres.USER + " all scram-sha-256"));
        cluster.at("/postgresql/pg_hba").forEach(line -> access.add(line.asText()));
        access.add("host all all all scram-sha-256"); // The operator's own last line.
        Files.write(folder.resolve("pg_hba.conf"), access);
        server = postgres.start(
                port,
                Path.of("target/logs/postgres.log"),
                "--fsync=off",
                "--ssl=on",
                "--ssl_cert_file=" + certificate,
                "--ssl_key_file=" + key);

        try (Connection session = await().atMost(Pod.PATIENCE)
                        .ignoreExceptions()
                        .until(() -> connect("postgres", Postgres.USER, password), Objects::nonNull);
                Statement sql = session.createStatement()) {
            for (JsonNode role : cluster.at("/managed/roles")) {
                Map<String, String> login =
                        secrets.get(role.at("/passwordSecret/name").asText());
                assertThat(login.get("username")).isEqualTo(role.get("name").asText());
                sql.execute("CREATE ROLE %s %s PASSWORD '%s'"
                        .formatted(
                                login.get("username"),
                                role.path("login").asBoolean() ? "LOGIN" : "",
                                login.get("password")));
            }
            for (JsonNode database : manifests.ofKind("Database")) {
                sql.execute(
                        "CREATE DATABASE %s OWNER %s".formatted(database.at("/spec/name"), database.at("/spec/owner")));
            }
        } catch (SQLException e) {
            throw new IOException(e);
        }
    }

    String address() {
        return address;
    }

    Connection connect(String database, String role, String password) throws SQLException {
        return DriverManager.getConnection("jdbc:postgresql://" + address + "/" + database, role, password);
    }

    @Override
    public void close() throws IOException {
        server.getOutputStream().close();
        server.onExit().join();
    }
}
