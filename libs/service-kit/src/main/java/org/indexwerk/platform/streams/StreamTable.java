package org.indexwerk.platform.streams;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.indexwerk.platform.db.Sql;

/** The two tables of entries, which have one shape. */
enum StreamTable {
    OUTBOX("outbox"),
    INBOX("inbox");

    private static final int MAX_READ_BYTES = 16 << 20;

    private final String readQuery;
    private final String newestQuery;

    StreamTable(String table) {
        readQuery = "SELECT number, payload FROM ("
                + " SELECT number, payload, sum(octet_length(payload)) OVER (ORDER BY number) - octet_length(payload) AS before"
                + " FROM " + table + " WHERE stream = ? AND number > ? ORDER BY number LIMIT ?) entries"
                + " WHERE before < " + MAX_READ_BYTES + " ORDER BY number";
        newestQuery = "SELECT newest FROM " + table + "_head WHERE stream = ?";
    }

    List<Entry> read(Connection connection, StreamName stream, long after, int limit) throws SQLException {
        return Sql.list(
                connection, readQuery, row -> new Entry(row.getLong(1), row.getBytes(2)), stream.id(), after, limit);
    }

    long newest(Connection connection, StreamName stream) throws SQLException {
        return Sql.list(connection, newestQuery, row -> row.getLong(1), stream.id())
                .get(0);
    }
}
