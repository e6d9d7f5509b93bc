package org.indexwerk.benchmarks.platform;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.indexwerk.benchmarks.Platforms;
import org.indexwerk.benchmarks.Scorecard;
import org.indexwerk.testing.RunningPlatform;

/** What a close of a basket of four takes in the databases, table by table and with the tables' indexes. */
final class DiskUse {

    private static final List<String> DATABASES =
            List.of("market_data", "corporate_actions", "rebalance", "index_calc", "publication");

    // Entries of the results are on their way, and are dropped once they are published.
    private static final String SIZES = """
            SELECT relname, pg_total_relation_size(oid) FROM pg_class
            WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace AND (relname, current_database()) NOT IN
                (('outbox', 'index_calc'), ('inbox', 'publication'))""";

    private DiskUse() {}

    static void measure(int indices, Scorecard card) throws IOException, SQLException {
        try (RunningPlatform platform = Platforms.create()) {
            Map<String, Long> before = sizes(platform.start());
            platform.command("load", new LongBook(indices, 10).writeHistory(platform.newFolder(), true))
                    .orThrow();
            double closes = (double) indices
                    * platform.published("/api/v1/indices/I0/levels").size();
            double total = 0;
            for (Map.Entry<String, Long> table : sizes(platform).entrySet()) {
                double bytes = (double) (table.getValue() - before.getOrDefault(table.getKey(), 0L)) / closes;
                total += bytes;
                if (bytes >= 1) {
                    card.figure("  " + table.getKey(), bytes, "bytes");
                }
            }
            card.atMost("a close of a basket of four", total, 200, "bytes");
        }
    }

    private static Map<String, Long> sizes(RunningPlatform platform) throws SQLException {
        Map<String, Long> sizes = new TreeMap<>();
        for (String name : DATABASES) {
            try (Connection database = Platforms.connect(platform, name);
                    Statement query = database.createStatement();
                    ResultSet rows = query.executeQuery(SIZES)) {
                while (rows.next()) {
                    sizes.put(name + "." + rows.getString(1), rows.getLong(2));
                }
            }
        }
        return sizes;
    }
}
