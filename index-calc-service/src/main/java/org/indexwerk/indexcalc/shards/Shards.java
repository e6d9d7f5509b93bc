package org.indexwerk.indexcalc.shards;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Signals;
import org.jspecify.annotations.Nullable;

/**
 * Who writes each shard, and how far it is done. Kafka's group decides who has a shard, but it cannot stop a frozen
 * replica's writes to the database. The epochs here do.
 */
@ApplicationScoped
public class Shards {

    /** The signal that an epoch has ended while its replica still has the shard. */
    public static final String CHANGED = "shards changed";

    // Rows are always locked in the order of their numbers, so that two transactions cannot wait for each other.
    private static final String IN_ORDER = "(SELECT number FROM shard WHERE number = ANY (?) ORDER BY number FOR %s)";

    private static final String CLAIM = "UPDATE shard SET epoch = nextval('epoch'), owner = ?, behind = '{}',"
            + " newest_batch = batch, newest_mark_nanos = mark_nanos WHERE number IN " + IN_ORDER.formatted("UPDATE")
            + " RETURNING number, epoch, batch, mark_nanos";

    private static final String ADVANCE = """
            UPDATE shard SET batch = greatest(shard.batch, now.batch), mark_nanos = greatest(shard.mark_nanos, now.mark),
                newest_batch = now.newest_batch, newest_mark_nanos = now.newest_mark
            FROM unnest(?::int[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[], ?::bigint[])
                AS now (id, epoch, batch, mark, newest_batch, newest_mark)
            WHERE number = id AND shard.epoch = now.epoch AND number IN""" + IN_ORDER.formatted("NO KEY UPDATE");

    // A replica that freezes while it holds these locks loses its session, and so the locks, within its lease.
    private static final String FENCE =
            "SELECT number, epoch, owner, set_config('idle_in_transaction_session_timeout', ?, true)"
                    + " FROM shard WHERE number = ANY (?) ORDER BY number FOR KEY SHARE";

    private final Sql sql;
    private final Signals signals;
    private final Duration lease;

    /** Who has claimed a shard last. */
    public record Owner(long epoch, @Nullable String replica) {}

    /** How far all indices of a shard are {@code done}, and how far the {@code foremost} have come. */
    public record Report(Claim claim, Progress done, Progress foremost) {}

    /** How far a shard's {@code foremost} indices have come, and which ones lag {@code behind} them. */
    public record Standing(Progress foremost, Set<String> behind) {}

    Shards(Sql sql, Signals signals, @ConfigProperty(name = "indexwerk.replicas.lease") Duration lease) {
        this.sql = sql;
        this.signals = signals;
        this.lease = lease;
    }

    /** Begins a new epoch of each shard. It waits for the transactions of the old one that are under way. */
    public List<Claim> claim(Collection<Integer> shards, String replica) {
        return sql.list(
                CLAIM,
                row -> new Claim(row.getInt(1), row.getLong(2), new Progress(row.getLong(3), row.getLong(4))),
                replica,
                numbers(shards));
    }

    /** Gives up those claims whose epoch has ended, and returns every shard's owner. */
    public Map<Integer, Owner> check(Collection<Claim> claims) {
        Map<Integer, Owner> owners = owners("SELECT number, epoch, owner FROM shard");
        areCurrent(claims, owners);
        return owners;
    }

    /**
     * Runs {@code writes} in one transaction, during which no epoch of these claims can end. If one has ended before,
     * it gives that claim up, writes nothing and returns false.
     */
    public boolean fenced(Collection<Claim> claims, Runnable writes) {
        return sql.transaction(() -> {
            int[] numbers = claims.stream().mapToInt(Claim::shard).toArray();
            if (!areCurrent(claims, owners(FENCE, Long.toString(lease.toMillis()), numbers))) {
                return false;
            }
            writes.run();
            return true;
        });
    }

    /** Call it once the results up to there are committed. A claim that has ended changes nothing. */
    public void advance(List<Report> reports) {
        int[] numbers =
                reports.stream().mapToInt(report -> report.claim().shard()).toArray();
        Function<ToLongFunction<Report>, long[]> column =
                value -> reports.stream().mapToLong(value).toArray();
        sql.update(
                ADVANCE,
                numbers,
                column.apply(report -> report.claim().epoch()),
                column.apply(report -> report.done().batch()),
                column.apply(report -> report.done().markNanos()),
                column.apply(report -> report.foremost().batch()),
                column.apply(report -> report.foremost().markNanos()),
                numbers);
        reports.stream()
                .filter(report ->
                        !report.done().orEarlier(report.claim().progress()).equals(report.done()))
                .forEach(report -> report.claim().noteAdvance());
    }

    public void noteBehind(Claim claim, Set<String> indices) {
        sql.update(
                "UPDATE shard SET behind = ? WHERE number = ? AND epoch = ?",
                indices.toArray(String[]::new),
                claim.shard(),
                claim.epoch());
    }

    /**
     * Ends the epochs of shards between which a batch moves indices, unless another replica has done so. They start
     * again from where the slowest of them stood, and what is then calculated twice comes out the same.
     */
    public void regroup(long batch, Collection<Integer> shards) {
        sql.update("""
                WITH first AS (UPDATE regrouped SET batch = ? WHERE batch < ? RETURNING batch),
                     moved AS (SELECT * FROM shard WHERE number = ANY (?) AND EXISTS (SELECT FROM first) ORDER BY number FOR UPDATE)
                UPDATE shard SET epoch = nextval('epoch'), (batch, mark_nanos) = (SELECT min(batch), min(mark_nanos) FROM moved)
                WHERE number IN (SELECT number FROM moved)""", batch, batch, numbers(shards));
        signals.raise(CHANGED);
    }

    /** How far every index is done. */
    public Progress finished() {
        return sql.first(
                        "SELECT min(batch), min(mark_nanos) FROM shard",
                        row -> new Progress(row.getLong(1), row.getLong(2)))
                .orElseThrow();
    }

    /** In the order of the shards' numbers. */
    public List<Standing> standings() {
        return sql.list(
                "SELECT newest_batch, newest_mark_nanos, behind FROM shard ORDER BY number",
                row -> new Standing(new Progress(row.getLong(1), row.getLong(2)), Set.of((String[])
                        row.getArray(3).getArray())));
    }

    private Map<Integer, Owner> owners(String query, Object... arguments) {
        return sql
                .list(query, row -> Map.entry(row.getInt(1), new Owner(row.getLong(2), row.getString(3))), arguments)
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static boolean areCurrent(Collection<Claim> claims, Map<Integer, Owner> owners) {
        List<Claim> ended = claims.stream()
                .filter(claim ->
                        Objects.requireNonNull(owners.get(claim.shard())).epoch() != claim.epoch())
                .toList();
        ended.forEach(Claim::giveUp);
        return ended.isEmpty();
    }

    private static int[] numbers(Collection<Integer> shards) {
        return shards.stream().mapToInt(Integer::intValue).toArray();
    }
}
