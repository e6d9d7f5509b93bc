package org.indexwerk.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.indexwerk.servers.Postgres;
import org.indexwerk.testing.RunningPlatform;

/** The services' own databases, for what no route shows or does. */
final class Databases {

    private Databases() {}

    /** The first column of each row; no rows while the database does not answer. */
    static List<String> query(RunningPlatform platform, String database, String query) {
        try (Connection connection = connect(platform, database);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        } catch (SQLException e) {
            assertThat(e.getSQLState()).as(e.getMessage()).doesNotStartWith("42");
            return List.of();
        }
    }

    static void execute(RunningPlatform platform, String database, String command) throws SQLException {
        try (Connection connection = connect(platform, database);
                Statement statement = connection.createStatement()) {
            statement.execute(command);
        }
    }

    private static Connection connect(RunningPlatform platform, String database) throws SQLException {
        String url = "jdbc:postgresql://127.0.0.1:" + (platform.port() + 5) + "/" + database;
        return DriverManager.getConnection(url, Postgres.USER, platform.secret("database.password"));
    }
}
