package org.indexwerk.platform.streams;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.smallrye.reactive.messaging.annotations.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.indexwerk.contracts.Messages;
import org.indexwerk.platform.work.Pulses;
import org.indexwerk.platform.work.Stopwatch;
import org.jboss.logging.Logger;

/**
 * Takes the records of the streams of one partition from Kafka. Every replica reads them all, from the end of each topic
 * and without a consumer group: the place in a stream is a number in the database, so the loss of a replica costs no pause.
 */
@ApplicationScoped
public class Receiver {
    private static final Logger LOG = Logger.getLogger(Receiver.class);

    private final Map<String, Subscription> subscriptionsByTopic = new HashMap<>();
    private final Receipts receipts;
    private final Relays relays;
    private final ShardOutbox shardOutbox;
    private final DeadLetters deadLetters;
    private final Pulses pulses;
    private volatile boolean failing;

    Receiver(
            Topics topics,
            Inbox inbox,
            Receipts receipts,
            Relays relays,
            ShardOutbox shardOutbox,
            DeadLetters deadLetters,
            Pulses pulses,
            Stopwatch stopwatch,
            MeterRegistry metrics) {
        this.pulses = pulses;
        this.receipts = receipts;
        this.relays = relays;
        this.shardOutbox = shardOutbox;
        this.deadLetters = deadLetters;
        for (StreamName stream : topics.consumed()) {
            Subscription subscription = new Subscription(stream, inbox, receipts, stopwatch);
            subscriptionsByTopic.put(topics.of(stream), subscription);
            Gauge.builder("indexwerk.consumer.lag", subscription::lag)
                    .description("Entries that were sent and have not arrived in the inbox")
                    .tag("stream", stream.id())
                    .register(metrics);
            deadLetters.countFromZero(topics.of(stream));
        }
        deadLetters.countFromZero(topics.receipts());
    }

    @Incoming("streams-in")
    @Blocking
    void receive(ConsumerRecord<byte[], byte[]> record) {
        take(record);
    }

    /** For a service that reads one of its topics through a channel of its own. Only one thread may bring a topic. */
    public void take(ConsumerRecord<byte[], byte[]> record) {
        Pulses.Watched watched = pulses.watch("receiver");
        try (watched) {
            Subscription subscription = subscriptionsByTopic.get(record.topic());
            if (subscription == null) {
                Receipt receipt =
                        Messages.decode(Objects.requireNonNullElse(record.value(), new byte[0]), Receipt.class);
                receipts.heard(receipt);
                relays.heard(receipt);
                shardOutbox.heard(receipt);
            } else {
                subscription.accept(Frame.read(record.headers(), record.value()));
                failing = false;
            }
        } catch (IllegalArgumentException e) {
            deadLetters.send(record, String.valueOf(e.getMessage()));
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.errorf(e, "A record of %s was not stored. It will be asked for again.", record.topic());
            }
            failing = true;
        }
    }
}
