package org.indexwerk.platform.db;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The database refused a statement or could not be reached. */
public final class DatabaseException extends RuntimeException {
    public DatabaseException(SQLException cause) {
        super(cause.getMessage(), cause);
    }

    /** A failure and all that lies behind it. A failed commit has the database's error among its suppressed ones. */
    public static List<Throwable> causesOf(Throwable failure) {
        List<Throwable> all = new ArrayList<>(List.of(failure));
        for (int i = 0; i < all.size(); i++) {
            Stream.concat(
                            Stream.ofNullable(all.get(i).getCause()),
                            Stream.of(all.get(i).getSuppressed()))
                    .filter(next -> !all.contains(next))
                    .forEach(all::add);
        }
        return all;
    }
}
