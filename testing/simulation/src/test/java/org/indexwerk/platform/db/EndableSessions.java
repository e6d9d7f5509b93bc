package org.indexwerk.platform.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A replica's own sessions, which hold its relays' locks. */
public final class EndableSessions extends Sessions {

    private final Supplier<Connection> connect;
    private final List<Connection> open = new ArrayList<>();

    public EndableSessions(Supplier<Connection> connect) {
        super(null);
        this.connect = connect;
    }

    @Override
    public Connection open(Duration idleLimit) {
        Connection session = connect.get();
        open.add(session);
        return session;
    }

    /** As the server does after a crash or a long silence. The locks go first, since closing frees them a moment later. */
    public void end() {
        try {
            for (Connection session : open) {
                Sql.list(session, "SELECT pg_advisory_unlock_all()", row -> true);
                session.close();
            }
            open.clear();
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }
}
