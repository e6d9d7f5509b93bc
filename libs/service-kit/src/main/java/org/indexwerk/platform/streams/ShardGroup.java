package org.indexwerk.platform.streams;

import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.CooperativeStickyAssignor;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * This replica's membership of its service's consumer group, through which Kafka hands out the partitions of the
 * {@code levels} topic. A partition stands for the shards whose number leaves it as the remainder, so a topic with
 * fewer partitions than shards works too. When a replica joins or leaves, the others keep the partitions that stay.
 */
@ApplicationScoped
public class ShardGroup {

    private static final Logger LOG = Logger.getLogger(ShardGroup.class);
    private static final Duration POLL = Duration.ofMillis(250);
    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(10);
    private static final Duration LEAVE_WITHIN = Duration.ofSeconds(1);
    /** Brokers refuse a shorter session, unless they are set otherwise. */
    private static final Duration SHORTEST_SESSION = Duration.ofSeconds(6);
    /** The shards' levels of one second come within moments of each other, and are cheaper to store together. */
    private static final Duration GATHER_WHILE_WITHIN = Duration.ofMillis(4);

    private static final int MOST_GATHERED = 2 * ShardEntry.SHARDS;

    private final Topics topics;
    private final Workers workers;
    private final Map<String, Object> broker;
    private final Optional<String> lastingName;
    private final String name;
    private final Duration lease;
    /** Kafka's consumer may be closed only while the worker's thread is not using it. */
    private final Lock using = new ReentrantLock();

    private @Nullable KafkaConsumer<byte[], byte[]> consumer;
    private volatile int partitions = ShardEntry.SHARDS;
    private volatile Set<Integer> shards = Set.of();

    ShardGroup(
            Topics topics,
            Workers workers,
            @Identifier("default-kafka-broker") Map<String, Object> broker,
            @ConfigProperty(name = "indexwerk.replicas.name") Optional<String> lastingName,
            @ConfigProperty(name = "indexwerk.replicas.lease") Duration lease) {
        this.topics = topics;
        this.workers = workers;
        this.broker = broker;
        this.lastingName = lastingName;
        this.lease = lease;
        name = lastingName.orElseGet(() -> UUID.randomUUID().toString());
    }

    /** This replica's name among those of its service. */
    public String replica() {
        return name;
    }

    /** The shards that the group has given to this replica. One that was frozen learns of a loss a moment late. */
    public Set<Integer> shards() {
        return shards;
    }

    int partitionOf(int shard) {
        return shard % partitions;
    }

    /** Joins for the partitions alone, and reads none of their records. {@code changed} must not block. */
    public void join(Runnable changed) {
        start(changed, null);
    }

    /** Joins, and hands on the records of this replica's partitions. They may come twice, or with gaps. */
    void consume(Consumer<List<ConsumerRecord<byte[], byte[]>>> reader) {
        start(() -> {}, reader);
    }

    private void start(Runnable changed, @Nullable Consumer<List<ConsumerRecord<byte[], byte[]>>> reader) {
        workers.start("shard-group", new Watch(), Duration.ZERO, () -> {
            using.lock();
            try {
                List<ConsumerRecord<byte[], byte[]>> records = poll(changed, reader != null);
                if (reader != null && !records.isEmpty()) {
                    reader.accept(records);
                }
                return true;
            } finally {
                using.unlock();
            }
        });
    }

