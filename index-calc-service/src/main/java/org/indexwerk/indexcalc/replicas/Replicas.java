package org.indexwerk.indexcalc.replicas;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.scheduler.Scheduled;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Chore;
import org.indexwerk.platform.work.Signals;
import org.jboss.logging.Logger;

/** Divides the indices among the replicas that are alive, and stops the writes of one that has lost its shard. */
@ApplicationScoped
public class Replicas {
    /** The signal that the epoch has changed. */
    public static final String REASSIGNED = "reassigned";

    private static final Logger LOG = Logger.getLogger(Replicas.class);

    private final Sql sql;
    private final Signals signals;
    private final Duration lease;
    private final String address;
    private final String id = UUID.randomUUID().toString();

    // A heartbeat that is due during the shutdown can reach a new instance of this bean, which must not take a lease.
    private boolean joined;

    Replicas(
            Sql sql,
            Signals signals,
            @ConfigProperty(name = "indexwerk.replicas.lease") Duration lease,
            @ConfigProperty(name = "quarkus.http.port") int port) {
        this.sql = sql;
        this.signals = signals;
        this.lease = lease;
        address = Objects.requireNonNullElse(System.getenv("HOSTNAME"), "localhost") + ":" + port;
    }

    /** Takes the place of an earlier process at this address at once, rather than when its lease runs out. */
    public synchronized void join() {
        joined = true;
        sql.update("DELETE FROM replica WHERE address = ?", address);
        heartbeat();
    }

    @Chore
    @Scheduled(every = "1s", delayed = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    synchronized void heartbeat() {
        if (!joined) {
            return;
        }
        try {
            sql.update(
                    "INSERT INTO replica VALUES (?, ?, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()",
                    id,
                    address);
            if (!alive().equals(assigned())) {
                reassign(() -> !alive().equals(assigned()));
            }
        } catch (RuntimeException e) {
            LOG.warnf("The lease could not be renewed: %s", e);
        }
    }

    synchronized void leave(@Observes ShutdownEvent shutdown) {
        joined = false;
        try {
            sql.update("DELETE FROM replica WHERE id = ?", id);
        } catch (RuntimeException e) {
            LOG.warnf("The other replicas take over when the lease runs out: %s", e);
        }
    }

    public long epoch() {
        return sql.number("SELECT epoch FROM assignment");
    }

    /** This replica's shard in the current epoch, if it has one. */
    public Optional<Shard> shard() {
        return sql.first(
                """
                SELECT epoch, slot, replicas, batch, mark_nanos FROM assignment, (
                    SELECT *, row_number() OVER (ORDER BY replica) - 1 AS slot, count(*) OVER () AS replicas FROM progress) shares
                WHERE replica = ?""",
                row -> new Shard(row.getLong(1), row.getInt(2), row.getInt(3), row.getLong(4), row.getLong(5)),
                id);
    }

    /** The newest batch that every replica has finished. */
    public long finishedBatch() {
        return sql.number("SELECT min(batch) FROM progress");
    }

    /** The newest clock mark that every replica has finished. */
    public long finishedMarkNanos() {
        return sql.number("SELECT min(mark_nanos) FROM progress");
    }

    /** Runs {@code writes} in one transaction, unless the shard's epoch has ended. */
    public void fenced(Shard shard, Runnable writes) {
        QuarkusTransaction.requiringNew().run(() -> {
            if (lockAssignment("SHARE") != shard.epoch()) {
                throw new SupersededException(shard.epoch());
            }
            writes.run();
        });
    }

    /** Records how far this replica's shard is done. Call it within {@link #fenced}. */
    public void progress(long batch, long markNanos) {
        sql.update("UPDATE progress SET batch = ?, mark_nanos = ? WHERE replica = ?", batch, markNanos, id);
    }

    /** Ends the shard's epoch, because a new definition joins indices that different replicas have. */
    public SupersededException regroup(Shard shard) {
        reassign(() -> epoch() == shard.epoch());
        return new SupersededException(shard.epoch());
    }

    /** Everyone starts again from where the slowest stood. What is then calculated twice comes out the same. */
    private void reassign(BooleanSupplier stillNeeded) {
        QuarkusTransaction.requiringNew().run(() -> {
            lockAssignment("UPDATE");
            List<String> alive = alive();
            if (alive.isEmpty() || !stillNeeded.getAsBoolean()) {
                return;
            }
            long batch = finishedBatch();
            long markNanos = finishedMarkNanos();
            sql.update("DELETE FROM progress");
            alive.forEach(replica -> sql.update("INSERT INTO progress VALUES (?, ?, ?)", replica, batch, markNanos));
            sql.update("DELETE FROM replica WHERE seen_at < now() - interval '1 day'");
            sql.update("UPDATE assignment SET epoch = epoch + 1");
            signals.raise(REASSIGNED);
            LOG.infof("The indices are now shared among %d replica(s).", alive.size());
        });
    }

    /** A replica that freezes while it holds the lock loses its session, and so the lock, within its lease. */
    private long lockAssignment(String strength) {
        return sql.number(
                "SELECT epoch, set_config('idle_in_transaction_session_timeout', ?, true) FROM assignment FOR "
                        + strength,
                Long.toString(lease.toMillis()));
    }

    private List<String> alive() {
        return sql.list(
                "SELECT id FROM replica WHERE seen_at > now() - make_interval(secs => ?) ORDER BY id",
                row -> row.getString(1),
                lease.toMillis() / 1000.0);
    }

    private List<String> assigned() {
        return sql.list("SELECT replica FROM progress ORDER BY replica", row -> row.getString(1));
    }
}
