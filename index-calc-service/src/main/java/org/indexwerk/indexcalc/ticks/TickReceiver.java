package org.indexwerk.indexcalc.ticks;

import io.smallrye.common.annotation.Blocking;
import jakarta.enterprise.context.ApplicationScoped;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.eclipse.microprofile.reactive.messaging.Incoming;
import org.indexwerk.platform.streams.Receiver;

/** Takes the ticks from Kafka, on a thread that stores no batch of facts. */
@ApplicationScoped
class TickReceiver {

    private final Receiver receiver;

    TickReceiver(Receiver receiver) {
        this.receiver = receiver;
    }

    @Incoming("ticks-in")
    @Blocking
    void receive(ConsumerRecord<byte[], byte[]> record) {
        receiver.take(record);
    }
}
