package org.indexwerk.marketdata.ticks;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.streams.DeadLetters;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Live ticks from the Kafka topic that feed handlers write to. Their offsets are committed only once they are durable,
 * so while the database is away the ticks wait in Kafka.
 */
@ApplicationScoped
class TickTopic {
    private static final String SUBMITTER = "kafka";
    private static final long NONE_WAITS = Long.MAX_VALUE;

    private final TickIntake intake;
    private final DeadLetters deadLetters;
    private final Map<String, Object> broker;
    private final String topic;
    private final String group;

    /** Kafka's consumer may be closed only while the worker's thread is not using it. */
    private final Lock reading = new ReentrantLock();

    private final Deque<Runnable> refusals = new ArrayDeque<>();
    private @Nullable TopicReader reader;
    private List<Backlog.Message> unstored = List.of();
    private volatile long oldestWaitingMillis = NONE_WAITS;

    TickTopic(
            TickIntake intake,
            DeadLetters deadLetters,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            @ConfigProperty(name = "indexwerk.kafka.prefix") String prefix) {
        this.intake = intake;
        this.deadLetters = deadLetters;
        this.broker = broker;
        topic = prefix + ".feed";
        group = prefix + ".market-data";
    }

    void start(@Observes StartupEvent start, Workers workers, Clock clock, MeterRegistry metrics) {
        deadLetters.countFromZero(topic);
        Gauge.builder("indexwerk.ticks.topic.lag", () -> Math.max(0, clock.millis() - oldestWaitingMillis) / 1000.0)
                .description("The age of the oldest record that was taken from the feed's topic and is not stored yet")
                .baseUnit("seconds")
                .register(metrics);
        workers.start("feed-topic", new Watch(), Duration.ZERO, () -> {
            reading.lock();
            try {
                step();
                return true;
            } finally {
                reading.unlock();
            }
        });
    }

    /** Leaves the group, so that another replica takes over at once. The workers have stopped by now. */
    @PreDestroy
    void stop() {
        if (reading.tryLock()) {
            try {
                if (reader != null) {
                    reader.close();
                }
            } finally {
                reading.unlock();
            }
        }
    }

    /** After a failure it goes on with what it has read and not stored. */
    private void step() {
        if (reader == null) {
            reader = new TopicReader(broker, topic, group, this::parse);
        }
        if (unstored.isEmpty()) {
            unstored = reader.next();
        }
        oldestWaitingMillis =
                unstored.stream().mapToLong(Backlog.Message::sentMillis).min().orElse(NONE_WAITS);
        while (!refusals.isEmpty()) {
            refusals.element().run();
            refusals.remove();
        }
        if (!unstored.isEmpty()) {
            intake.submitInOrder(unstored.stream()
                    .map(Backlog.Message::ticks)
                    .filter(Objects::nonNull)
                    .toList());
            reader.commit(unstored);
            unstored = List.of();
            oldestWaitingMillis = NONE_WAITS;
        }
    }

    private @Nullable SentTicks parse(ConsumerRecord<byte[], byte[]> record) {
        byte[] value = Objects.requireNonNullElse(record.value(), new byte[0]);
        try {
            SentTicks sent = TickParser.parse(value, SUBMITTER);
            sent.fromTopic = true;
            return sent;
        } catch (TickParser.Unreadable e) {
            // Recording it needs the database, and a failure here would lose the rest of the poll.
            refusals.add(() -> {
                intake.refuse(value, record.topic(), SUBMITTER, e);
                deadLetters.send(record, String.valueOf(e.getMessage()));
            });
            return null;
        }
    }
}
