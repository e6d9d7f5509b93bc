package org.indexwerk.marketdata.ticks;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.RangeAssignor;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reads the feed's topic in the order in which its messages were sent. It is for one thread. */
final class TopicReader implements ConsumerRebalanceListener, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(TopicReader.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration ANSWER_WITHIN = Duration.ofSeconds(20);
    private static final Duration LEAVE_WITHIN = Duration.ofSeconds(1);

    /** More than this in one poll may be the first part of a backlog, though no partition has reported one yet. */
    private static final int FEW_MESSAGES = 100;

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Function<ConsumerRecord<byte[], byte[]>, @Nullable SentTicks> parser;
    private final Backlog backlog = new Backlog();

    /** {@code broker} has the settings that all of Kafka's clients share. */
    TopicReader(
            Map<String, Object> broker,
            String topic,
            String group,
            Function<ConsumerRecord<byte[], byte[]>, @Nullable SentTicks> parser) {
        this.parser = parser;
        Map<String, Object> settings = new HashMap<>(broker);
        settings.put(ConsumerConfig.GROUP_ID_CONFIG, group);
        settings.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        settings.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        // A group admits a member only if they have an assignor in common, and during an upgrade that is the second.
        settings.put(
                ConsumerConfig.PARTITION_ASSIGNMENT_STRATEGY_CONFIG,
                List.of(OneReaderAssignor.class, RangeAssignor.class));
        settings.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        settings.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 20_000);
        settings.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 2 << 20);
        // Any other request to a broker waits behind a fetch that has nothing to bring.
        settings.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        // So that the ticks on a partition that was added do not wait for five minutes.
        settings.put(ConsumerConfig.METADATA_MAX_AGE_CONFIG, 10_000);
        settings.put(ConsumerConfig.RECEIVE_BUFFER_CONFIG, -1);
        consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        consumer.subscribe(List.of(topic), this);
    }

    /** The next messages, which may be none. They come again after a restart, unless they are {@linkplain #commit committed}. */
    List<Backlog.Message> next() {
        // Only the partitions that the order waits for are fetched, which bounds the memory.
        Set<TopicPartition> waiting = backlog.partitions();
        consumer.resume(consumer.paused());
        consumer.pause(waiting);
        for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
            backlog.add(new Backlog.Message(
                    new TopicPartition(record.topic(), record.partition()),
                    record.offset(),
                    record.timestamp(),
                    parser.apply(record)));
        }
        return backlog.size() == 0 ? List.of() : backlog.take(unread());
    }

    /** It does not wait. If it fails, the messages may come again, and their ticks are then known as repeated. */
    void commit(List<Backlog.Message> stored) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        stored.forEach(message -> offsets.put(message.partition(), new OffsetAndMetadata(message.offset() + 1)));
        consumer.commitAsync(offsets, (committed, failure) -> {
            if (failure != null) {
                LOG.debugf("The feed's offsets were not committed: %s", failure.toString());
            }
        });
    }

    private Set<TopicPartition> unread() {
        Set<TopicPartition> partitions = consumer.assignment();
        boolean keepingUp = backlog.size() <= FEW_MESSAGES
                && partitions.stream()
                        .allMatch(partition -> consumer.currentLag(partition).orElse(1) == 0);
        if (keepingUp || partitions.size() == 1) {
            return Set.of();
        }
        return consumer.endOffsets(partitions, ANSWER_WITHIN).entrySet().stream()
                .filter(end -> consumer.position(end.getKey(), ANSWER_WITHIN) < end.getValue())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    @Override
    public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
        backlog.forget(partitions);
    }

    @Override
    public void onPartitionsAssigned(Collection<TopicPartition> partitions) {}

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(LEAVE_WITHIN));
    }
}
