package org.indexwerk.platform.db;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.indexwerk.simulation.Fault;
import org.indexwerk.simulation.Replica;

/** A real database, at each of whose statements and commits a replica can fail, crash or freeze. */
public final class FaultySql extends Sql {

    private final Connection connection;
    private final Replica replica;
    private boolean inTransaction;

    /** The replicas of a service can share one connection, because none gives way to another within a transaction. */
    public FaultySql(Connection connection, Replica replica) {
        super(null);
        this.connection = connection;
        this.replica = replica;
    }

    /** The same without faults, for what the simulation itself writes and reads. */
    public static Sql sound(Connection connection) {
        return new Sql(null) {
            @Override
            public <T> T call(Work<T> work) {
                return on(connection, work);
            }
        };
    }

    @Override
    public <T> T call(Work<T> work) {
        replica.mayCrash(Fault.CRASH);
        if (!inTransaction) {
            replica.mayFreeze(Fault.FREEZE);
        }
        boolean fails = replica.schedule.strikes(Fault.FAILED_STATEMENT);
        // Half of the statements that fail have been carried out, and only their reply is lost.
        failIf(fails && replica.schedule.upTo(2) == 0);
        T result = on(connection, work);
        failIf(fails);
        replica.mayCrash(Fault.CRASH);
        return result;
    }

    @Override
    public <T> T transaction(Supplier<T> work) {
        T result;
        boolean wrote;
        // Here index-calc has calculated under epochs that it checks next. Publication also polls in transactions.
        if (replica.name.startsWith("index-calc")) {
            replica.mayFreeze(Fault.FREEZE_BEFORE_TRANSACTION);
        }
        inTransaction = true;
        try {
            execute("BEGIN");
            result = work.get();
            wrote = sound(connection).number("SELECT count(pg_current_xact_id_if_assigned())") > 0;
            if (wrote) {
                replica.mayCrash(Fault.CRASH_AT_COMMIT);
            }
            execute("COMMIT");
        } catch (RuntimeException | Error failure) {
            execute("ROLLBACK");
            throw failure;
        } finally {
            inTransaction = false;
        }
        if (wrote) {
            replica.mayCrash(Fault.CRASH_AT_COMMIT);
            failIf(replica.schedule.strikes(Fault.LOST_COMMIT_REPLY));
        }
        return result;
    }

    private void execute(String command) {
        sound(connection).update(command);
    }

    private static void failIf(boolean fails) {
        if (fails) {
            throw new DatabaseException(new SQLException(Replica.INJECTED));
        }
    }

    private static <T> T on(Connection connection, Work<T> work) {
        try {
            return work.on(connection);
        } catch (SQLException e) {
            throw new DatabaseException(e);
        }
    }
}
