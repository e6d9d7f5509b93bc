package org.indexwerk.simulation;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.flywaydb.core.Flyway;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.db.FaultySql;
import org.indexwerk.servers.Folders;
import org.indexwerk.servers.Ports;
import org.indexwerk.servers.Postgres;

/** A real PostgreSQL, which gives each run new databases. */
final class Databases implements AutoCloseable {

    private final Path folder = Files.createTempDirectory("indexwerk-simulation");
    private final int port = Ports.freeBlock();
    private final String password = UUID.randomUUID().toString();
    private final Process server;
    private final Connection admin;

    Databases() throws IOException, InterruptedException {
        server = Postgres.prepare(folder.resolve("postgres"), password, List.of())
                .start(port, folder.resolve("postgres.log"), "-c", "fsync=off", "-c", "autovacuum=off");
        admin = await().ignoreExceptions().until(() -> connect("postgres"), Objects::nonNull);
        // Each restart of a replica logs in again, and the usual hashing would take most of a run's time.
        execute("SET scram_iterations = 1");
        execute("ALTER ROLE " + Postgres.USER + " PASSWORD '" + password + "'");
        for (Service service : Service.values()) {
            execute("CREATE DATABASE new_" + service.database());
            Flyway.configure()
                    .dataSource(urlOf("new_" + service.database()), Postgres.USER, password)
                    .locations(service.migrations())
                    .load()
                    .migrate();
        }
    }

    /** Empties the service's database. */
    Connection renew(Service service) {
        execute("DROP DATABASE IF EXISTS " + service.database() + " WITH (FORCE)");
        execute("CREATE DATABASE " + service.database() + " TEMPLATE new_" + service.database());
        return connect(service.database());
    }

    Connection connect(String database) {
        try {
            return DriverManager.getConnection(urlOf(database), Postgres.USER, password);
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    private String urlOf(String database) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/" + database + "?sslmode=disable";
    }

    private void execute(String command) {
        FaultySql.sound(admin).update(command);
    }

    @Override
    public void close() throws Exception {
        admin.close();
        server.getOutputStream().close();
        server.waitFor();
        Folders.delete(folder);
    }
}
