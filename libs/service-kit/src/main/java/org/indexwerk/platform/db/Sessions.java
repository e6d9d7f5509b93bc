package org.indexwerk.platform.db;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Properties;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Opens connections outside the pool, for what lasts as long as a session does: a lock, or listening. */
@ApplicationScoped
public class Sessions {
    private final Config config;

    Sessions(Config config) {
        this.config = config;
    }

    /**
     * The server ends a session that sends nothing for {@code idleLimit}, so that a frozen replica loses its locks.
     */
    public Connection open(Duration idleLimit) throws SQLException {
        Properties settings = new Properties();
        config.getOptionalValue("quarkus.datasource.username", String.class)
                .ifPresent(user -> settings.setProperty("user", user));
        config.getOptionalValue("quarkus.datasource.password", String.class)
                .ifPresent(password -> settings.setProperty("password", password));
        settings.setProperty("options", "-c idle_session_timeout=" + idleLimit.toMillis());
        settings.setProperty(
                "socketTimeout",
                Long.toString(config.getValue("indexwerk.database.timeout", Duration.class)
                        .toSeconds()));
        return new Driver().connect(config.getValue("quarkus.datasource.jdbc.url", String.class), settings);
    }

    /** Closes a session that has failed, if there is one, and returns the failure to throw. */
    public static DatabaseException abandon(@Nullable Connection session, SQLException failure) {
        if (session != null) {
            try {
                session.close();
            } catch (SQLException e) {
                failure.addSuppressed(e);
            }
        }
        return new DatabaseException(failure);
    }
}
