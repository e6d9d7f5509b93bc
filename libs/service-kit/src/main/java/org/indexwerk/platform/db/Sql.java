package org.indexwerk.platform.db;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Plain JDBC for the bulk paths. A statement joins the current transaction, or else commits by itself. */
@ApplicationScoped
public class Sql {
    /** How long a statement may take that reads or rewrites whole tables, as an audit or a migration does. */
    public static final Duration LONG_WORK = Duration.ofHours(1);

    private final DataSource pool;

    Sql(DataSource pool) {
        this.pool = pool;
    }

    /** Reads the row at which a result stands. */
    @FunctionalInterface
    public interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    /** Work on a connection, which it must not close or commit. */
    @FunctionalInterface
    public interface Work<T> {
        T on(Connection connection) throws SQLException;
    }

    public <T> T call(Work<T> work) {
        try (Connection connection = pool.getConnection()) {
            return work.on(connection);
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }

    /** Runs the work in a transaction of its own, which is rolled back if it throws. */
    public <T> T transaction(Supplier<T> work) {
        return QuarkusTransaction.requiringNew().call(work::get);
    }

    /** Gives the statements of the current transaction the time of {@link #LONG_WORK}. */
    public void allowLongWork() {
        call(connection -> {
            limitWaiting(connection, LONG_WORK);
            return true;
        });
    }

    /** A connection that gets no answer for that long fails, and is closed. */
    public static void limitWaiting(Connection connection, Duration wait) throws SQLException {
        connection.unwrap(Connection.class).setNetworkTimeout(Runnable::run, Math.toIntExact(wait.toMillis()));
    }

    /** Returns the number of rows changed. */
    public int update(String sql, @Nullable Object... arguments) {
        return call(connection -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, arguments);
                return statement.executeUpdate();
            }
        });
    }

    public <T> List<T> list(String sql, Row<T> row, @Nullable Object... arguments) {
        return call(connection -> list(connection, sql, row, arguments));
    }

    /** Queries a connection that is not the pool's. */
    public static <T> List<T> list(Connection connection, String sql, Row<T> row, @Nullable Object... arguments)
            throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            bind(statement, arguments);
            try (ResultSet result = statement.executeQuery()) {
                List<T> rows = new ArrayList<>();
                while (result.next()) {
                    rows.add(row.read(result));
                }
                return rows;
            }
        }
    }

    public <T> Optional<T> first(String sql, Row<T> row, @Nullable Object... arguments) {
        List<T> rows = list(sql, row, arguments);
        return rows.isEmpty() ? Optional.empty() : Optional.ofNullable(rows.get(0));
    }

    /** The first column of the first row; 0 for no row or for NULL. */
    public long number(String sql, @Nullable Object... arguments) {
        return first(sql, row -> row.getLong(1), arguments).orElse(0L);
    }

    private static void bind(PreparedStatement statement, @Nullable Object... arguments) throws SQLException {
        for (int i = 0; i < arguments.length; i++) {
            Object argument = arguments[i];
            statement.setObject(i + 1, argument instanceof Instant time ? time.atOffset(ZoneOffset.UTC) : argument);
        }
    }
}
