package org.indexwerk.platform.db;

import io.quarkus.flyway.FlywayConfigurationCustomizer;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.inject.Singleton;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import org.flywaydb.core.api.configuration.FluentConfiguration;

/** Logs in once before the migration, because Flyway's own failure would not name the setting that is wrong. */
@Singleton
class DatabaseLogin implements FlywayConfigurationCustomizer {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final long PAUSE_MILLIS = 500;

    private final Sessions sessions;

    DatabaseLogin(Sessions sessions) {
        this.sessions = sessions;
    }

    @Override
    public void customize(FluentConfiguration flyway) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                sessions.open(Duration.ZERO).close();
                return;
            } catch (SQLException e) {
                String state = Objects.requireNonNullElse(e.getSQLState(), "");
                if (state.startsWith("28") || state.equals("08004")) {
                    throw refusal("quarkus.datasource.username and quarkus.datasource.password", e);
                }
                // A server that is starting or failing over is worth the wait. An unknown database is not.
                if (state.equals("3D000") || System.nanoTime() - deadline > 0 || !paused()) {
                    throw refusal("quarkus.datasource.jdbc.url", e);
                }
            }
        }
    }

    private static boolean paused() {
        try {
            Thread.sleep(PAUSE_MILLIS);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static ConfigurationException refusal(String settings, SQLException failure) {
        return new ConfigurationException(
                "The database cannot be used. Check " + settings + ". It said: " + failure.getMessage());
    }
}
