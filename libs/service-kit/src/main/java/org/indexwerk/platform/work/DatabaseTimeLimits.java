package org.indexwerk.platform.work;

import io.agroal.api.AgroalPoolInterceptor;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.jboss.logging.Logger;

/**
 * Limits how long a pooled connection waits for an answer. A database that freezes, or a network that drops packets,
 * closes no connection, and the driver would wait for ever.
 */
@Singleton
class DatabaseTimeLimits implements AgroalPoolInterceptor {
    private static final Logger LOG = Logger.getLogger(DatabaseTimeLimits.class);

    /** The pool tests idle connections one after another before it lends one, so each test must fail quickly. */
    private static final Duration WHILE_IDLE = Duration.ofSeconds(3);

    private static final int MOST_DOUBLINGS = 10;

    private final Duration limit;
    private volatile boolean migrated;

    DatabaseTimeLimits(@ConfigProperty(name = "indexwerk.database.timeout") Duration limit) {
        this.limit = limit;
    }

    void start(@Observes @Priority(0) StartupEvent startup) {
        migrated = true;
    }

    /** The server gives up a wait for a lock first. Otherwise its session would wait on after the client has left. */
    @Override
    public void onConnectionCreate(Connection connection) {
        try (Statement statement = connection.unwrap(Connection.class).createStatement()) {
            statement.execute("SET lock_timeout = " + limit.toMillis() * 9 / 10);
        } catch (SQLException e) {
            LOG.debugf("A new connection is broken, and will fail when it is used: %s", e.getMessage());
        }
        limitTo(connection, WHILE_IDLE);
    }

    @Override
    public void onConnectionAcquire(Connection connection) {
        Pulse.current().ifPresent(Pulse::beat);
        limitTo(connection, migrated ? Pulse.current().map(this::limitFor).orElse(limit) : Sql.LONG_WORK);
    }

    @Override
    public void onConnectionReturn(Connection connection) {
        limitTo(connection, WHILE_IDLE);
    }

    /** A worker gets more time after each failure, so that a statement that is merely slow cannot fail for ever. */
    private Duration limitFor(Pulse pulse) {
        Duration doubled = limit.multipliedBy(1L << Math.min(pulse.failures, MOST_DOUBLINGS));
        return Collections.max(List.of(limit, Collections.min(List.of(doubled, pulse.stuckAfter.dividedBy(2)))));
    }

    private static void limitTo(Connection connection, Duration wait) {
        try {
            Sql.limitWaiting(connection, wait);
        } catch (SQLException e) {
            LOG.debugf("A connection is closed, and so cannot wait: %s", e.getMessage());
        }
    }
}
