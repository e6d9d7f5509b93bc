package org.indexwerk.platform.work;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import org.indexwerk.platform.db.DatabaseException;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** Named wake-up calls between the replicas of a service, through PostgreSQL's NOTIFY. */
@ApplicationScoped
public class Signals {
    private static final int WAIT_MILLIS = 500;
    private static final Duration PROBE_EVERY = Duration.ofSeconds(10);

    private final Sql sql;
    private final Sessions sessions;
    private final Map<String, List<Watch>> watches = new ConcurrentHashMap<>();

    Signals(Sql sql, Sessions sessions) {
        this.sql = sql;
        this.sessions = sessions;
    }

    /** Wakes the watchers of {@code name} in every replica, once the current transaction has committed. */
    public void raise(String name) {
        sql.list("SELECT pg_notify('indexwerk', ?)", row -> true, name);
    }

    /** A watch that lasts as long as the service: take one for each thread, not for each request. */
    public Watch watch(String... names) {
        Watch watch = new Watch();
        for (String name : names) {
            watches.computeIfAbsent(name, unused -> new CopyOnWriteArrayList<>())
                    .add(watch);
        }
        return watch;
    }

    void start(@Observes StartupEvent startup, Workers workers) {
        workers.start("signals", new Watch(), Duration.ZERO, new Listener());
    }

    private final class Listener implements BooleanSupplier {
        private @Nullable Connection session;
        private long probedNanos;

        @Override
        public boolean getAsBoolean() {
            try {
                Connection listening = session == null ? listen() : session;
                if (System.nanoTime() - probedNanos > PROBE_EVERY.toNanos()) {
                    execute(listening, "SELECT 1");
                }
                for (PGNotification signal :
                        listening.unwrap(PGConnection.class).getNotifications(WAIT_MILLIS)) {
                    watches.getOrDefault(signal.getParameter(), List.of()).forEach(Watch::wake);
                }
                return true;
            } catch (SQLException e) {
                throw abandon(e);
            }
        }

        private Connection listen() throws SQLException {
            Connection opened = sessions.open(PROBE_EVERY.multipliedBy(6));
            session = opened;
            execute(opened, "LISTEN indexwerk");
            // What was raised while nobody listened is lost.
            watches.values().forEach(all -> all.forEach(Watch::wake));
            return opened;
        }

        private void execute(Connection connection, String command) throws SQLException {
            try (Statement statement = connection.createStatement()) {
                statement.execute(command);
            }
            probedNanos = System.nanoTime();
        }

        private DatabaseException abandon(SQLException failure) {
            Connection broken = session;
            session = null;
            return Sessions.abandon(broken, failure);
        }
    }
}
