package org.indexwerk.marketdata.ticks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.GroupSubscription;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static final TopicPartition ONE = new TopicPartition("feed", 1);
    private static final TopicPartition TWO = new TopicPartition("feed", 2);

    private final Backlog backlog = new Backlog();

    @Test
    void aPartitionsRunWaitsForWhatTheOthersStillHaveInKafka() {
        List.of(1, 3, 5).forEach(sequence -> add(ONE, 0, "a", sequence));
        assertThat(take(TWO)).isEmpty();

        add(TWO, 0, "a", 2);
        assertThat(take(TWO)).containsExactly("a1", "a2");

        add(TWO, 0, "a", 4);
        assertThat(take()).containsExactly("a3", "a4", "a5");
    }

    @Test
    void sourcesFollowEachOtherByTheTimeOfSending() {
        add(ONE, 10, "a", 900);
        add(ONE, 30, "a", 901);
        add(TWO, 20, "b", 1);

        assertThat(take()).containsExactly("a900", "b1", "a901");
    }

    @Test
    void oneReplicaReadsAllPartitions() {
        List<PartitionInfo> partitions = IntStream.range(0, 6)
                .mapToObj(i -> new PartitionInfo("feed", i, null, null, null))
                .toList();
        Subscription feed = new Subscription(List.of("feed"));

        assertThat(new OneReaderAssignor()
                        .assign(
                                new Cluster("test", List.of(), partitions, Set.of(), Set.of()),
                                new GroupSubscription(Map.of("first", feed, "second", feed)))
                        .groupAssignment()
                        .values())
                .extracting(assignment -> assignment.partitions().size())
                .containsExactlyInAnyOrder(6, 0);
    }

    private void add(TopicPartition partition, long sentMillis, String source, long sequence) {
        SentTicks ticks = new SentTicks();
        ticks.source = source;
        ticks.add("A", sequence, SentTicks.ABSENT, 1);
        backlog.add(new Backlog.Message(partition, 0, sentMillis, ticks));
    }

    private List<String> take(TopicPartition... unread) {
        return backlog.take(Set.of(unread)).stream()
                .map(message -> message.ticks().source + message.ticks().sequences[0])
                .toList();
    }
}
