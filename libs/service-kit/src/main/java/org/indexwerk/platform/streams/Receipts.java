package org.indexwerk.platform.streams;

import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.indexwerk.contracts.Messages;
import org.indexwerk.platform.work.Watch;
import org.indexwerk.platform.work.Workers;

/** Sends this replica's receipts, on a thread of their own, so that receiving never waits for Kafka. */
@ApplicationScoped
class Receipts {
    private static final Duration EVERY = Duration.ofSeconds(1);

    private final String replica = UUID.randomUUID().toString();
    private final Topics topics;
    private final Wire wire;
    private final RoundTrip roundTrip;
    private final Watch watch = new Watch();
    private final Map<String, Long> stored = new ConcurrentHashMap<>();
    private final Set<String> resend = ConcurrentHashMap.newKeySet();

    Receipts(Topics topics, Wire wire, RoundTrip roundTrip) {
        this.roundTrip = roundTrip;
        this.topics = topics;
        this.wire = wire;
    }

    void start(@Observes StartupEvent startup, Workers workers, Inbox inbox) {
        topics.consumed().forEach(stream -> stored.putIfAbsent(stream.id(), inbox.newest(stream)));
        workers.start("receipts", watch, EVERY, this::send);
    }

    void confirm(StreamName stream, long number) {
        stored.put(stream.id(), number);
    }

    void confirm(Map<String, Long> byStream) {
        stored.putAll(byStream);
    }

    long confirmed(StreamName stream) {
        return stored.getOrDefault(stream.id(), 0L);
    }

    void askForResend(StreamName stream) {
        resend.add(stream.id());
        watch.wake();
    }

    void heard(Receipt receipt) {
        if (receipt.replica().equals(replica)) {
            roundTrip.completed();
        }
    }

    private boolean send() {
        Set<String> wanted = Set.copyOf(resend);
        resend.removeAll(wanted);
        byte[] receipt = Messages.encode(new Receipt(topics.service(), replica, stored, wanted));
        Wire.await(wire.send(topics.receipts(), new RecordHeaders(), receipt));
        return false;
    }
}
