package org.indexwerk.platform.streams;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Watch;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Carries one stream from the outbox to Kafka, on the replica that holds the stream's lock. It keeps no place of its
 * own: it starts at the newest entry and says so, and consumers ask for what they lack.
 */
final class Relay implements BooleanSupplier {
    static final Duration HEARTBEAT_EVERY = Duration.ofSeconds(1);

    private static final Logger LOG = Logger.getLogger(Relay.class);
    private static final Duration FROZEN_AFTER = Duration.ofSeconds(10);
    private static final int LOCK_SPACE = 0x6977_0001;
    private static final int ENTRIES_A_STEP = 256;
    private static final int RECORDS_IN_FLIGHT = 32;

    private final StreamName stream;
    private final String topic;
    private final Sessions sessions;
    private final Wire wire;
    private final Watch watch;
    private final Stopwatch stopwatch;
    private final ArchivedTicks archived;
    private final AtomicLong resendAfter = new AtomicLong(Long.MAX_VALUE);
    private @Nullable Connection session;
    private boolean locked;
    private long sent;
    private long heartbeatDueNanos;

    Relay(
            StreamName stream,
            String topic,
            Sessions sessions,
            Wire wire,
            Watch watch,
            Stopwatch stopwatch,
            ArchivedTicks archived) {
        this.stopwatch = stopwatch;
        this.archived = archived;
        this.stream = stream;
        this.topic = topic;
        this.sessions = sessions;
        this.wire = wire;
        this.watch = watch;
    }

    void resendAfter(long number) {
        resendAfter.accumulateAndGet(Math.max(0, number), Math::min);
        watch.wake();
    }

    @Override
    public boolean getAsBoolean() {
        try {
            if (session == null) {
                session = sessions.open(FROZEN_AFTER);
            }
            long wanted = resendAfter.getAndSet(Long.MAX_VALUE);
            if (!locked && !lock(session)) {
                return false;
            }
            sent = Math.min(sent, wanted);
            List<Entry> stored = StreamTable.OUTBOX.read(session, stream, sent, ENTRIES_A_STEP);
            return send(archived.orArchived(stream, sent, ENTRIES_A_STEP, stored));
        } catch (SQLException e) {
            Connection broken = session;
            session = null;
            locked = false;
            throw Sessions.abandon(broken, e);
        }
    }

    private boolean lock(Connection connection) throws SQLException {
        locked = Sql.list(
                        connection,
                        "SELECT pg_try_advisory_lock(?, hashtext(current_schema() || ?))",
                        row -> row.getBoolean(1),
                        LOCK_SPACE,
                        stream.id())
                .get(0);
        if (locked) {
            sent = StreamTable.OUTBOX.newest(connection, stream);
            heartbeatDueNanos = stopwatch.nanos();
        }
        return locked;
    }

    private boolean send(List<Entry> entries) {
        if (entries.isEmpty()) {
            if (stopwatch.nanos() - heartbeatDueNanos >= 0) {
                heartbeatDueNanos = stopwatch.nanos() + HEARTBEAT_EVERY.toNanos() / 2;
                Wire.await(send(Frame.heartbeat(sent)));
            }
            return false;
        }
        if (entries.get(0).number() != sent + 1) {
            LOG.errorf(
                    "A consumer lacks the entries of %s after %d, but those before %d are pruned."
                            + " Restore its database from a newer backup.",
                    stream.id(), sent, entries.get(0).number());
        }
        Deque<CompletableFuture<Void>> inFlight = new ArrayDeque<>();
        for (Entry entry : entries) {
            for (int part = 1; part <= Frame.partsOf(entry); part++) {
                if (inFlight.size() == RECORDS_IN_FLIGHT) {
                    Wire.await(inFlight.remove());
                }
                inFlight.add(send(Frame.of(entry, part)));
            }
        }
        inFlight.forEach(Wire::await);
        sent = entries.get(entries.size() - 1).number();
        return true;
    }

    private CompletableFuture<Void> send(Frame frame) {
        return wire.send(topic, frame.headers(), frame.bytes());
    }
}
