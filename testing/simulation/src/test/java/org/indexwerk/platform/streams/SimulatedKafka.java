package org.indexwerk.platform.streams;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Headers;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.simulation.Beans;
import org.indexwerk.simulation.Fault;
import org.indexwerk.simulation.Replica;
import org.indexwerk.simulation.Schedule;

/** A worse Kafka than the real one: it loses, repeats and reorders records, and keeps none for a replica that is away. */
public final class SimulatedKafka {

    private static final int LONGEST_DELAY_MILLIS = 3_000;
    private static final int LONGEST_IGNORANCE_MILLIS = 5_000;

    private final Schedule schedule;
    private final List<Member> members = new ArrayList<>();
    private final Map<String, Member[]> ownersByService = new HashMap<>();

    public SimulatedKafka(Schedule schedule) {
        this.schedule = schedule;
    }

    /** Gives a replica its producer, its consumer and its place in its service's group. */
    public void connect(Replica replica, Beans beans) {
        Topics topics = beans.get(Topics.class);
        Member member = new Member(replica, topics);
        beans.put(Wire.class, new Producer(replica));
        beans.put(ShardGroup.class, member);
        beans.start(Receipts.class, Relays.class);
        Receiver receiver = beans.get(Receiver.class);
        read(replica, member.records, 1, records -> receiver.take(records.get(0)));
        members.removeIf(each -> each.replica.isDead());
        members.add(member);
    }

    /** Gives other owners to the shards of replicas that are away, and to some more. Each replica hears of it late. */
    public void rebalance(String service) {
        List<Member> group = members.stream()
                .filter(member -> member.joined && member.topics.service().equals(service))
                .toList();
        List<Member> present =
                group.stream().filter(member -> member.replica.runs()).toList();
        if (present.isEmpty()) {
            return;
        }
        Member[] owners = ownersByService.computeIfAbsent(service, unused -> new Member[ShardEntry.SHARDS]);
        for (int shard = 0; shard < owners.length; shard++) {
            if (!present.contains(owners[shard]) || schedule.upTo(3) == 0) {
                owners[shard] = present.get(schedule.upTo(present.size()));
            }
        }
        group.forEach(member -> member.learnSoon(owners));
    }

    private void read(
            Replica replica,
            Deque<ConsumerRecord<byte[], byte[]>> waiting,
            int atOnce,
            Consumer<List<ConsumerRecord<byte[], byte[]>>> reader) {
        replica.addWorker(new Watch(), Duration.ZERO, () -> {
            for (int left = schedule.upTo(32); left > 0 && !waiting.isEmpty(); left--) {
                reader.accept(Stream.generate(waiting::poll)
                        .limit(atOnce)
                        .takeWhile(Objects::nonNull)
                        .toList());
            }
            return true;
        });
    }

    private void publish(String topic, int partition, Headers headers, byte[] value) {
        ConsumerRecord<byte[], byte[]> record = new ConsumerRecord<>(topic, partition, 0, null, value);
        headers.forEach(record.headers()::add);
        for (Member member : members) {
            Topics topics = member.topics;
            if (topic.equals(topics.deadLetters())) {
                throw new AssertionError("A record could not be read: " + headers);
            } else if (topic.equals(topics.receipts()) && !topics.produced().isEmpty()) {
                deliver(member.records, record, true);
            } else if (topics.consumed().stream().map(topics::of).anyMatch(topic::equals)) {
                deliver(member.records, record, Frame.read(headers, value).isHeartbeat());
            } else if (topic.equals(topics.levels()) && member.readsLevels && member.shards.contains(partition)) {
                deliver(member.levels, record, false);
            }
        }
    }

    private void deliver(
            Deque<ConsumerRecord<byte[], byte[]>> to, ConsumerRecord<byte[], byte[]> record, boolean isSignal) {
        List<Fault> mishaps = List.of(Fault.LOST_ENTRY, Fault.REPEATED_ENTRY, Fault.OVERTAKEN_ENTRY);
        Fault mishap = isSignal
                ? (schedule.strikes(Fault.DISTURBED_SIGNAL) ? mishaps.get(schedule.upTo(mishaps.size())) : null)
                : mishaps.stream().filter(schedule::strikes).findFirst().orElse(null);
        if (mishap == null || mishap == Fault.REPEATED_ENTRY) {
            to.add(record);
        }
        if (mishap == Fault.REPEATED_ENTRY || mishap == Fault.OVERTAKEN_ENTRY) {
            schedule.after(schedule.upTo(LONGEST_DELAY_MILLIS), () -> to.add(record));
        }
    }

    private final class Producer extends Wire {
        private final Replica replica;

        Producer(Replica replica) {
            super(null);
            this.replica = replica;
        }

        @Override
        CompletableFuture<Void> send(String topic, int partition, Headers headers, byte[] value) {
            replica.mayCrash(Fault.CRASH);
            boolean fails = schedule.strikes(Fault.FAILED_SEND);
            if (!fails || schedule.upTo(2) == 0) {
                publish(topic, partition, headers, value);
            }
            replica.mayCrash(Fault.CRASH);
            return fails
                    ? CompletableFuture.failedFuture(new IOException(Replica.INJECTED))
                    : CompletableFuture.completedFuture(null);
        }
    }

    private final class Member extends ShardGroup {
        private final Replica replica;
        private final Topics topics;
        private final Deque<ConsumerRecord<byte[], byte[]>> records = new ArrayDeque<>();
        private final Deque<ConsumerRecord<byte[], byte[]>> levels = new ArrayDeque<>();
        private Set<Integer> shards = Set.of();
        private Runnable changed = () -> {};
        private boolean joined;
        private boolean readsLevels;

        Member(Replica replica, Topics topics) {
            super(topics, null, Map.of(), Optional.of(replica.name), Duration.ZERO);
            this.replica = replica;
            this.topics = topics;
        }

        @Override
        public Set<Integer> shards() {
            return shards;
        }

        @Override
        public void join(Runnable listener) {
            changed = listener;
            joined = true;
            rebalance(topics.service());
        }

        @Override
        void consume(Consumer<List<ConsumerRecord<byte[], byte[]>>> reader) {
            readsLevels = true;
            read(replica, levels, ShardEntry.SHARDS, reader);
            join(changed);
        }

        /** Until then, two replicas may each take a shard for their own. */
        void learnSoon(Member[] owners) {
            schedule.after(schedule.upTo(1 + schedule.upTo(LONGEST_IGNORANCE_MILLIS)), () -> {
                if (replica.runs()) {
                    shards = IntStream.range(0, owners.length)
                            .filter(shard -> owners[shard] == this)
                            .boxed()
                            .collect(Collectors.toCollection(TreeSet::new));
                    changed.run();
                } else if (!replica.isDead()) {
                    learnSoon(owners);
                }
            });
        }
    }
}