    private List<ConsumerRecord<byte[], byte[]>> poll(Runnable changed, boolean reads) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try {
            KafkaConsumer<byte[], byte[]> member = consumer == null ? subscribe(changed, reads) : consumer;
            ConsumerRecords<byte[], byte[]> more = member.poll(POLL);
            more.forEach(records::add);
            while (!more.isEmpty() && records.size() < MOST_GATHERED) {
                more = member.poll(GATHER_WHILE_WITHIN);
                more.forEach(records::add);
            }
            if (shards.isEmpty()
                    && member.partitionsFor(topics.levels(), ANSWER_WITHIN).isEmpty()) {
                createTopic();
            }
            return records;
        } catch (org.apache.kafka.common.errors.TimeoutException kafkaIsAway) {
            // The round trip of the receipts reports that.
            return records;
        } catch (KafkaException e) {
            close();
            shards = Set.of();
            changed.run();
            throw e;
        }
    }

    private KafkaConsumer<byte[], byte[]> subscribe(Runnable changed, boolean reads) {
        Map<String, Object> settings = new HashMap<>(broker);
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, topics.group());
        // A replica that comes back under its name gets its shards again at once, and no other shard moves.
        lastingName.ifPresent(id -> settings.put(ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, id));
        settings.put(ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG, List.of(CooperativeStickyAssignor.class));
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, (int)
                Math.max(lease.toMillis(), SHORTEST_SESSION.toMillis()));
        settings.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 500);
        // The offsets only save work. The place in a shard is a number in the database.
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, reads);
        settings.put(ConsumerConfig.AUTO_COMMIT_INTERVAL_MS_CONFIG, 2_000);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        settings.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, MOST_GATHERED);
        settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 8 << 20);
        settings.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        KafkaConsumer<byte[], byte[]> member =
                new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer = member;
        member.subscribe(List.of(topics.levels()), new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> revoked) {
                holding(member.assignment().stream().filter(partition -> !revoked.contains(partition)));
                changed.run();
            }

            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> assigned) {
                if (!reads) {
                    member.pause(assigned);
                }
                partitions = Math.max(
                        1, member.partitionsFor(topics.levels(), ANSWER_WITHIN).size());
                if (partitions < ShardEntry.SHARDS && !assigned.isEmpty()) {
                    LOG.warnf(
                            "The topic %s has %d partition(s), so no more replicas than that share the work. Give it %d.",
                            topics.levels(), partitions, ShardEntry.SHARDS);
                }
                holding(member.assignment().stream());
                changed.run();
            }
        });
        return member;
    }

    private void holding(Stream<TopicPartition> assigned) {
        Set<Integer> numbers = assigned.map(TopicPartition::partition).collect(Collectors.toSet());
        Set<Integer> now = IntStream.range(0, ShardEntry.SHARDS)
                .filter(shard -> numbers.contains(partitionOf(shard)))
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
        if (!now.equals(shards)) {
            LOG.infof("This replica now has %d of the %d shards.", now.size(), ShardEntry.SHARDS);
        }
        shards = now;
    }

    /** A broker that creates topics by itself would give this one a single partition. */
    private void createTopic() {
        NewTopic topic = new NewTopic(topics.levels(), Optional.of(ShardEntry.SHARDS), Optional.empty())
                .configs(Map.of(
                        "retention.bytes", "33554432", "segment.bytes", "16777216", "segment.index.bytes", "262144"));
        Admin admin = Admin.create(broker);
        try {
            admin.createTopics(List.of(topic)).all().get(ANSWER_WITHIN.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | java.util.concurrent.TimeoutException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw new IllegalStateException(
                        "Kafka has no topic " + topic.name() + ", and did not create it. Create it with "
                                + ShardEntry.SHARDS + " partitions.",
                        e);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            admin.close(LEAVE_WITHIN);
        }
    }

    /** Leaves the group, so that the other replicas take over at once. The workers have stopped by now. */
    @PreDestroy
    void leave() {
        if (using.tryLock()) {
            try {
                close();
            } finally {
                using.unlock();
            }
        }
    }

    private void close() {
        KafkaConsumer<byte[], byte[]> member = consumer;
        // An interrupted thread is being stopped, and could not tell the group. The shutdown does that next.
        if (member != null && !Thread.currentThread().isInterrupted()) {
            consumer = null;
            member.close(CloseOptions.timeout(LEAVE_WITHIN)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        }
    }
}
