package org.indexwerk.platform.db;

import io.quarkus.hibernate.orm.panache.Panache;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.narayana.jta.QuarkusTransactionException;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.function.Supplier;

/**
 * Runs work on Panache entities by the same rules as a statement of {@link Sql}, so that the two can be mixed. The work
 * joins the current transaction or else gets its own, and so runs on any thread that may block. Its changes reach the
 * database before the call returns. If the database fails, the caller gets a {@link DatabaseException}.
 */
public final class Entities {
    private Entities() {}

    public static <T> T call(Supplier<T> work) {
        try {
            return QuarkusTransaction.joiningExisting().call(() -> {
                T result = work.get();
                Panache.flush();
                return result;
            });
        } catch (PersistenceException | QuarkusTransactionException failure) {
            for (Throwable cause : DatabaseException.causesOf(failure)) {
                if (cause instanceof SQLException refused) {
                    throw new DatabaseException(refused);
                }
            }
            throw failure;
        }
    }

    public static void run(Runnable work) {
        call(() -> {
            work.run();
            return true;
        });
    }
}
