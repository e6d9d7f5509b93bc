package org.indexwerk.system;

import java.net.URI;
import java.net.http.HttpRequest;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.CompletionException;
import org.indexwerk.servers.Postgres;
import org.indexwerk.testing.RunningPlatform;

/** The two replicas of index-calc. */
final class Replicas {
    private Replicas() {}

    static void awaitBoth(RunningPlatform platform) {
        RunningPlatform.await(
                "two replicas share the indices",
                () -> isReady(platform, 4) && isReady(platform, 9) && sharing(platform) == 2);
    }

    /** How many have a share of the indices; none while the database does not answer. */
    static int sharing(RunningPlatform platform) {
        String url = "jdbc:postgresql://127.0.0.1:" + (platform.port() + 5) + "/index_calc";
        try (Connection database =
                        DriverManager.getConnection(url, Postgres.USER, platform.secret("database.password"));
                Statement statement = database.createStatement();
                ResultSet count = statement.executeQuery("SELECT count(*) FROM progress")) {
            count.next();
            return count.getInt(1);
        } catch (SQLException e) {
            return 0;
        }
    }

    private static boolean isReady(RunningPlatform platform, int portOffset) {
        URI probe = URI.create("http://127.0.0.1:" + (platform.port() + portOffset) + "/q/health/ready");
        try {
            return platform.send(HttpRequest.newBuilder(probe).timeout(Duration.ofSeconds(5)))
                            .statusCode()
                    == 200;
        } catch (CompletionException e) {
            return false;
        }
    }
}
