package org.indexwerk.marketdata.ticks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Puts the messages of the feed's partitions back into the order in which they were sent. Kafka hands over a long run
 * of one partition before the next. Taken like that, prices would go back in time once for each partition, and a source's
 * numbers would have more gaps than are remembered.
 */
final class Backlog {
    private final Map<TopicPartition, Deque<Message>> byPartition = new HashMap<>();

    /** One record of the topic. It has no ticks if it could not be read. */
    record Message(
            TopicPartition partition,
            long offset,
            long sentMillis,
            @Nullable SentTicks ticks) {
        /** A source's own numbers are exact, while hundreds of its messages can share a millisecond. */
        boolean isNumberedBefore(Message other) {
            return ticks != null
                    && other.ticks != null
                    && ticks.size > 0
                    && other.ticks.size > 0
                    && ticks.source.equals(other.ticks.source)
                    && ticks.sequences[0] < other.ticks.sequences[0];
        }
    }

    void add(Message message) {
        byPartition
                .computeIfAbsent(message.partition(), unused -> new ArrayDeque<>())
                .add(message);
    }

    void forget(Collection<TopicPartition> partitions) {
        byPartition.keySet().removeAll(Set.copyOf(partitions));
    }

    int size() {
        return byPartition.values().stream().mapToInt(Deque::size).sum();
    }

    /** Those with messages that wait here. */
    Set<TopicPartition> partitions() {
        return byPartition.keySet().stream().filter(this::has).collect(Collectors.toSet());
    }

    /**
     * Takes messages in order, until one could be overtaken by a message that is still in Kafka.
     *
     * @param unread the partitions that have more in Kafka
     */
    List<Message> take(Set<TopicPartition> unread) {
        List<Message> taken = new ArrayList<>();
        boolean certain = unread.stream().allMatch(this::has);
        for (Message next = earliest(); certain && next != null; next = earliest()) {
            Objects.requireNonNull(byPartition.get(next.partition())).remove();
            taken.add(next);
            certain = has(next.partition()) || !unread.contains(next.partition());
        }
        return taken;
    }

    private @Nullable Message earliest() {
        Message earliest = null;
        for (Deque<Message> messages : byPartition.values()) {
            Message head = messages.peek();
            if (head != null && (earliest == null || head.sentMillis() < earliest.sentMillis())) {
                earliest = head;
            }
        }
        for (Deque<Message> messages : byPartition.values()) {
            Message head = messages.peek();
            if (head != null && earliest != null && head.isNumberedBefore(earliest)) {
                earliest = head;
            }
        }
        return earliest;
    }

    private boolean has(TopicPartition partition) {
        Deque<Message> messages = byPartition.get(partition);
        return messages != null && !messages.isEmpty();
    }
}
