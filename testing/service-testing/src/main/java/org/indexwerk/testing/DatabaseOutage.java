package org.indexwerk.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.eclipse.microprofile.config.ConfigProvider;

/** Takes the database away from the service in this {@code @QuarkusTest}: it loses every session and gets no new one. */
public final class DatabaseOutage {
    private DatabaseOutage() {}

    public static void during(Runnable test) throws SQLException {
        try (Connection kept =
                        DriverManager.getConnection(setting("jdbc.url"), setting("username"), setting("password"));
                Statement statement = kept.createStatement()) {
            statement.execute("ALTER ROLE CURRENT_USER NOLOGIN");
            try {
                statement.execute("SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
                        + " WHERE backend_type = 'client backend' AND pid <> pg_backend_pid()");
                test.run();
            } finally {
                statement.execute("ALTER ROLE CURRENT_USER LOGIN");
            }
        }
    }

    private static String setting(String name) {
        return ConfigProvider.getConfig().getValue("quarkus.datasource." + name, String.class);
    }
}
