package org.indexwerk.publication.deliveries;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.indexwerk.contracts.publication.Publication;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.outbound.BackOff;
import org.indexwerk.platform.work.Signals;
import org.indexwerk.publication.log.PublicationLog;
import org.indexwerk.publication.storage.Columns;
import org.indexwerk.publication.vendors.Endpoint;
import org.jspecify.annotations.Nullable;

/** The deliveries that wait, in lanes, and the record of each attempt. All waiting is by the database's clock. */
@ApplicationScoped
public class DeliveryQueue {
    /** Raised when deliveries are queued. */
    public static final String SIGNAL = "deliveries";

    /** Backlogs of many vendors must leave the rest of the connection pool to publishing and to readers. */
    private static final int MAX_CONNECTIONS = 4;

    private final Semaphore connections = new Semaphore(MAX_CONNECTIONS, true);
    private final Sql sql;
    private final Signals signals;
    private final PublicationLog log;
    private final DeliveryMetrics metrics;
    private final Clock clock;

    /** When an endpoint next has work, and how often in a row it has been unavailable. */
    record Turn(Duration after, int failures) {}

    DeliveryQueue(Sql sql, Signals signals, PublicationLog log, DeliveryMetrics metrics, Clock clock) {
        this.sql = sql;
        this.signals = signals;
        this.log = log;
        this.metrics = metrics;
        this.clock = clock;
    }

    /** The caller's transaction must hold the endpoint's row lock, so that a lane's numbers commit in order. */
    void add(Endpoint endpoint, QueuedChannel channel, List<Publication> publications, @Nullable Instant resentAt) {
        if (publications.isEmpty()) {
            return;
        }
        sql.update(
                """
                WITH added AS (
                    INSERT INTO deliveries (endpoint_id, vendor, channel, resend, queued_at, lane, publication)
                    SELECT ?, ?, ?, ?, coalesce(?::timestamptz, p.published_at), item.lane, p.number
                    FROM unnest(?::text[], ?::bigint[]) item (lane, number) JOIN publications p USING (number)
                    ORDER BY p.number
                    RETURNING endpoint_id, lane, id)
                INSERT INTO delivery_lanes (endpoint_id, lane, newest)
                SELECT endpoint_id, lane, max(id) FROM added GROUP BY endpoint_id, lane
                ON CONFLICT (endpoint_id, lane) DO UPDATE SET newest = excluded.newest""",
                endpoint.id(),
                endpoint.vendor(),
                endpoint.channel(),
                resentAt != null,
                resentAt,
                publications.stream().map(channel::laneOf).toArray(String[]::new),
                publications.stream().mapToLong(Publication::number).toArray());
        signals.raise(SIGNAL);
    }

    /** Nothing if the endpoint is paused or has no deliveries. */
    Optional<Turn> nextTurn(Endpoint endpoint) {
        return limited(
                () -> sql.first("""
                SELECT ceil(extract(epoch FROM greatest(e.due_at, l.due_at, now()) - now()) * 1000), e.failures
                FROM vendor_endpoints e JOIN delivery_lanes l ON l.endpoint_id = e.id
                WHERE e.id = ? AND NOT e.paused AND l.settled < l.newest ORDER BY l.due_at LIMIT 1""", row -> new Turn(Duration.ofMillis(row.getLong(1)), row.getInt(2)), endpoint.id()));
    }

    /** Those that have waited longest come first. */
    List<String> dueLanes(Endpoint endpoint, int limit) {
        return limited(() -> sql.list(
                "SELECT lane FROM delivery_lanes WHERE endpoint_id = ? AND settled < newest AND due_at <= now() ORDER BY due_at LIMIT ?",
                row -> row.getString(1),
                endpoint.id(),
                limit));
    }

    /** The oldest deliveries of those lanes that are due, each lane in order. */
    public List<Delivery> due(Endpoint endpoint, Collection<String> lanes, int limit) {
        return limited(() -> {
            List<Map.Entry<Long, Function<Publication, Delivery>>> rows = sql.list(
                    """
                    SELECT d.*, l.failures
                    FROM (SELECT l.* FROM delivery_lanes l JOIN vendor_endpoints e ON e.id = l.endpoint_id
                          WHERE e.id = ? AND NOT e.paused AND l.lane = ANY (?) AND l.settled < l.newest AND l.due_at <= now()
                          ORDER BY l.due_at LIMIT ?) l,
                    LATERAL (SELECT * FROM deliveries
                             WHERE endpoint_id = l.endpoint_id AND lane = l.lane AND id > l.settled AND state = 'pending'
                             ORDER BY id LIMIT ?) d
                    ORDER BY d.id LIMIT ?""",
                    DeliveryQueue::withoutPublication,
                    endpoint.id(),
                    lanes.toArray(String[]::new),
                    limit,
                    limit,
                    limit);
            Map<Long, Publication> publications = rows.isEmpty()
                    ? Map.of()
                    : log
                            .numbered(rows.stream()
                                    .map(Map.Entry::getKey)
                                    .distinct()
                                    .toList())
                            .stream()
                            .collect(Collectors.toMap(Publication::number, publication -> publication));
            return rows.stream()
                    .map(row -> row.getValue().apply(Objects.requireNonNull(publications.get(row.getKey()))))
                    .toList();
        });
    }

    private static Map.Entry<Long, Function<Publication, Delivery>> withoutPublication(ResultSet row)
            throws SQLException {
        long id = row.getLong("id");
        String lane = row.getString("lane");
        Instant queuedAt = Columns.instant(row, "queued_at");
        int attempts = row.getInt("attempts");
        int failures = row.getInt("failures");
        boolean resend = row.getBoolean("resend");
        return Map.entry(
                row.getLong("publication"),
                publication -> new Delivery(id, lane, publication, queuedAt, attempts, failures, resend));
    }

