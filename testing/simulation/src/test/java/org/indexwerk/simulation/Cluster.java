package org.indexwerk.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.indexwerk.indexcalc.calculation.Calculation;
import org.indexwerk.indexcalc.shards.Shards;
import org.indexwerk.platform.db.EndableSessions;
import org.indexwerk.platform.db.FaultySql;
import org.indexwerk.platform.db.Sessions;
import org.indexwerk.platform.db.Sql;
import org.indexwerk.platform.streams.Outbox;
import org.indexwerk.platform.streams.SimulatedKafka;
import org.indexwerk.platform.streams.StreamName;
import org.indexwerk.platform.work.SimulatedWorkers;
import org.indexwerk.platform.work.Stopwatch;
import org.indexwerk.platform.work.Workers;
import org.indexwerk.publication.intake.SimulatedIntake;
import org.indexwerk.testing.facts.Journal;

/** The replicas of one run. Those that crash are started again, as an orchestrator would. */
final class Cluster implements AutoCloseable {

    private static final int LONGEST_ABSENCE_MILLIS = 8_000;
    private static final long PATIENCE_MILLIS = Duration.ofMinutes(30).toMillis();

    final Schedule schedule;
    final Journal journal;
    private final Databases databases;
    private final SimulatedKafka kafka;
    private final Map<Service, Connection> connections = new EnumMap<>(Service.class);
    private final Set<EndableSessions> sessions = new HashSet<>();

    Cluster(Databases databases, Schedule schedule) {
        this.databases = databases;
        this.schedule = schedule;
        kafka = new SimulatedKafka(schedule);
        for (Service service : Service.values()) {
            connections.put(service, databases.renew(service));
            IntStream.rangeClosed(1, service.replicas)
                    .forEach(number -> startSoon(service, service.id + "-" + number, 100));
        }
        Outbox outbox = inspect(Service.UPSTREAM).get(Outbox.class);
        journal = new Journal(
                (stream, entry) -> outbox.append(StreamName.valueOf(stream.toUpperCase(Locale.ROOT)), entry));
        moveShardsNowAndThen();
    }

    /** A service's beans, on its database and without faults. */
    Beans inspect(Service service) {
        Beans beans = new Beans(service.config);
        beans.put(Sql.class, sql(service));
        return beans;
    }

    Sql sql(Service service) {
        return FaultySql.sound(connections.get(service));
    }

    /** Lets up to two seconds pass. */
    void pause() {
        schedule.runFor(schedule.upTo(1 + schedule.upTo(2_000)));
    }

    void runUntilCalculated() {
        Shards shards = inspect(Service.INDEX_CALC).get(Shards.class);
        runUntil(
                "index-calc has finished",
                () -> shards.finished().batch() == journal.lastBatch()
                        && shards.finished().markNanos() >= journal.markNanos());
    }

    void runUntilPublished() {
        runUntilCalculated();
        String heads =
                "SELECT stream || ' ' || newest FROM %s WHERE stream = 'results' OR stream LIKE 'levels.%%' ORDER BY 1";
        Sql calculation = sql(Service.INDEX_CALC);
        Sql publication = sql(Service.PUBLICATION);
        runUntil(
                "publication has all",
                () -> calculation
                                .list(heads.formatted("outbox_head"), row -> row.getString(1))
                                .equals(publication.list(heads.formatted("inbox_head"), row -> row.getString(1)))
                        && publication.number(
                                        "SELECT newest - results FROM inbox_head, publication_state WHERE stream = 'results'")
                                == 0);
    }

    private void runUntil(String condition, BooleanSupplier holds) {
        long end = schedule.millis() + PATIENCE_MILLIS;
        while (!holds.getAsBoolean()) {
            assertThat(schedule.millis()).as("the time until " + condition).isLessThan(end);
            schedule.runFor(500);
        }
    }

    private void startSoon(Service service, String name, int withinMillis) {
        schedule.after(schedule.upTo(1 + schedule.upTo(withinMillis)), () -> start(service, name));
    }

    private void start(Service service, String name) {
        EndableSessions own = new EndableSessions(() -> databases.connect(service.database()));
        sessions.add(own);
        Replica replica = new Replica(name, schedule, frozen -> freeze(service, own), crashed -> {
            own.end();
            sessions.remove(own);
            schedule.after(schedule.upTo(LONGEST_ABSENCE_MILLIS), () -> kafka.rebalance(service.id));
            startSoon(service, name, LONGEST_ABSENCE_MILLIS);
        });
        Beans beans = new Beans(service.config);
        beans.put(Stopwatch.class, schedule);
        beans.put(Sql.class, new FaultySql(connections.get(service), replica));
        beans.put(Sessions.class, own);
        beans.put(Workers.class, new SimulatedWorkers(replica));
        replica.start(() -> {
            kafka.connect(replica, beans);
            if (service == Service.INDEX_CALC) {
                beans.start(Calculation.class);
            } else if (service == Service.PUBLICATION) {
                SimulatedIntake.start(beans);
            }
        });
    }

    private void freeze(Service service, EndableSessions own) {
        own.end();
        kafka.rebalance(service.id);
        schedule.runFor(schedule.upTo(LONGEST_ABSENCE_MILLIS));
        // Had all replicas been away, nobody would have got their shards.
        schedule.after(0, () -> kafka.rebalance(service.id));
    }

    private void moveShardsNowAndThen() {
        if (schedule.strikes(Fault.MOVED_SHARDS)) {
            kafka.rebalance((schedule.upTo(3) == 0 ? Service.PUBLICATION : Service.INDEX_CALC).id);
        }
        schedule.after(1_000, this::moveShardsNowAndThen);
    }

    @Override
    public void close() throws SQLException {
        sessions.forEach(EndableSessions::end);
        for (Connection connection : connections.values()) {
            connection.close();
        }
    }
}
