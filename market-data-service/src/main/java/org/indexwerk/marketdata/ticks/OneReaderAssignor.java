package org.indexwerk.marketdata.ticks;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.GroupSubscription;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Cluster;
import org.apache.kafka.common.TopicPartition;

/**
 * Gives all partitions to one member of the group, and keeps the others in reserve. Only a reader that sees every
 * partition can put their messages in order. It costs nothing, since the replicas take turns at storing ticks anyway.
 */
public final class OneReaderAssignor implements ConsumerPartitionAssignor {
    @Override
    public String name() {
        return "one-reader";
    }

    @Override
    public GroupAssignment assign(Cluster cluster, GroupSubscription group) {
        Map<String, Subscription> members = group.groupSubscription();
        Map<String, Assignment> assignments = new HashMap<>();
        members.keySet().forEach(member -> assignments.put(member, new Assignment(List.of())));
        String reader = Collections.min(members.keySet());
        assignments.put(
                reader,
                new Assignment(Objects.requireNonNull(members.get(reader)).topics().stream()
                        .flatMap(topic -> cluster.partitionsForTopic(topic).stream())
                        .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                        .toList()));
        return new GroupAssignment(assignments);
    }
}