    /** Records deliveries as delivered or withheld. They must be the oldest of their lanes. */
    public void settle(Endpoint endpoint, Map<Delivery, Outcome> outcomes) {
        if (outcomes.isEmpty()) {
            return;
        }
        Instant now = clock.instant();
        change(
                endpoint,
                () -> sql.update(
                        """
                WITH done AS (
                    UPDATE deliveries d
                    SET state = item.state, outcome = item.outcome, attempted_at = ?,
                        attempts = attempts + (item.state = 'delivered')::integer
                    FROM unnest(?::bigint[], ?::text[], ?::text[]) item (id, state, outcome)
                    WHERE d.id = item.id AND d.state = 'pending' RETURNING d.lane, d.id)
                UPDATE delivery_lanes l SET settled = greatest(settled, last.id), failures = 0, due_at = now()
                FROM (SELECT lane, max(id) AS id FROM done GROUP BY lane) last
                WHERE l.endpoint_id = ? AND l.lane = last.lane""",
                        now,
                        ids(outcomes.keySet()),
                        outcomes.values().stream()
                                .map(outcome -> outcome.kind().label())
                                .toArray(String[]::new),
                        outcomes.values().stream().map(Outcome::detail).toArray(String[]::new),
                        endpoint.id()));
        outcomes.forEach((delivery, outcome) -> metrics.count(endpoint, delivery, outcome, now));
    }

    /** Withholds all that waits in some lanes. {@code choose} picks them from those with work, under the endpoint's lock. */
    public void withhold(Endpoint endpoint, UnaryOperator<List<String>> choose) {
        change(endpoint, () -> {
            List<String> waiting = sql.list(
                    "SELECT lane FROM delivery_lanes WHERE endpoint_id = ? AND settled < newest",
                    row -> row.getString(1),
                    endpoint.id());
            sql.update(
                    """
                    WITH emptied AS (
                        UPDATE delivery_lanes SET settled = newest, failures = 0, due_at = now()
                        WHERE endpoint_id = ? AND lane = ANY (?) RETURNING endpoint_id, lane)
                    UPDATE deliveries d SET state = 'withheld', outcome = ? FROM emptied l
                    WHERE d.endpoint_id = l.endpoint_id AND d.lane = l.lane AND d.state = 'pending'""",
                    endpoint.id(),
                    choose.apply(waiting).toArray(String[]::new),
                    Outcome.withheld().detail());
        });
    }

    /** Records a failed attempt, and makes the deliveries' lanes wait as long as that many failures in a row call for. */
    public void fail(Endpoint endpoint, List<Delivery> deliveries, Outcome outcome, int failures) {
        Instant now = clock.instant();
        change(endpoint, () -> {
            sql.update(
                    "UPDATE deliveries SET attempts = attempts + 1, attempted_at = ?, outcome = ?, last_failure = ? WHERE id = ANY (?) AND state = 'pending'",
                    now,
                    outcome.detail(),
                    outcome.detail(),
                    ids(deliveries));
            postpone(endpoint, deliveries, BackOff.after(failures, outcome.retryAfter()), 1);
            if (outcome.kind() == Outcome.Kind.GONE) {
                sql.update("UPDATE vendor_endpoints SET paused = true WHERE id = ?", endpoint.id());
            }
        });
        deliveries.forEach(delivery -> metrics.count(endpoint, delivery, outcome, now));
    }

    /** Makes a delivery's lane wait out its embargo. It is looked at each minute, because the licence may change. */
    public void hold(Endpoint endpoint, Delivery delivery, Duration embargo) {
        change(
                endpoint,
                () -> postpone(
                        endpoint, List.of(delivery), Collections.min(List.of(embargo, Duration.ofMinutes(1))), 0));
    }

    /** Makes the whole endpoint wait after that many failures in a row, or ends its waiting at zero. */
    void backOff(Endpoint endpoint, int failures, Duration asked) {
        long millis = failures == 0 ? 0 : BackOff.after(failures, asked).toMillis();
        limited(() -> sql.update(
                "UPDATE vendor_endpoints SET failures = ?, due_at = now() + ? * interval '1 ms' WHERE id = ?",
                failures,
                millis,
                endpoint.id()));
    }

    private void postpone(Endpoint endpoint, List<Delivery> deliveries, Duration wait, int moreFailures) {
        sql.update(
                "UPDATE delivery_lanes SET failures = failures + ?, due_at = now() + ? * interval '1 ms' WHERE endpoint_id = ? AND lane = ANY (?)",
                moreFailures,
                wait.toMillis(),
                endpoint.id(),
                deliveries.stream().map(Delivery::lane).distinct().toArray(String[]::new));
    }

    private void change(Endpoint endpoint, Runnable change) {
        limited(() -> QuarkusTransaction.requiringNew().call(() -> {
            boolean exists = lock(endpoint);
            if (exists) {
                change.run();
            }
            return exists;
        }));
    }

    /** Takes the endpoint's row lock, and returns whether it still exists. */
    private boolean lock(Endpoint endpoint) {
        return sql.number("SELECT id FROM vendor_endpoints WHERE id = ? FOR NO KEY UPDATE", endpoint.id()) != 0;
    }

    private static long[] ids(Collection<Delivery> deliveries) {
        return deliveries.stream().mapToLong(Delivery::id).toArray();
    }

    private <T> T limited(Supplier<T> work) {
        connections.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            connections.release();
        }
    }
}
